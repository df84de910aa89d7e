package dev.patina.maintenance;

import dev.patina.Limits;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.json.Json;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An asset of several components, which are inspected together.
 *
 * <pre>{@code
 * Structure bridge = Structure.of("bridge",
 *         Component.named("deck", model),
 *         Component.named("girder", Defect.named("paint", model), Defect.named("corrosion", model)).count(24));
 * }</pre>
 *
 * <p>It holds at most 5,000 instances of components. Instances of this class are immutable.
 */
public final class Structure implements Serializable {
    static final int MOST_PARTS = 5000;

    private static final long serialVersionUID = 1;

    private final String name;
    private final List<Component> components;

    private Structure(String name, List<Component> components) {
        this.name = name;
        this.components = components;
    }

    /** A structure of these components. All mistakes are reported together. */
    public static Structure of(String name, Component... components) {
        return of(name, List.of(components));
    }

    /** A structure of these components. All mistakes are reported together. */
    public static Structure of(String name, List<Component> components) {
        Require.atLeast(
                "The number of components of '" + Require.name("A structure's name", name) + "'", 1, components.size());
        var structure = new Structure(name, List.copyOf(components));
        StructureCheck.run(structure);
        return structure;
    }

    /** Its name. */
    public String name() {
        return name;
    }

    /** Its components. */
    public List<Component> components() {
        return components;
    }

    /** Versioned JSON, which loads back equal. A custom distribution is refused. */
    public String toJson() {
        return Json.write(StructureJson.FORMAT.document(StructureJson.write(this)));
    }

    /** Writes {@link #toJson()} in UTF-8, replacing the file atomically. */
    public void writeJson(Path file) {
        AtomicFile.write(file, toJson());
    }

    /** The structure that {@link #toJson()} wrote. An unknown key or a later version is refused. */
    public static Structure fromJson(String json) {
        return fromJson(json, Limits.standard());
    }

    /** The same under other limits. */
    public static Structure fromJson(String json, Limits limits) {
        return StructureJson.FORMAT.parse(json, limits, StructureJson::read);
    }

    /** The structure that {@link #writeJson} wrote. */
    public static Structure readJson(Path file) {
        return readJson(file, Limits.standard());
    }

    /** The same under other limits. */
    public static Structure readJson(Path file, Limits limits) {
        return StructureJson.FORMAT.read(file, limits, StructureJson::read);
    }

    /** The component of this name, or for an empty name the only one. */
    Component component(String wanted) {
        return Lookup.named(components, Component::name, wanted, "The structure '" + name + "'", "component");
    }

    /** The component, the one that it is part of, and so on up. It stops before a repeat. */
    List<Component> ancestry(Component component) {
        List<Component> line = new ArrayList<>();
        for (Component next = component; !line.contains(next); next = component(next.fields.parent)) {
            line.add(next);
            if (next.fields.parent.isEmpty()) {
                break;
            }
        }
        return line;
    }

    /** The components that a criterion's subject reaches, seen from one component or from the whole structure. */
    List<Component> reached(Criterion.In subject, @Nullable Component from) {
        if (!subject.component().isEmpty() || (from == null && subject.defect().isEmpty())) {
            return List.of(component(subject.component()));
        }
        if (from != null) {
            return List.of(from);
        }
        List<Component> having = components.stream()
                .filter(c ->
                        c.defects().stream().anyMatch(defect -> defect.name().equals(subject.defect())))
                .toList();
        if (having.isEmpty()) {
            List<String> known = components.stream()
                    .flatMap(c -> c.defects().stream())
                    .map(Defect::name)
                    .distinct()
                    .toList();
            throw Mistakes.unknown("The structure '" + name + "'", "defect", subject.defect(), known);
        }
        return having;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Structure that && name.equals(that.name) && components.equals(that.components);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, components);
    }

    @Override
    public String toString() {
        return components.stream()
                .map(component -> "\n  " + component)
                .collect(Collectors.joining("", "Structure '" + name + "'", ""));
    }
}
