package dev.patina.optimization.internal.pricing;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.Sections;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * By how much each option lowers the objective, for a unit of size, if later work is done at the prices, and only at
 * inspections. A gain is the mean over the true states that a rating of its age may hide. Tables are made when first asked
 * for. Thread-safe.
 */
public final class TreatmentGains {
    private static final int OLDEST = 10;
    /** The ages of ratings are told apart to half a year. */
    private static final int AGES_A_YEAR = 2;

    private static final int AGES = OLDEST * AGES_A_YEAR + 1;

    final ProcessGrid grid;
    final PlanObjective objective;
    /** The treatments with a limit on their use, of those that improve a state. */
    final long limited;
    /** As in {@link Prices}. */
    final double[] savings;

    private final Sections sections;
    private final int years;
    private final int interval;
    private final double[][] prices;
    private final List<double[]> atHorizon;
    /** Each process has two outlooks: with its limited treatments, and without them. */
    private final AtomicReferenceArray<double[][][]> outlooks;

    private final AtomicReferenceArray<double[][]> tables;
    private final double[][] byBudget;
    private final Funding funding;

    /** @param models in the order of {@link Sections#models} */
    public TreatmentGains(
            Sections sections, List<Deterioration> models, Funding funding, PlanObjective objective, Prices found) {
        this.sections = sections;
        this.objective = objective;
        this.funding = funding;
        years = funding.years;
        interval = (int) Math.min(OLDEST, Math.ceil(funding.inspectionYears));
        grid = new ProcessGrid(sections, models, funding);
        byBudget = found.byBudget();
        savings = found.savings();
        prices = Prices.ofTreatments(byBudget, funding, objective);
        atHorizon = grid.processes.stream()
                .map(process -> process.atHorizon(objective))
                .toList();
        limited = IntStream.range(0, sections.treatments.size())
                .filter(k -> sections.treatments.get(k).terms().isLimited()
                        && sections.treatments.get(k).to() < sections.states() - 1)
                .mapToLong(k -> 1L << k)
                .sum();
        outlooks = new AtomicReferenceArray<>(2 * atHorizon.size());
        tables = new AtomicReferenceArray<>(outlooks.length() * years * AGES);
    }

    /** What the objective counts for a section that ends the plan in these true states. */
    public double atHorizon(int section, int[] states) {
        int joint = grid.space(section).joint(states, sections.firstPart[section]);
        double value = 0;
        for (int corner = 0; corner < ProcessGrid.CORNERS; corner++) {
            value += grid.weight(section, corner) * atHorizon.get(grid.node(section, corner))[joint];
        }
        return value * sections.size[section];
    }

    /** What a unit of cost is worth if the budgets that could carry it over keep it for the next year; 0 if none can. */
    double worthIfKept(int payers, int year) {
        int b = year + 1 < years ? Prices.cheapest(byBudget, payers & funding.carrying, year + 1) : -1;
        return b < 0 ? 0 : byBudget[b][year + 1] * funding.priceLevel[year];
    }

    /**
     * The gains of the options that a seen joint state is {@linkplain JointSpace#offered offered}.
     *
     * @param heldBack whether a limit bars a treatment now, in which case the limited ones are not counted on later
     */
    double[] of(int process, boolean heldBack, int year, double age, int joint) {
        int steps = Math.min(AGES - 1, (int) (age * AGES_A_YEAR + 0.5));
        int outlook = 2 * process + (heldBack ? 1 : 0);
        int at = (outlook * years + year) * AGES + steps;
        double[][] table = tables.get(at);
        return (table != null ? table : made(tables, at, () -> table(outlook, year, (double) steps / AGES_A_YEAR)))
                [joint];
    }

    /** Two threads may make one value at once, and get the same. */
    private static <T> T made(AtomicReferenceArray<T> known, int at, Supplier<T> maker) {
        if (known.get(at) == null) {
            known.set(at, maker.get());
        }
        return known.get(at);
    }

    private double[][] table(int outlook, int year, double age) {
        AssetProcess process = grid.processes.get(outlook / 2).barring(outlook % 2 == 1 ? limited : 0);
        JointSpace space = process.space();
        double[][][] byWait = made(
                outlooks,
                outlook,
                () -> process.betweenInspections(objective, atHorizon.get(outlook / 2), prices, interval));
        int wait = (int) Math.max(0, Math.min(interval, Math.ceil(funding.inspectionYears - age)) - 1);
        double[] value = space.times(process.over(1), byWait[wait][year], false);
        double[][] protection = new double[space.rules.treatments.size()][];
        Arrays.setAll(
                protection,
                k -> (space.protections >>> k & 1) == 0 ? new double[0] : protection(process, k, byWait, wait, year));
        double[][][] matrices = process.over(age);
        double[][] byOption = new double[space.works.length][];
        Arrays.setAll(byOption, option -> {
            double[] gains = new double[space.size];
            int[] after = space.after[option];
            Arrays.setAll(gains, joint -> value[joint] - value[after[joint]]);
            for (long bits = space.works[option]; bits != 0; bits &= bits - 1) {
                double[] added = protection[first(bits)];
                for (int joint = 0; joint < added.length; joint++) {
                    gains[joint] += (space.effective[joint] & Long.lowestOneBit(bits)) != 0 ? added[after[joint]] : 0;
                }
            }
            return age == 0 ? gains : space.times(matrices, gains, false);
        });
        double[][] table = new double[space.size][];
        Arrays.setAll(
                table,
                joint -> Arrays.stream(space.offered[joint])
                        .mapToDouble(option -> byOption[option][joint])
                        .toArray());
        return table;
    }

    /**
     * What a protection gains in each joint state: all that it saves this year, and in each later year what it saves or
     * else, if that is less, the rent that it spares.
     */
    private double[] protection(AssetProcess process, int k, double[][][] byWait, int wait, int year) {
        JointSpace space = process.space();
        double[] gains = new double[space.size];
        int lasts = Math.min(years - year, space.rules.treatments.get(k).terms().wholeYears());
        for (int later = 0; later < lasts; later++) {
            double[] atEnd = byWait[Math.floorMod(wait - later, interval)][year + later];
            double[] saving = process.saving(k, atEnd, space.times(process.over(1), atEnd, false));
            double rent = prices[year + later][k] * process.rent(k);
            for (int joint = 0; joint < gains.length; joint++) {
                boolean rentable = later > 0 && (space.allowed[joint] >>> k & 1) != 0;
                gains[joint] += rentable ? Math.min(rent, saving[joint]) : saving[joint];
            }
        }
        return gains;
    }
}
