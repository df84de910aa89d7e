package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Lists;
import dev.patina.internal.Parallel;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Compiles a structure and a policy, both already checked, to one Petri net. */
final class LifeCycleNet {
    final Site site;
    final PetriNet net;
    final PassageSubnet passages;
    /** The inspection, if the policy has one. */
    final List<Transition> inspection = new ArrayList<>();

    /** Ends the instant of an inspection, if the policy has one. */
    final List<Transition> inspectionEnd = new ArrayList<>();

    private final Map<String, TransitionBuilder> calendars = new HashMap<>();
    private final List<Place> deciding = new ArrayList<>();
    private final Map<WorkNet, Map<String, WorkNet.Link>> joins = new LinkedHashMap<>();
    private final Map<Part, Place> visits = new HashMap<>();

    LifeCycleNet(LifeCycle.Fields settings, int model) {
        this(new Site(settings.structures.get(model), settings.policy, settings.sojourn, false), settings.tracked);
    }

    LifeCycleNet(Site site) {
        this(site, Map.of());
    }

    private LifeCycleNet(Site site, Map<String, Criterion> tracked) {
        this.site = site;
        site.parts.forEach(this::addPlaces);
        site.parts.forEach(part -> part.works.values().forEach(this::link));
        for (Part part : site.parts) {
            Parallel.checkInterrupt();
            var effects = new EffectsNet(site, part);
            for (WorkNet work : part.works.values()) {
                if (work.deciding != null) {
                    work.addOrder(work.deciding, effects);
                } else if (work.action.byCalendar()) {
                    addCalendar(work, effects);
                }
                joins.getOrDefault(work, Map.of()).values().forEach(link -> work.addJoin(link, effects));
                work.addFinish(effects);
            }
        }
        site.policy.interval().ifPresent(this::addInspections);
        ClosureSubnet.add(this);
        passages = new PassageSubnet(site, tracked);
        net = site.build();
    }

    private void addCalendar(WorkNet work, EffectsNet effects) {
        Place due = work.net.place("due");
        calendars.computeIfAbsent(work.action.name, name -> date(work.action)).output(due);
        TransitionBuilder order = work.addOrder(due, effects);
        TransitionBuilder lapse =
                site.transition(work.net, "not needed", Stage.ORDER, Site.LAST).input(due);
        if (site.ties.ofCalendars) {
            order.inhibitor(site.gathering(Stage.CALENDAR));
            lapse.inhibitor(site.gathering(Stage.CALENDAR));
        }
    }

    private TransitionBuilder date(ActionFields action) {
        TransitionBuilder date = site.transition(site.net, action.name + " falls due", Stage.CALENDAR)
                .every(action.period);
        return site.ties.ofCalendars ? date.reset(site.gathering(Stage.CALENDAR), 1) : date;
    }

    private void addPlaces(Part part) {
        part.component.defects().forEach(defect -> part.defects.put(defect, new DefectNet(site, part, defect)));
        List<ActionFields> actions = site.policy.actions().stream()
                .map(action -> action.fields)
                .sorted(Comparator.comparing(action -> action.preventive))
                .toList();
        Place common = null;
        for (ActionFields action : actions) {
            if (!site.structure.component(action.component).equals(part.component)) {
                continue;
            }
            var work = new WorkNet(site, part, action, actions.indexOf(action));
            part.works.put(action.name, work);
            if (action.byInspection() && (action.alongside || common == null)) {
                work.deciding = (action.alongside ? work.net : site.within(part)).place("deciding");
                deciding.add(work.deciding);
                common = action.alongside ? common : work.deciding;
            } else if (action.byInspection()) {
                work.deciding = common;
            }
        }
    }

