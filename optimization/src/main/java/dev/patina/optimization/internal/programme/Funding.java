package dev.patina.optimization.internal.programme;

import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The money of a plan and the claims on it that are known in advance: inspections and committed work. Years count from 0,
 * and a set of budgets is a number with a bit for each.
 */
public final class Funding {
    private static final double ROUNDING = 1e-9;

    public final int years;
    public final List<Source> sources;
    /** By treatment, the budgets that may pay for it. */
    public final int[] payers;
    /** By year, the prices as a multiple of the first year's. */
    public final double[] priceLevel;
    /** By year, what the inspections cost in its prices. */
    public final double[] inspectionCosts;
    /** By year. */
    public final List<List<CommittedWork>> committed = new ArrayList<>();
    /** By asset, the first year after its committed work. */
    public final int[] freeFrom;

    /** What all inspections cost in the first year's prices, discounted. */
    public final double discountedInspections;

    public final double inspectionYears;
    /** The budgets that carry over. */
    public final int carrying;

    /** The treatments that some budget may pay for. */
    public final long fundable;
    /** The budgets that pay for inspections; 0 if those are paid from outside. */
    final int inspectionPayers;

    private final double start;

    /**
     * A budget.
     *
     * @param amounts by year; infinite if there is no cap
     * @param treatments the set that it may pay for
     */
    public record Source(IntToDoubleFunction amounts, boolean carriesOver, long treatments, boolean paysInspections) {}

    /** The rules of a plan beside its budgets. Rates are yearly fractions. */
    public record Terms(
            int years, double inflation, double discountRate, double inspectionYears, double inspectionCost) {}

    /** @param cost in its year's prices, its share of the set-up cost included */
    public record CommittedWork(int asset, int year, int treatment, double cost) {}

    public Funding(Sections sections, List<Source> sources, Terms terms, List<CommittedWork> works) {
        this.sources = sources;
        years = terms.years;
        inspectionYears = terms.inspectionYears;
        start = sections.inventory.start();
        payers = IntStream.range(0, sections.treatments.size())
                .map(k -> IntStream.range(0, sources.size())
                        .map(b -> (int) (sources.get(b).treatments >>> k & 1) << b)
                        .sum())
                .toArray();
        fundable = sources.stream().mapToLong(Source::treatments).reduce(0, (a, b) -> a | b);
        carrying = IntStream.range(0, sources.size())
                .map(b -> sources.get(b).carriesOver ? 1 << b : 0)
                .sum();
        inspectionPayers = IntStream.range(0, sources.size())
                .map(b -> sources.get(b).paysInspections ? 1 << b : 0)
                .sum();
        priceLevel = IntStream.range(0, years)
                .mapToDouble(year -> Math.pow(1 + terms.inflation, year))
                .toArray();
        freeFrom = new int[sections.inventory.assets().size()];
        IntStream.range(0, years).forEach(year -> committed.add(new ArrayList<>()));
        for (CommittedWork work : works) {
            committed.get(work.year).add(work);
            freeFrom[work.asset] = Math.max(freeFrom[work.asset], work.year + 1);
        }
        inspectionCosts = new double[years];
        Map<Double, Integer> assetsByFirst = new HashMap<>();
        sections.inventory.assets().forEach(asset -> assetsByFirst.merge(firstInspection(asset), 1, Integer::sum));
        double discounted = 0;
        for (double first : assetsByFirst.keySet().stream().sorted().toList()) {
            double cost = terms.inspectionCost * assetsByFirst.getOrDefault(first, 0);
            for (int i = 0; inspection(first, i) < years; i++) {
                double time = inspection(first, i);
                inspectionCosts[(int) time] += cost * priceLevel[(int) time];
                discounted += cost * Math.pow(1 + terms.discountRate, -time);
            }
        }
        discountedInspections = discounted;
    }

    /** One interval after the last rating, or at once if that is past. */
    double firstInspection(RatedAsset asset) {
        return Math.max(0, asset.time() - start + inspectionYears);
    }

    /** The time of an asset's inspection. One that misses the turn of a year by rounding alone falls on it. */
    double inspection(double first, int before) {
        double time = first + before * inspectionYears;
        return Math.abs(time - Math.rint(time)) < ROUNDING ? Math.rint(time) : time;
    }

    /**
     * The most that the budgets of any one year could pay for a treatment, in the first year's prices, if those that carry
     * over had kept all their money.
     */
    public double largestFor(int treatment) {
        return IntStream.range(0, years)
                .mapToDouble(year -> IntStream.range(0, sources.size())
                                .filter(b -> (payers[treatment] >> b & 1) != 0)
                                .mapToDouble(b -> IntStream.rangeClosed(sources.get(b).carriesOver ? 0 : year, year)
                                        .mapToDouble(sources.get(b).amounts)
                                        .sum())
                                .sum()
                        / priceLevel[year])
                .max()
                .orElseThrow();
    }
}
