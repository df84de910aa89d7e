package dev.patina.internal.lifecycle;

import static dev.patina.internal.lifecycle.CompilerContext.LAST;

import dev.patina.internal.Lists;
import dev.patina.internal.Parallel;
import dev.patina.internal.asset.ActionSpec.Offer;
import dev.patina.internal.asset.AssetModel;
import dev.patina.internal.asset.AssetModel.InspectionSpec;
import dev.patina.internal.asset.AssetModel.Slot;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.asset.RatedStart;
import dev.patina.internal.asset.RoadClosure;
import dev.patina.internal.lifecycle.ActionSubnet.Link;
import dev.patina.internal.lifecycle.NetLayout.InspectionNodes;
import dev.patina.internal.lifecycle.NetLayout.TrackedGuards;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Compiles an asset model to one Petri net. Each transition draws from a random stream that is keyed by its name, so
 * renaming one changes seeded results. Quasi-random ones also depend on the order in which transitions are made.
 */
public final class LifeCycleCompiler {
    private final CompilerContext context;
    private final Map<Integer, TransitionBuilder> calendars = new HashMap<>();
    private final List<Place> deciding = new ArrayList<>();
    private final Map<ActionSubnet, Map<String, Link>> joins = new HashMap<>();
    private final Map<ComponentInstance, Place> visits = new HashMap<>();

    private LifeCycleCompiler(AssetModel model, List<RatedStart> starts, boolean needsFunds) {
        context = new CompilerContext(model, starts, needsFunds);
    }

    /**
     * The net of a life cycle, which also follows the tracked criteria and the road closures.
     *
     * @param starts one for each component if it starts amid an inspection that costs nothing, and otherwise none
     */
    public static NetLayout compile(
            AssetModel model,
            List<RatedStart> starts,
            Map<String, Proposition<Fact>> tracked,
            List<RoadClosure> closures) {
        return new LifeCycleCompiler(model, starts, false).layout(tracked, closures);
    }

    /** The net of a portfolio's asset: work waits for funds, and it starts amid an inspection that costs nothing. */
    public static NetLayout compileWithFunding(AssetModel model) {
        return new LifeCycleCompiler(model, List.of(), true).layout(Map.of(), List.of());
    }

    private NetLayout layout(Map<String, Proposition<Fact>> tracked, List<RoadClosure> closures) {
        context.parts.forEach(this::addPlaces);
        context.parts.forEach(part -> part.actions.values().forEach(this::link));
        context.parts.forEach(this::addTransitions);
        InspectionSpec inspection = context.structure.inspection();
        InspectionNodes inspects = inspection == null ? null : addInspections(inspection);
        ClosureSubnet.add(context, closures);
        var passages = new PassageSubnet(context);
        Map<String, TrackedGuards> guards = new LinkedHashMap<>();
        tracked.forEach((name, criterion) -> guards.put(name, passages.track(name, criterion)));
        return new NetLayout(
                context.model,
                context.build(),
                context.parts.stream().map(ComponentInstance::nodes).toList(),
                inspects,
                IntStream.range(0, context.structure.components().size())
                        .mapToObj(context::underWorks)
                        .toList(),
                context.underWorks(-1),
                guards);
    }

    private void addPlaces(ComponentInstance part) {
        part.component.defects().forEach(defect -> part.defects.add(new DefectSubnet(context, part, defect)));
        Place common = null;
        for (int index : context.ties.actionsOn(part.index)) {
            var added = new ActionSubnet(context, part, index);
            part.actions.put(index, added);
            if (added.action.competes()) {
                common = common == null ? deciding(context.within(part)) : common;
                added.deciding = common;
            } else if (added.action.trigger().byInspection()) {
                added.deciding = deciding(added.net);
            }
        }
    }

    private Place deciding(NetBuilder within) {
        Place place = within.place("deciding");
        deciding.add(place);
        return place;
    }

    private void addTransitions(ComponentInstance part) {
        Parallel.checkInterrupt();
        var effects = new EffectsSubnet(context, part);
        for (ActionSubnet subnet : part.actions.values()) {
            Slot<Double> period = subnet.action.trigger().period();
            if (subnet.deciding != null) {
                subnet.addOrder(subnet.deciding, effects);
            } else if (period != null) {
                addCalendar(subnet, context.get(period), effects);
            }
            joins.getOrDefault(subnet, Map.of()).values().forEach(link -> subnet.addJoin(link, effects));
            if (subnet.funding != null) {
                subnet.addFunded(subnet.funding, effects);
            }
            subnet.work.addFinish(effects);
        }
    }