    /** Connects a work to those that its visits take in. */
    private void link(WorkNet source) {
        for (int i = 0; i < source.action.offers.size(); i++) {
            ActionFields.Offer offer = source.action.offers.get(i);
            String label =
                    source.action.name + (offer.beneath() ? " above" : " next door") + (i == 0 ? "" : " " + (i + 1));
            for (Part part : offer.beneath() ? source.part.beneath() : site.neighbours(source.part)) {
                WorkNet target = part.works.get(offer.action());
                if (target != null) {
                    Place offered = joins.computeIfAbsent(target, this::firstJoin)
                            .computeIfAbsent(
                                    label,
                                    key -> new WorkNet.Link(
                                            label, offer(target.net, "offer of " + label), offer.criterion(), null))
                            .offered();
                    (offer.beneath() ? source.beneath : source.nextDoor).add(offered);
                }
            }
        }
        if (source.action.visitsNeighbours) {
            site.neighbours(source.part)
                    .forEach(part -> source.nextDoor.add(visits.computeIfAbsent(part, this::visit)));
        }
    }

    /** The actions that exclude each other compete for one token, by precedence, as they do at an inspection. */
    private Place visit(Part part) {
        Place offered = offer(site.within(part), "crew next door");
        Place attended = site.within(part).place("attended");
        part.attended = attended;
        site.transition(site.within(part), "crews leave", Stage.END_OF_ROUND).input(attended);
        for (WorkNet target : part.works.values()) {
            if (target.action.competes()) {
                joins.computeIfAbsent(target, this::firstJoin)
                        .put("", new WorkNet.Link("a crew", offered, target.action.trigger(), attended));
            }
        }
        return offered;
    }

    /** A place whose token is taken by work that joins a visit, or else lapses. */
    private Place offer(NetBuilder within, String name) {
        Place offered = within.place(name);
        site.transition(within, name + " lapses", Stage.JOIN, Site.LAST).input(offered);
        return offered;
    }

    private Map<String, WorkNet.Link> firstJoin(WorkNet target) {
        target.markWhenDone();
        return new LinkedHashMap<>();
    }

    private void addInspections(Distribution interval) {
        Place inspecting = site.net.place("inspecting");
        TransitionBuilder inspect = site.afterStart(site.transition(site.net, "inspection", Stage.INSPECT))
                .delay(interval)
                .inhibitor(inspecting)
                .output(inspecting);
        site.policy.fields.intervals.forEach(c -> inspect.delayWhen(site.guard(c.when(), null, true), c.value()));
        TransitionBuilder end =
                site.transition(site.net, "inspection ends", Stage.END_OF_ROUND).input(inspecting);
        TransitionBuilder decided = end;
        if (site.structure.components().stream().anyMatch(site.ties::inRounds)) {
            // What is not ordered by now must not be ordered on the strength of this round's effects.
            Place ordering = site.net.place("ordering", site.gated ? 1 : 0);
            inspect.output(ordering);
            decided = site.transition(site.net, "orders end", Stage.ORDER, Site.LAST)
                    .input(ordering);
        }
        deciding.forEach(inspect::output);
        deciding.forEach(decided::reset);
        site.parts.forEach(part -> part.defects.values().forEach(defect -> addRating(inspect, defect)));
        if (site.gated) {
            GateNet.review(site, inspect, end);
            // It starts as if just inspected, so that the last rating orders work.
            Lists.plus(deciding, inspecting).forEach(place -> site.net.tokens(place, 1));
        }
        inspection.add(inspect);
        inspectionEnd.add(end);
    }

    private void addRating(TransitionBuilder inspect, DefectNet defect) {
        var misrating = site.policy.fields.misratings.stream()
                .filter(m -> m.defect().isEmpty() || m.defect().equals(defect.defect.name()))
                .reduce((first, last) -> last);
        if (misrating.isEmpty()) {
            defect.reveal(inspect);
        } else {
            Place unrated = defect.net.place("unrated");
            inspect.output(unrated);
            defect.rate(
                    site.transition(defect.net, "rating", Stage.DRAW).input(unrated),
                    misrating.get().rows());
        }
    }

    /** An action on each instance of its component. */
    List<WorkNet> works(Action action) {
        return site.instances(site.structure.component(action.fields.component)).stream()
                .map(part -> Objects.requireNonNull(part.works.get(action.name())))
                .toList();
    }
}
