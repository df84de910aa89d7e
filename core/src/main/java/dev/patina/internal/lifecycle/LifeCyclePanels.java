package dev.patina.internal.lifecycle;

import dev.patina.internal.Internals;
import dev.patina.internal.Lists;
import dev.patina.internal.asset.ComponentSpec;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.drawing.NetSvg.Panel;
import dev.patina.internal.lifecycle.NetLayout.DefectNodes;
import dev.patina.internal.lifecycle.NetLayout.InstanceNodes;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.TransitionModel;
import dev.patina.internal.model.TransitionModel.Arc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Cuts a life cycle's net into the panels of its picture, by the prefixes of its transitions' names. Only the first
 * instance of a component is shown. A panel holds just the places that its arcs touch, under names without its prefix.
 * What only keeps the books is left out: a transition without arcs, the mark of a started sojourn, and counts of works.
 */
public final class LifeCyclePanels {
    private final NetLayout layout;
    private final NetModel net;
    private final Map<String, PlaceModel> places = new HashMap<>();
    private final Map<String, Group> byPrefix = new HashMap<>();
    private final Map<String, Group> byTransition = new HashMap<>();
    private final List<List<Group>> rows = new ArrayList<>();
    private final Set<List<String>> shownScopes = new HashSet<>();
    private final LifeCycleCaptions captions = new LifeCycleCaptions();

    /** @param scopes the prefixes that its labels leave out, the longest first */
    private record Group(String title, List<String> scopes, List<TransitionModel> transitions) {
        String local(String name) {
            return name.substring(scopes.stream()
                    .filter(name::startsWith)
                    .findFirst()
                    .orElse("")
                    .length());
        }
    }

    private LifeCyclePanels(NetLayout layout) {
        this.layout = layout;
        net = Internals.of(layout.net());
        net.places().forEach(place -> places.put(place.name(), place));
    }

    /** A row for what the whole structure shares, and one for each component. */
    public static List<List<Panel>> of(NetLayout layout) {
        return new LifeCyclePanels(layout).panels();
    }

    private List<List<Panel>> panels() {
        rows.add(List.of(group("Inspections and calendar", "", "")));
        Set<Integer> shown = new HashSet<>();
        for (InstanceNodes instance : layout.instances()) {
            List<Group> row = groups(instance);
            if (shown.add(instance.component())) {
                rows.add(row);
            }
        }
        rows.forEach(row -> row.forEach(group -> shownScopes.add(group.scopes)));
        net.transitions()
                .forEach(t -> byTransition
                        .getOrDefault(t.name(), owner(t.name()))
                        .transitions
                        .add(t));
        return rows.stream()
                .map(row -> row.stream()
                        .map(this::panel)
                        .filter(panel -> !panel.part().transitions().isEmpty())
                        .toList())
                .toList();
    }

    private List<Group> groups(InstanceNodes instance) {
        ComponentSpec component = layout.model().structure().components().get(instance.component());
        int count = layout.instances(instance.component()).size();
        String name = component.name() + (count > 1 ? " (first of " + count + ")" : "");
        boolean several = component.defects().size() > 1;
        DefectSpec first = component.defects().get(0);
        String state = instance.defects().get(0).states().get(0).name();
        String part = state.substring(
                0,
                state.length()
                        - ((several ? first.name() + "/" : "") + "state "
                                        + first.states().get(0))
                                .length());
        List<Group> row = new ArrayList<>();
        Group own = group(name + (several ? ": visits" : ": deterioration"), part, part);
        for (int d = 0; d < component.defects().size(); d++) {
            DefectSpec defect = component.defects().get(d);
            DefectNodes nodes = instance.defects().get(d);
            String prefix = several ? part + defect.name() + "/" : part;
            Group group = several ? group(name + ": " + defect.name(), prefix, part) : own;
            nodes.moves().forEach(move -> byTransition.put(move.name(), group));
            captions.add(prefix, defect, nodes);
            row.add(group);
        }
        for (NetLayout.ActionNodes nodes : instance.actions()) {
            String action =
                    layout.model().structure().actions().get(nodes.action()).name();
            row.add(group(name + ": " + action, part + action + "/", part));
        }
        return several ? Lists.plus(row, own) : row;
    }

    /** The first group with a prefix keeps it: a lone instance has none, and leaves its shared nodes to the structure. */
    private Group group(String title, String prefix, String outer) {
        var group = new Group(title, List.of(prefix, outer), new ArrayList<>());
        byPrefix.putIfAbsent(prefix, group);
        return group;
    }

    private Group owner(String name) {
        int end = name.lastIndexOf('/');
        while (end >= 0 && !byPrefix.containsKey(name.substring(0, end + 1))) {
            end = name.lastIndexOf('/', end - 1);
        }
        return Objects.requireNonNull(byPrefix.get(name.substring(0, end + 1)));
    }

    private Panel panel(Group group) {
        Map<String, PlaceModel> touched = new LinkedHashMap<>();
        Set<String> borrowed = new HashSet<>();
        UnaryOperator<List<Arc>> localArcs = arcs -> arcs.stream()
                .filter(arc -> shows(arc.place()))
                .map(arc -> {
                    PlaceModel place = Objects.requireNonNull(places.get(arc.place()));
                    String name = group.local(place.name());
                    touched.putIfAbsent(name, new PlaceModel(name, place.tokens(), place.capacity()));
                    if (!owner(place.name()).title.equals(group.title) && !captions.isState(place.name())) {
                        borrowed.add(name);
                    }
                    return new Arc(name, arc.weight());
                })
                .toList();
        List<TransitionModel> drawn = new ArrayList<>();
        Map<TransitionModel, List<String>> notes = new IdentityHashMap<>();
        for (TransitionModel t : group.transitions) {
            List<Arc> outputs = new ArrayList<>(t.outputs());
            t.randomOutputs().forEach(output -> outputs.add(new Arc(output.place(), 1)));
            // A reset that may mark one of the panel's own places is a step on the way, so it gets an arc.
            t.resets().stream()
                    .filter(reset -> !reset.tokens().equals(Formula.ZERO) && !captions.isState(reset.place()))
                    .filter(reset -> owner(reset.place()).title.equals(group.title)
                            && t.outputs().stream().noneMatch(arc -> arc.place().equals(reset.place())))
                    .forEach(reset -> outputs.add(new Arc(reset.place(), 1)));
            var local = new TransitionModel(
                    group.local(t.name()),
                    t.timing(),
                    localArcs.apply(t.inputs()),
                    localArcs.apply(outputs),
                    localArcs.apply(t.reads()),
                    localArcs.apply(t.inhibitors()),
                    List.of(),
                    List.of(),
                    List.of(),
                    t.guard(),
                    0,
                    t.weight(),
                    t.ageMemory(),
                    t.speed(),
                    t.servers(),
                    List.of(),
                    List.of(),
                    t.bound());
            if (!local.inputs().isEmpty() || !local.outputs().isEmpty()) {
                drawn.add(local);
                notes.put(local, captions.notes(t, group::local, this::shows));
            }
        }
        return new Panel(
                new NetModel(group.title, List.copyOf(touched.values()), drawn),
                borrowed,
                t -> notes.getOrDefault(t, List.of()));
    }

    private boolean shows(String place) {
        return !place.endsWith(DefectSubnet.SOJOURN_STARTED)
                && !place.startsWith(CompilerContext.WORKS_UNDER_WAY)
                && shownScopes.contains(owner(place).scopes);
    }
}
