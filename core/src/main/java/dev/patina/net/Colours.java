package dev.patina.net;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A finite set of token colours: an enum, a range, some names, or small records made of those.
 *
 * <pre>{@code
 * enum Side { LEFT, RIGHT }
 * record Girder(int span, Side side) {}
 * Colours<Girder> girders = Colours.product(Colours.range(1, 3), Colours.of(Side.class), Girder::new);
 * ColouredPlace<Girder> sound = net.place("sound", girders, 1);
 * }</pre>
 *
 * <p>A set holds at most 100,000 colours. Instances are immutable.
 *
 * @param <C> the type of a colour
 */
public final class Colours<C> {
    private static final int MOST_COLOURS = 100_000;

    private final Map<C, String> labels;

    private Colours(Map<C, String> labels) {
        this.labels = labels;
    }

    /** The constants of an enum. */
    public static <E extends Enum<E>> Colours<E> of(Class<E> type) {
        return labelled(List.of(type.getEnumConstants()), Enum::name);
    }

    /** The whole numbers from {@code first} to {@code last}, both included. */
    public static Colours<Integer> range(int first, int last) {
        Require.atLeast("The last colour of a range from " + first, first, last);
        requireFew((double) last - first + 1);
        return labelled(IntStream.rangeClosed(first, last).boxed().toList(), String::valueOf);
    }

    /** These names, such as those of the assets in a file. */
    public static Colours<String> named(List<String> names) {
        requireFew(names.size());
        return labelled(names, name -> Require.name("A colour's name", name));
    }

    /** Every pair of colours, joined by a record's constructor. */
    public static <A, B, C> Colours<C> product(Colours<A> first, Colours<B> second, BiFunction<A, B, C> join) {
        return tuples(List.of(first, second), parts -> join.apply(first.get(parts, 0), second.get(parts, 1)));
    }

    /** Every triple of colours, joined by a record's constructor. For more fields, nest products. */
    public static <A, B, D, C> Colours<C> product(
            Colours<A> first, Colours<B> second, Colours<D> third, Join<A, B, D, C> join) {
        return tuples(
                List.of(first, second, third),
                parts -> join.apply(first.get(parts, 0), second.get(parts, 1), third.get(parts, 2)));
    }

    /** Every way to take one colour from each set, the last set changing fastest. */
    static <P, C> Colours<C> tuples(List<? extends Colours<? extends P>> sets, Function<List<P>, C> join) {
        double size = sets.stream().mapToDouble(Colours::size).reduce(1, (a, b) -> a * b);
        requireFew(size);
        List<? extends List<? extends P>> values =
                sets.stream().map(Colours::values).toList();
        Map<C, String> labels = new LinkedHashMap<>();
        for (int index = 0; index < size; index++) {
            List<P> parts = new ArrayList<>();
            List<String> names = new ArrayList<>();
            for (int i = sets.size() - 1, rest = index;
                    i >= 0;
                    rest /= values.get(i--).size()) {
                P part = values.get(i).get(rest % values.get(i).size());
                parts.add(0, part);
                Colours<?> set = sets.get(i);
                names.add(0, set.labels.get(part));
            }
            add(labels, join.apply(List.copyOf(parts)), String.join(",", names));
        }
        return new Colours<>(labels);
    }

    @SuppressWarnings("unchecked") // That part of the tuple came from this set.
    private C get(List<Object> parts, int index) {
        return (C) parts.get(index);
    }

    private static <C> Colours<C> labelled(List<C> colours, Function<C, String> label) {
        Map<C, String> labels = new LinkedHashMap<>();
        colours.forEach(colour -> add(labels, colour, label.apply(colour)));
        return new Colours<>(labels);
    }

    private static <C> void add(Map<C, String> labels, C colour, String label) {
        if (labels.put(Objects.requireNonNull(colour, "colour"), label) != null) {
            throw new PatinaException("The colour " + colour + " comes twice in one set. Make each colour different.");
        }
    }

    private static void requireFew(double colours) {
        if (colours > MOST_COLOURS) {
            throw new PatinaException("A set holds at most " + MOST_COLOURS + " colours, but this one would hold "
                    + Text.exact(colours) + ". Use fewer colours, or fewer sets together.");
        }
    }

    /** The colours that pass a test. For a transition, that is a guard on its colour, and the others cost nothing. */
    public Colours<C> where(Predicate<? super C> test) {
        Map<C, String> kept = new LinkedHashMap<>(labels);
        kept.keySet().removeIf(test.negate());
        return new Colours<>(kept);
    }

    /** The colours, in order. */
    public List<C> values() {
        return List.copyOf(labels.keySet());
    }

    /** How many there are. */
    public int size() {
        return labels.size();
    }

    /** Makes a node for each colour, from its name, as in {@code sound[2,LEFT]}. */
    <N> Map<C, N> unfold(String name, Function<String, N> node) {
        Map<C, N> nodes = new LinkedHashMap<>();
        labels.forEach((colour, label) -> nodes.put(colour, node.apply(name + "[" + label + "]")));
        return nodes;
    }

    /** One colour's node among those that {@link #unfold} made. */
    <N> N node(Map<C, N> nodes, C colour, String kind, String name) {
        N node = nodes.get(colour);
        if (node == null) {
            throw new PatinaException(kind + " '" + name + "' has no colour " + colour + ". It has " + this + ".");
        }
        return node;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Colours<?> that && labels.equals(that.labels);
    }

    @Override
    public int hashCode() {
        return labels.hashCode();
    }

    @Override
    public String toString() {
        return labels.isEmpty() ? "no colours" : Text.quoted(labels.values());
    }

    /** Makes a colour of three parts. */
    @FunctionalInterface
    public interface Join<A, B, D, C> {
        /** The colour with these parts. */
        C apply(A first, B second, D third);
    }
}
