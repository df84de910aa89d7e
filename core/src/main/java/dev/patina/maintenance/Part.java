package dev.patina.maintenance;

import dev.patina.net.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One instance of a component, and the pieces of the net that belong to it. */
final class Part {
    final Component component;
    final @Nullable Part parent;
    final int position;
    /** Its level in the hierarchy, 0 at the top. */
    final int depth;
    /** Its place in the hierarchy, as in "span 2/girder 5". */
    final String path;

    final Map<Defect, DefectNet> defects = new LinkedHashMap<>();
    /** By precedence. */
    final Map<String, WorkNet> works = new LinkedHashMap<>();

    /** Marked for the rest of a round in which a competing action starts, if crews next door offer what it needs. */
    @Nullable
    Place attended;

    private final List<Part> children = new ArrayList<>();

    private Part(Component component, @Nullable Part parent, int position) {
        this.component = component;
        this.parent = parent;
        this.position = position;
        depth = parent == null ? 0 : parent.depth + 1;
        path = (parent == null ? "" : parent.path + "/")
                + component.name()
                + (component.fields.count > 1 ? " " + (position + 1) : "");
    }

    /** All instances, each before those beneath it. */
    static List<Part> of(Structure structure) {
        List<Part> parts = new ArrayList<>();
        add(structure, null, parts);
        return parts;
    }

    private static void add(Structure structure, @Nullable Part parent, List<Part> parts) {
        for (Component component : structure.components()) {
            if (component.fields.parent.equals(parent == null ? "" : parent.component.name())) {
                for (int i = 0; i < component.fields.count; i++) {
                    var part = new Part(component, parent, i);
                    parts.add(part);
                    if (parent != null) {
                        parent.children.add(part);
                    }
                    add(structure, part, parts);
                }
            }
        }
    }

    /** The instances beneath it, at any depth. */
    List<Part> beneath() {
        return children.stream()
                .flatMap(child -> Stream.concat(Stream.of(child), child.beneath().stream()))
                .toList();
    }

    DefectNet defect(String name) {
        return Objects.requireNonNull(defects.get(Lookup.defect(component, name)));
    }

    /** Whether the two lie in the same instance of each component that is above or at both. */
    boolean relatedTo(Part other) {
        for (Part mine = this; mine != null; mine = mine.parent) {
            for (Part theirs = other; theirs != null; theirs = theirs.parent) {
                if (mine.component.equals(theirs.component)) {
                    return mine.equals(theirs);
                }
            }
        }
        return true;
    }

    boolean neighbourOf(Part other) {
        boolean declared = component.fields.beside.contains(other.component.name())
                || other.component.fields.beside.contains(component.name());
        if (component.equals(other.component)) {
            return !equals(other)
                    && Objects.equals(parent, other.parent)
                    && (declared || Math.abs(position - other.position) == 1);
        }
        return declared && relatedTo(other);
    }
}
