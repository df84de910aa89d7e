package dev.patina.maintenance;

import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A kind of part of a structure, with its defects.
 *
 * <pre>{@code
 * Component girder = Component.named("girder", Defect.named("paint", model), Defect.named("corrosion", model))
 *         .count(24)
 *         .partOf("span");
 * }</pre>
 *
 * <p>Each instance deteriorates by itself. Instances stand in a line, so each has the one before and the one after it
 * as neighbours. Instances of this class are immutable: each setting returns a copy.
 */
public final class Component implements Serializable {
    static final String ONLY_DEFECT = "condition";

    private static final long serialVersionUID = 1;

    final Fields fields;

    private Component(Fields fields) {
        this.fields = fields;
    }

    /** A component with one defect, which is named "condition". */
    public static Component named(String name, Deterioration deterioration) {
        return named(name, Defect.named(ONLY_DEFECT, deterioration));
    }

    /** A component with these defects. */
    public static Component named(String name, Defect... defects) {
        return named(name, List.of(defects));
    }

    /** A component with these defects. */
    public static Component named(String name, List<Defect> defects) {
        Require.name("A component's name", name);
        Require.atLeast("The number of defects of '" + name + "'", 1, defects.size());
        return new Component(new Fields(name, List.copyOf(defects)));
    }

    /** Its name. */
    public String name() {
        return fields.name;
    }

    /** Its defects. */
    public List<Defect> defects() {
        return fields.defects;
    }

    /** There are so many: in the structure, or in each instance of the component that it is part of. */
    public Component count(int count) {
        return with(f -> f.count = Require.atLeast("The count of '" + name() + "'", 1, count));
    }

    /** Lies beneath another component in the hierarchy. */
    public Component partOf(String parent) {
        return with(f -> f.parent = Require.name("The name of the parent of '" + name() + "'", parent));
    }

    /** Is a neighbour of another component, and so is that of this. Its own name makes all its instances neighbours. */
    public Component beside(String component) {
        return with(f -> f.beside = Lists.plus(f.beside, Require.name("The name of a neighbour", component)));
    }

    /** How many there are: in the structure, or in each instance of the component that it is part of. */
    public int count() {
        return fields.count;
    }

    /** The component that it lies beneath, if any. */
    public Optional<String> partOf() {
        return Optional.of(fields.parent).filter(name -> !name.isEmpty());
    }

    /** The components that it names as its neighbours. */
    public List<String> beside() {
        return fields.beside;
    }

    /** Whether either of the two names the other as its neighbour. */
    boolean isBeside(Component other) {
        return fields.beside.contains(other.name()) || other.fields.beside.contains(name());
    }

    /** A copy whose only defect has this start. */
    Component startIn(Map<String, Double> probabilities) {
        return with(f -> f.defects = List.of(f.defects.get(0).startIn(probabilities)));
    }

    private Component with(Consumer<Fields> change) {
        return new Component(CopyOnWrite.changed(fields, change));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Component that
                        && name().equals(that.name())
                        && fields.values().equals(that.fields.values()));
    }

    @Override
    public int hashCode() {
        return fields.values().hashCode();
    }

    @Override
    public String toString() {
        return fields.count + " x " + name() + (fields.parent.isEmpty() ? "" : " in each " + fields.parent) + ": "
                + defects();
    }

    static final class Fields extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        final String name;
        List<Defect> defects;
        int count = 1;
        String parent = "";
        List<String> beside = List.of();

        Fields(String name, List<Defect> defects) {
            this.name = name;
            this.defects = defects;
        }

        List<Object> values() {
            return List.of(name, defects, count, parent, beside);
        }
    }
}
