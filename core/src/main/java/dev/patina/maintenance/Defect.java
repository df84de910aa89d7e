package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.maintenance.Criterion.Case;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a component deteriorates, and what drives it.
 *
 * <pre>{@code
 * var grades = ConditionScale.bestFirst("sound", "fair", "poor");
 * var slow = Deterioration.chain(grades, exponential(0.01), exponential(0.02));
 * var fast = Deterioration.chain(grades, exponential(0.1), exponential(0.2));
 * Defect corrosion = Defect.named("corrosion", slow)
 *         .ratesWhen(Criterion.defect("paint").orWorse("fair"), fast)
 *         .notBeyond("paint");
 * }</pre>
 *
 * <p>Its criteria read the true states. Instances are immutable: each setting returns a copy.
 */
public final class Defect implements Serializable {
    private static final long serialVersionUID = 1;

    final Fields fields;

    private Defect(Fields fields) {
        this.fields = fields;
    }

    /** A defect that starts in its best state. */
    public static Defect named(String name, Deterioration deterioration) {
        return new Defect(new Fields(Require.name("A defect's name", name), deterioration));
    }

    /** Its name. */
    public String name() {
        return fields.name;
    }

    /** Its deterioration while no criterion holds. For a defect of a network, only the states and moves count. */
    public Deterioration deterioration() {
        return fields.deterioration;
    }

    /** Starts in this state, newly entered and known to the owner. */
    public Defect startIn(String state) {
        return startIn(Map.of(state, 1.0));
    }

    /** Starts in a state that is drawn with these probabilities. */
    public Defect startIn(Map<String, Double> probabilities) {
        Map<String, Double> checked = StateProbabilities.checked("The starting states", probabilities, true);
        checked.keySet().forEach(deterioration().scale()::indexOf);
        return with(f -> f.start = checked);
    }

    /**
     * Takes its rates from another model while a criterion holds, at once. Both models must be exponential, with the
     * same moves. The first criterion that holds counts.
     */
    public Defect ratesWhen(Criterion criterion, Deterioration rates) {
        for (Deterioration model : List.of(deterioration(), rates)) {
            if (!model.moves().stream().allMatch(move -> move.delay().family().equals("exponential"))) {
                throw new PatinaException(
                        "The defect '" + name() + "' can follow rates only between exponential models."
                                + " Use sojournsWhen() or speedWhen() for other distributions.");
            }
        }
        return variant(criterion, rates, true);
    }

    /**
     * Draws a sojourn from another model if a criterion holds when the sojourn starts. Both models must have the same
     * moves. The first criterion that holds counts.
     */
    public Defect sojournsWhen(Criterion criterion, Deterioration sojourns) {
        return variant(criterion, sojourns, false);
    }

    /** Runs this many times as fast while a criterion holds. The factors of several criteria multiply. */
    public Defect speedWhen(Criterion criterion, double factor) {
        Require.nonNegative("The speed of '" + name() + "'", factor);
        return with(f -> f.speeds = Lists.plus(f.speeds, new Case<>(criterion, factor)));
    }

    /** Each use of an action since its count was renewed shortens the sojourns by a share, such as 0.1. */
    public Defect shortenedBy(Action action, double share) {
        if (!(share >= 0 && share < 1)) {
            throw new PatinaException("The share by which '" + action.name() + "' shortens the sojourns of '" + name()
                    + "' must be from 0 to below 1, but is " + Text.exact(share) + ".");
        }
        return with(f -> f.wear = Lists.plus(f.wear, new Wear(action.name(), share)));
    }

    /** Enters a state only while a criterion holds. The sojourn before it is counted from when the criterion does. */
    public Defect needs(String state, Criterion criterion) {
        int index = deterioration().scale().indexOf(state);
        return with(f -> f.barriers = Lists.plus(f.barriers, new Case<>(criterion, index)));
    }

    /**
     * Cannot outrun another defect of the component: it {@link #needs} the cause to have reached the same condition
     * index, or the end of its own scale.
     */
    public Defect notBeyond(String cause) {
        return with(f -> f.causes = Lists.plus(f.causes, Require.name("The name of a cause", cause)));
    }

