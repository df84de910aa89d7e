package dev.patina.optimization.portfolio;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;
import static dev.patina.optimization.portfolio.BenefitEstimator.BENEFIT_YEARS;
import static dev.patina.optimization.portfolio.BenefitEstimator.RISK_YEARS;

import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.programme.EquivalentChain;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.OwnerKnowledge;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.TreatmentRules;
import dev.patina.optimization.internal.programme.WorkSelection;
import dev.patina.optimization.internal.treatment.Treatment;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Funds the treatments that are {@linkplain TreatmentRules#due due} by a ranking rule. */
final class RankedSelection extends WorkSelection {
    private final Priority priority;
    /** By model, made when first needed. */
    private final @Nullable Outlook[] outlooks;

    /** @param gain by treatment and state, the fall in the condition index, summed over the years */
    private record Outlook(double[][] gain, double[] chanceOfWorst) {}

    RankedSelection(Sections sections, Funding funding, OwnerKnowledge known, Priority priority) {
        super(sections, funding, known);
        this.priority = priority;
        outlooks = new Outlook[sections.models.size()];
    }

    @Override
    protected @Nullable Bid bid(int section, long possible, boolean checked) {
        long best = 0;
        double bestScore = 0;
        double cheapest = Double.POSITIVE_INFINITY;
        for (long bits = sections.rules(section).due(possible) & ~chosen[section]; bits != 0; bits &= bits - 1) {
            long works = chosen[section] | Long.lowestOneBit(bits);
            double cost = added(section, works);
            cheapest = Math.min(cheapest, cost);
            if (mayFit(cost) && (!checked || fits(section, works))) {
                double score = score(section, first(bits), cost);
                if (best == 0 || score > bestScore) {
                    best = works;
                    bestScore = score;
                }
            }
        }
        return best == 0 ? null : bid(section, best, bestScore, cheapest);
    }

    @Override
    public double score(int section, int treatment) {
        return score(section, treatment, cost(section, treatment));
    }

    private double score(int section, int k, double cost) {
        TreatmentRules rules = sections.rules(section);
        int offset = sections.firstPart[section];
        int state = rules.stateFor(k, known.seen, offset);
        if (priority.readsOnlyTheState()) {
            return state;
        }
        RatedAsset asset = sections.whole(section);
        double gain = 0;
        double noneWorst = 1;
        for (int part = 0; part < rules.parts(); part++) {
            if (rules.covers(k, part)) {
                Outlook outlook = outlook(
                        sections.types.get(sections.type[section]).models().get(part));
                gain += outlook.gain[k][known.seen[offset + part]] / rules.parts();
                noneWorst *= 1 - outlook.chanceOfWorst[known.seen[offset + part]];
            }
        }
        double unitBenefit = gain * (sections.size[section] / asset.size());
        double risk = 1 - noneWorst;
        return priority.score(new Need(
                asset,
                rules.treatments.get(k).name(),
                cost / asset.size(),
                state,
                year + 1,
                Math.max(0, year - known.waitingSince[section]),
                () -> unitBenefit,
                () -> risk));
    }

    private Outlook outlook(int model) {
        Outlook outlook = outlooks[model];
        if (outlook == null) {
            var chain = new EquivalentChain(sections.models.get(model).model());
            double[] untreated = conditionYears(chain, year -> 0);
            double[][] gain = new double[sections.treatments.size()][untreated.length];
            for (int k = 0; k < gain.length; k++) {
                Treatment treatment = sections.treatments.get(k);
                double[] treated = conditionYears(chain, treatment.terms()::heldOff);
                Arrays.setAll(gain[k], state -> untreated[state] - treated[treatment.after(state)]);
            }
            outlook = new Outlook(
                    gain,
                    Arrays.stream(chain.over(RISK_YEARS))
                            .mapToDouble(row -> row[row.length - 1])
                            .toArray());
            outlooks[model] = outlook;
        }
        return outlook;
    }

    /** From each state, the condition index summed over the years by the trapezoid rule, with no further work. */
    private double[] conditionYears(EquivalentChain chain, IntToDoubleFunction heldOff) {
        double[] sums = new double[sections.states()];
        for (int year = BENEFIT_YEARS - 1; year >= 0; year--) {
            double[][] matrix = chain.over(1 - heldOff.applyAsDouble(year));
            double[] later = sums.clone();
            Arrays.setAll(
                    sums,
                    from -> IntStream.range(0, later.length)
                            .mapToDouble(to -> matrix[from][to] * ((from + to) / 2.0 + later[to]))
                            .sum());
        }
        return sums;
    }
}