    private void addCalendar(ActionSubnet subnet, double period, EffectsSubnet effects) {
        Place due = subnet.net.place("due");
        TransitionBuilder date = calendars.computeIfAbsent(
                subnet.index,
                key -> context.transition(context.net, subnet.action.name() + " falls due", EventOrder.CALENDAR));
        date.every(period).output(due);
        Place gathering = context.ties.ofCalendars ? context.gathering(EventOrder.CALENDAR) : null;
        TransitionBuilder order = subnet.addOrder(due, effects);
        TransitionBuilder lapse = context.transition(subnet.net, "not needed", EventOrder.ORDER, LAST)
                .input(due);
        if (gathering != null) {
            date.reset(gathering, 1);
            order.inhibitor(gathering);
            lapse.inhibitor(gathering);
        }
    }

    /** Connects an action to those that its visits take in. */
    private void link(ActionSubnet source) {
        for (int i = 0; i < source.action.offers().size(); i++) {
            Offer offer = source.action.offers().get(i);
            String label =
                    source.action.name() + (offer.beneath() ? " above" : " next door") + (i == 0 ? "" : " " + (i + 1));
            for (ComponentInstance part : offer.beneath() ? source.part.beneath() : context.neighbours(source.part)) {
                ActionSubnet target = part.actions.get(offer.action());
                if (target != null) {
                    Link link = links(target)
                            .computeIfAbsent(
                                    label,
                                    key -> new Link(label, offer(target.net, "offer of " + label), offer.when(), null));
                    (offer.beneath() ? source.work.beneath : source.work.nextDoor).add(link.offered());
                }
            }
        }
        if (source.action.visitsNeighbours()) {
            context.neighbours(source.part)
                    .forEach(part -> source.work.nextDoor.add(visits.computeIfAbsent(part, this::visit)));
        }
    }

    /** The competing actions share one token, and take it by precedence, as they do at an inspection. */
    private Place visit(ComponentInstance part) {
        Place offered = offer(context.within(part), "crew next door");
        Place attended = context.within(part).place("attended");
        part.attended = attended;
        context.transition(context.within(part), "crews leave", EventOrder.END_OF_ROUND)
                .input(attended);
        for (ActionSubnet target : part.actions.values()) {
            if (target.action.competes()) {
                links(target)
                        .put(
                                "",
                                new Link(
                                        "a crew",
                                        offered,
                                        target.action.trigger().when(),
                                        attended));
            }
        }
        return offered;
    }

    /** A place whose token is taken by work that joins a visit, or else lapses. */
    private Place offer(NetBuilder within, String name) {
        Place offered = within.place(name);
        context.transition(within, name + " lapses", EventOrder.JOIN, LAST).input(offered);
        return offered;
    }

    private Map<String, Link> links(ActionSubnet target) {
        target.work.markWhenDone();
        return joins.computeIfAbsent(target, key -> new LinkedHashMap<>());
    }

    private InspectionNodes addInspections(InspectionSpec inspection) {
        NetBuilder net = context.net;
        Place inspecting = net.place("inspecting");
        TransitionBuilder inspect = context.afterStart(context.transition(net, "inspection", EventOrder.INSPECT));
        inspect.inhibitor(inspecting).output(inspecting);
        context.delay(inspect, inspection.interval(), when -> context.guard(when, null, true));
        TransitionBuilder end = context.transition(net, "inspection ends", EventOrder.END_OF_ROUND)
                .input(inspecting);
        TransitionBuilder decided = end;
        if (context.parts.stream().anyMatch(part -> context.ties.inRounds(part.index))) {
            // What is not ordered by now must not be ordered on the strength of this round's effects.
            Place ordering = net.place("ordering", context.startsRated() ? 1 : 0);
            inspect.output(ordering);
            decided = context.transition(net, "orders end", EventOrder.ORDER, LAST)
                    .input(ordering);
        }
        deciding.forEach(inspect::output);
        deciding.forEach(decided::reset);
        for (ComponentInstance part : context.parts) {
            part.defects.forEach(defect -> defect.rate(inspect));
            for (ActionSubnet subnet : part.actions.values()) {
                if (subnet.funding != null && subnet.deciding != null) {
                    subnet.funding.review(inspect, end);
                }
            }
        }
        if (context.startsRated()) {
            // It starts as if just inspected, so that the last rating orders work.
            Lists.plus(deciding, inspecting).forEach(place -> net.tokens(place, 1));
        }
        if (context.firstRound != null) {
            end.reset(context.firstRound);
        }
        return new InspectionNodes(inspect, end);
    }
}
