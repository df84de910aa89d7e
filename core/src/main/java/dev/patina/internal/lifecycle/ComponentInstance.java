package dev.patina.internal.lifecycle;

import dev.patina.internal.asset.ActionSpec;
import dev.patina.internal.asset.AssetModel.AssetStructure;
import dev.patina.internal.asset.ComponentSpec;
import dev.patina.internal.lifecycle.NetLayout.InstanceNodes;
import dev.patina.net.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One instance of a component, and the pieces of the net that belong to it. */
final class ComponentInstance {
    final ComponentSpec component;
    /** Its component's index in the model. */
    final int index;

    final @Nullable ComponentInstance parent;
    final int position;
    /** Its level in the hierarchy, 0 at the top. */
    final int depth;
    /** Its place in the hierarchy, as in "span 2/girder 5", with primes if its nodes' names would be another's. */
    String path;

    final List<DefectSubnet> defects = new ArrayList<>();
    /** By their indices, in the order of precedence. */
    final Map<Integer, ActionSubnet> actions = new LinkedHashMap<>();

    /** Marked for the rest of a round in which a competing action starts, if crews next door offer what it needs. */
    @Nullable
    Place attended;

    private final List<ComponentInstance> children = new ArrayList<>();

    private ComponentInstance(ComponentSpec component, int index, @Nullable ComponentInstance parent, int position) {
        this.component = component;
        this.index = index;
        this.parent = parent;
        this.position = position;
        depth = parent == null ? 0 : parent.depth + 1;
        path = component.name() + (component.count() > 1 ? " " + (position + 1) : "");
    }

    /** All instances, each before those beneath it. */
    static List<ComponentInstance> of(AssetStructure structure) {
        List<ComponentInstance> parts = new ArrayList<>();
        add(structure.components(), null, parts);
        Set<String> taken = new HashSet<>();
        for (ComponentInstance part : parts) {
            part.path = (part.parent == null ? "" : part.parent.path + "/") + part.path;
            while (part.claims(structure.actions()).anyMatch(taken::contains)) {
                part.path += "'";
            }
            part.claims(structure.actions()).forEach(taken::add);
        }
        return parts;
    }

    /** A name for each kind of node that it, its defects and its actions put under a prefix. */
    private Stream<String> claims(List<ActionSpec> all) {
        List<String> names = new ArrayList<>(List.of("deciding"));
        component.defects().forEach(d -> names.add(component.defects().size() == 1 ? "state" : d.name() + "/state"));
        for (ActionSpec action : all) {
            if (action.component() == index) {
                names.add(action.name() + "/uses");
                if (action.trigger().byInspection() && !action.competes()) {
                    names.add(action.name() + "/deciding");
                }
            }
        }
        return names.stream().map(name -> path + "/" + name);
    }

    private static void add(
            List<ComponentSpec> components, @Nullable ComponentInstance parent, List<ComponentInstance> parts) {
        for (int c = 0; c < components.size(); c++) {
            if (components.get(c).parent() == (parent == null ? -1 : parent.index)) {
                for (int i = 0; i < components.get(c).count(); i++) {
                    var part = new ComponentInstance(components.get(c), c, parent, i);
                    parts.add(part);
                    if (parent != null) {
                        parent.children.add(part);
                    }
                    add(components, part, parts);
                }
            }
        }
    }

    /** The instances beneath it, at any depth. */
    List<ComponentInstance> beneath() {
        return children.stream()
                .flatMap(child -> Stream.concat(Stream.of(child), child.beneath().stream()))
                .toList();
    }

    ActionSubnet action(int action) {
        return Objects.requireNonNull(actions.get(action));
    }

    InstanceNodes nodes() {
        return new InstanceNodes(
                index,
                defects.stream().map(DefectSubnet::nodes).toList(),
                actions.values().stream().map(ActionSubnet::nodes).toList());
    }

    /** Whether the two lie in the same instance of each component that is above or at both. */
    boolean relatedTo(ComponentInstance other) {
        for (ComponentInstance mine = this; mine != null; mine = mine.parent) {
            for (ComponentInstance theirs = other; theirs != null; theirs = theirs.parent) {
                if (mine.index == theirs.index) {
                    return mine.equals(theirs);
                }
            }
        }
        return true;
    }

    boolean neighbourOf(ComponentInstance other) {
        boolean declared = component.beside().contains(other.index);
        if (index == other.index) {
            return !equals(other)
                    && Objects.equals(parent, other.parent)
                    && (declared || Math.abs(position - other.position) == 1);
        }
        return declared && relatedTo(other);
    }
}