    /** The probability of each state that it may start in. */
    public Map<String, Double> start() {
        return fields.start;
    }

    /** The models that it takes its rates from, each after its criterion. */
    public List<Map.Entry<Criterion, Deterioration>> ratesWhen() {
        return fields.variantsAreRates ? Case.entries(fields.variants) : List.of();
    }

    /** The models that it draws sojourns from, each after its criterion. */
    public List<Map.Entry<Criterion, Deterioration>> sojournsWhen() {
        return fields.variantsAreRates ? List.of() : Case.entries(fields.variants);
    }

    /** The factors on its speed, each after its criterion. */
    public List<Map.Entry<Criterion, Double>> speedWhen() {
        return Case.entries(fields.speeds);
    }

    /** The names of the actions that shorten its sojourns, each with its share. */
    public List<Map.Entry<String, Double>> shortenedBy() {
        return fields.wear.stream()
                .map(wear -> Map.entry(wear.action(), wear.share()))
                .toList();
    }

    /** The states that it enters only while a criterion holds, each with that criterion. */
    public List<Map.Entry<String, Criterion>> needs() {
        return fields.barriers.stream()
                .map(need -> Map.entry(deterioration().scale().state(need.value()), need.when()))
                .toList();
    }

    /** The defects that it cannot outrun. */
    public List<String> notBeyond() {
        return fields.causes;
    }

    /** Moves by the tables of a defect network instead of by its delays. */
    Defect stepped(Chances chances) {
        return with(f -> f.chances = List.of(chances));
    }

    private Defect variant(Criterion criterion, Deterioration other, boolean rates) {
        if (!other.scale().equals(deterioration().scale()) || !ends(other).equals(ends(deterioration()))) {
            throw new PatinaException("The model of '" + name() + "' for " + criterion
                    + " must have the same scale and the same moves as its usual one.");
        }
        if (!fields.chances.isEmpty()) {
            throw new PatinaException(
                    "The defect '" + name() + "' takes its probabilities from a defect network. Change them there.");
        }
        if (!fields.variants.isEmpty() && fields.variantsAreRates != rates) {
            throw new PatinaException("The defect '" + name()
                    + "' cannot have both ratesWhen() and sojournsWhen(). Use speedWhen() for one.");
        }
        return with(f -> {
            f.variants = Lists.plus(f.variants, new Case<>(criterion, other));
            f.variantsAreRates = rates;
        });
    }

    private static List<List<Integer>> ends(Deterioration model) {
        return model.moves().stream()
                .map(move -> List.of(move.from(), move.to()))
                .toList();
    }

    private Defect with(Consumer<Fields> change) {
        return new Defect(CopyOnWrite.changed(fields, change));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Defect that
                        && name().equals(that.name())
                        && fields.values().equals(that.fields.values()));
    }

    @Override
    public int hashCode() {
        return fields.values().hashCode();
    }

    @Override
    public String toString() {
        return name() + " (" + deterioration().scale() + ")";
    }

    static final class Fields extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        final String name;
        final Deterioration deterioration;
        Map<String, Double> start;
        List<Case<Deterioration>> variants = List.of();
        boolean variantsAreRates;
        List<Case<Double>> speeds = List.of();
        List<Case<Integer>> barriers = List.of();
        List<String> causes = List.of();
        List<Wear> wear = List.of();
        /** Empty, or one. */
        List<Chances> chances = List.of();

        Fields(String name, Deterioration deterioration) {
            this.name = name;
            this.deterioration = deterioration;
            start = Map.of(deterioration.scale().state(0), 1.0);
        }

        List<Object> values() {
            return List.of(
                    name, deterioration, start, variants, variantsAreRates, speeds, barriers, causes, wear, chances);
        }
    }

    record Wear(String action, double share) implements Serializable {}

    /** For each move, its probability in a step, or its rate if the step is 0, by the parents' condition indices. */
    record Chances(double step, List<String> parents, List<Map<List<Integer>, Double>> tables)
            implements Serializable {}
}
