package dev.patina.optimization.internal.pricing;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.internal.pricing.AssetProcess.Solution;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.treatment.Treatment.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * By how much each option lowers the objective, for a unit of size, if later work is done at the prices. A gain is the
 * mean over the true states that a rating of its age may hide. Tables are made when first asked for. Thread-safe.
 */
public final class TreatmentGains {
    /** The ages of ratings are told apart to half a year, up to 10 years. */
    private static final int AGES_A_YEAR = 2;

    private static final int AGES = 10 * AGES_A_YEAR + 1;

    final ProcessGrid grid;
    /** By year, the gain for each unit of cost below which money is better kept. */
    final double[] floor;

    private final Sections sections;
    private final int years;
    private final List<Solution> solutions;
    private final AtomicReferenceArray<double[][]> tables;

    /** @param models in the order of {@link Sections#models} */
    public TreatmentGains(
            Sections sections, List<Deterioration> models, Funding funding, PlanObjective objective, Prices prices) {
        this.sections = sections;
        years = funding.years;
        grid = new ProcessGrid(sections, models, funding);
        double[][] byTreatment = Prices.ofTreatments(prices.byBudget(), funding, objective);
        solutions = grid.processes.stream()
                .map(process -> process.solve(objective, process.atHorizon(objective), byTreatment))
                .toList();
        tables = new AtomicReferenceArray<>(solutions.size() * years * AGES);
        floor = new double[years];
        for (int year = 0; year < years; year++) {
            double kept = Double.POSITIVE_INFINITY;
            for (int b = 0; b < funding.sources.size(); b++) {
                boolean carried = funding.sources.get(b).carriesOver() && year + 1 < years;
                kept = Math.min(kept, carried ? prices.byBudget()[b][year + 1] : 0);
            }
            floor[year] = objective.ofMoney(year) + kept * funding.priceLevel[year];
        }
    }

    /** What the objective counts for a section that ends the plan in these true states. */
    public double atHorizon(int section, int[] states) {
        int joint = grid.space(section).joint(states, sections.firstPart[section]);
        double value = 0;
        for (int corner = 0; corner < ProcessGrid.CORNERS; corner++) {
            value += grid.weight(section, corner)
                    * solutions.get(grid.node(section, corner)).value()[years][joint];
        }
        return value * sections.size[section];
    }

    /** The gains of the options that a seen joint state is {@linkplain JointSpace#offered offered}. */
    double[] of(int process, int year, double age, int joint) {
        int steps = Math.min(AGES - 1, (int) (age * AGES_A_YEAR + 0.5));
        int at = (process * years + year) * AGES + steps;
        double[][] table = tables.get(at);
        if (table == null) {
            table = table(process, year, (double) steps / AGES_A_YEAR);
            tables.set(at, table);
        }
        return table[joint];
    }

    private double[][] table(int number, int year, double age) {
        AssetProcess process = grid.processes.get(number);
        JointSpace space = process.space();
        double[] value = solutions.get(number).afterWork()[year];
        double[][] protection = new double[space.rules.treatments.size()][];
        Arrays.setAll(protection, k -> protection(number, year, k));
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
     * What a treatment's slowing and suppressing gain in each joint state, to first order: the loss that each year's
     * deterioration from that state would bring, times the share of it that is held off. Empty if it does neither.
     */
    private double[] protection(int number, int year, int k) {
        AssetProcess process = grid.processes.get(number);
        JointSpace space = process.space();
        Terms terms = space.rules.treatments.get(k).terms();
        double[] gains = new double[terms.protects() && space.rules.has(k) ? space.size : 0];
        for (int later = 0; gains.length > 0 && year + later < years && terms.heldOff(later) > 0; later++) {
            double[] value = solutions.get(number).afterWork()[year + later];
            for (int part = 0; part < space.rules.parts(); part++) {
                if (space.rules.covers(k, part)) {
                    double[] aged = space.times(part, process.chains().get(part).over(1), value, false);
                    for (int joint = 0; joint < gains.length; joint++) {
                        gains[joint] += terms.heldOff(later) * (aged[joint] - value[joint]);
                    }
                }
            }
        }
        return gains;
    }
}
