package dev.patina.maintenance;

import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.asset.Proposition.Join;
import dev.patina.internal.asset.Proposition.Not;
import dev.patina.internal.asset.Proposition.Term;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statement about the states of defects and the work done so far.
 *
 * <pre>{@code
 * Criterion poor = Criterion.defect("corrosion").in("C4").or(Criterion.defect("failure").in("F2"));
 * Criterion leaking = Criterion.defect("waterproofing", "membrane").orWorse("poor");
 * Criterion wornOut = Criterion.done(repair, 5);
 * }</pre>
 *
 * <p>In a defect or an action, it speaks of the same component unless it names another. Where it reaches several
 * components, it holds if it does for any of them. Instances are immutable.
 */
public final class Criterion implements Serializable {
    static final Criterion ALWAYS = new Criterion(Proposition.always());

    private static final long serialVersionUID = 1;

    final Proposition<Statement> node;

    Criterion(Proposition<Statement> node) {
        this.node = node;
    }

    static Criterion of(Statement statement) {
        return new Criterion(new Term<>(statement));
    }

    /** The one defect of an asset, or of a component that has no other. */
    public static Subject state() {
        return new Subject("", "");
    }

    /** A defect. */
    public static Subject defect(String defect) {
        return new Subject("", Require.name("A defect's name", defect));
    }

    /** A defect of another component: the one above, those beneath, or those that share the nearest parent. */
    public static Subject defect(String component, String defect) {
        return new Subject(Require.name("A component's name", component), Require.name("A defect's name", defect));
    }

    /** Holds once an action has been done this often since its count was renewed; never, if the policy lacks it. */
    public static Criterion done(Action action, int times) {
        return of(new Done(action.name(), Require.atLeast("The times that '" + action.name() + "' is done", 1, times)));
    }

    /** Always holds. */
    public static Criterion always() {
        return ALWAYS;
    }

    /** Holds when both do. */
    public Criterion and(Criterion other) {
        return equals(ALWAYS) ? other : other.equals(ALWAYS) ? this : new Criterion(Join.of(true, node, other.node));
    }

    /** Holds when either does. */
    public Criterion or(Criterion other) {
        return new Criterion(Join.of(false, node, other.node));
    }

    /** Holds when this does not. */
    public Criterion not() {
        return new Criterion(new Not<>(node));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Criterion that && node.equals(that.node);
    }

    @Override
    public int hashCode() {
        return node.hashCode();
    }

    @Override
    public String toString() {
        return node.toString();
    }

    /** The defect that a criterion is about. */
    public static final class Subject {
        private final String component;
        private final String defect;

        private Subject(String component, String defect) {
            this.component = component;
            this.defect = defect;
        }

        /** Holds while it is in one of these states. */
        public Criterion in(String... states) {
            return in(List.of(states));
        }

        /** Holds while it is in one of these states. */
        public Criterion in(List<String> states) {
            Require.atLeast("The number of states in a criterion", 1, states.size());
            return of(new In(component, defect, List.copyOf(states), false));
        }

        /** Holds while it is in this state or a later one of its scale. */
        public Criterion orWorse(String state) {
            return of(new In(component, defect, List.of(state), true));
        }
    }

    sealed interface Statement extends Serializable {}

    /** An empty name stands for "the only one". */
    record In(String component, String defect, List<String> states, boolean orWorse) implements Statement {
        List<Integer> indices(ConditionScale scale) {
            return orWorse
                    ? IntStream.range(scale.indexOf(states.get(0)), scale.size())
                            .boxed()
                            .toList()
                    : states.stream().map(scale::indexOf).distinct().toList();
        }

        @Override
        public String toString() {
            return (component + " " + defect + " in " + Text.quoted(states) + (orWorse ? " or worse" : "")).strip();
        }
    }

    record Done(String action, int times) implements Statement {
        @Override
        public String toString() {
            return action + " done " + Text.count(times, "time");
        }
    }

    /** A value that applies while a criterion holds. */
    record Case<T>(Criterion when, T value) implements Serializable {
        static <T> List<Map.Entry<Criterion, T>> entries(List<Case<T>> cases) {
            return cases.stream().map(c -> Map.entry(c.when, c.value)).toList();
        }
    }
}
