package dev.patina.optimization.schedule;

import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which work an inspection leads to. A strategy vector has a 1 for each state that calls for the work, and 0 elsewhere.
 *
 * <pre>{@code
 * Work reseal = Work.named("reseal").moves(new double[][] {{1, 0, 0}, {1, 0, 0}, {0, 0, 1}}).cost(80);
 * Strategy strategy = Strategy.none().equipment(reseal, 0, 1, 0).structural(strengthen, 0, 0, 1);
 * }</pre>
 *
 * <p>Equipment and structural work may come together; a rehabilitation includes the equipment. Instances are immutable:
 * each setting returns a copy.
 */
public final class Strategy implements Serializable {
    private static final long serialVersionUID = 1;

    private record Rule(Work work, List<Integer> vector) implements Serializable {
        Rule(Work work, int[] vector) {
            this(work, Arrays.stream(vector).boxed().toList());
        }
    }

    private final @Nullable Rule equipment;
    private final @Nullable Rule structural;
    private final @Nullable Work combined;
    private final @Nullable Rule rehabilitation;

    private Strategy(
            @Nullable Rule equipment,
            @Nullable Rule structural,
            @Nullable Work combined,
            @Nullable Rule rehabilitation) {
        this.equipment = equipment;
        this.structural = structural;
        this.combined = combined;
        this.rehabilitation = rehabilitation;
    }

    /** No work in any state. */
    public static Strategy none() {
        return new Strategy(null, null, null, null);
    }

    /** Work on equipment, such as joints and sealing, and its strategy vector. */
    public Strategy equipment(Work work, int... vector) {
        return new Strategy(new Rule(work, vector), structural, combined, rehabilitation);
    }

    /** Preventive structural work, and its strategy vector. */
    public Strategy structural(Work work, int... vector) {
        return new Strategy(equipment, new Rule(work, vector), combined, rehabilitation);
    }

    /**
     * Equipment and structural work done together. By default that has both effects and both costs, and takes the
     * longer time and the greater share of capacity.
     */
    public Strategy combined(Work work) {
        return new Strategy(equipment, structural, work, rehabilitation);
    }

    /** Rehabilitation, and its strategy vector. No state may call for structural work too. */
    public Strategy rehabilitation(Work work, int... vector) {
        return new Strategy(equipment, structural, combined, new Rule(work, vector));
    }

    /** The kinds of work that it can lead to, once it is known to be sound. */
    List<Work> works() {
        List<Work> works = new ArrayList<>();
        if (equipment != null) {
            works.add(equipment.work);
        }
        if (structural != null) {
            works.add(structural.work);
        }
        if (equipment != null && structural != null) {
            works.add(combined != null ? combined : equipment.work.with(structural.work));
        }
        if (rehabilitation != null) {
            works.add(rehabilitation.work);
        }
        return List.copyOf(works);
    }

    /** The chance of each of the {@link #works()} and, last, of none, if the two decisions see independent states. */
    double[] chances(double[] shares) {
        double forEquipment = chance(equipment, shares);
        double forStructure = chance(structural, shares);
        double forRehabilitation = chance(rehabilitation, shares);
        double neither = Math.max(0, 1 - forStructure - forRehabilitation);
        double[] chances = new double[5]; // At most four works, and none.
        int count = 0;
        if (equipment != null) {
            chances[count++] = neither * forEquipment;
        }
        if (structural != null) {
            chances[count++] = forStructure * Math.max(0, 1 - forEquipment);
        }
        if (equipment != null && structural != null) {
            chances[count++] = forStructure * forEquipment;
        }
        if (rehabilitation != null) {
            chances[count++] = forRehabilitation;
        }
        chances[count++] = neither * Math.max(0, 1 - forEquipment);
        return Arrays.copyOf(chances, count);
    }

    void check(List<String> states, Mistakes mistakes) {
        for (Rule rule : rules()) {
            mistakes.check(() -> rule.work.check(states));
            if (rule.vector.size() != states.size() || rule.vector.stream().anyMatch(v -> v != 0 && v != 1)) {
                mistakes.add("The strategy vector of '" + rule.work.name() + "' needs a 0 or 1 for each of "
                        + Text.quoted(states) + ", but is " + rule.vector + ".");
            }
        }
        if (combined != null) {
            mistakes.check(() -> combined.check(states));
            if (equipment == null || structural == null) {
                mistakes.add("'" + combined.name() + "' combines equipment and structural work. Give both of those.");
            }
        }
        for (int i = 0; structural != null && rehabilitation != null && i < states.size(); i++) {
            if (calls(structural, i) && calls(rehabilitation, i)) {
                mistakes.add("State '" + states.get(i) + "' calls for both '" + structural.work.name() + "' and '"
                        + rehabilitation.work.name() + "'. Put a 1 in only one of their strategy vectors.");
            }
        }
    }

    private List<Rule> rules() {
        return Stream.of(equipment, structural, rehabilitation)
                .filter(Objects::nonNull)
                .toList();
    }

    private static boolean calls(@Nullable Rule rule, int state) {
        return rule != null && state < rule.vector.size() && rule.vector.get(state) == 1;
    }

    private static double chance(@Nullable Rule rule, double[] shares) {
        double chance = 0;
        for (int state = 0; state < shares.length; state++) {
            chance += calls(rule, state) ? shares[state] : 0;
        }
        return chance;
    }

    @Override
    public String toString() {
        return "Strategy "
                + rules().stream()
                        .map(rule -> rule.work.name() + " in " + rule.vector)
                        .toList();
    }
}
