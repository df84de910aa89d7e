package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.lognormal;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.net.Place;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Reward;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A generated problem of four states, of which the last two are poor. A horizon of 0 years is none. */
record AssetCase(
        List<String> states,
        List<Distribution> sojourns,
        List<Row> rows,
        double inspectionCost,
        double poorCost,
        double rate,
        int years,
        int maxInterval) {
    /** A {@code to} of -1 is a replacement, and one of 3 no restoring. Limits of 0 are none. */
    record Row(
            String name,
            int in,
            int to,
            double cost,
            double setUp,
            double suppress,
            double slowBy,
            int atMost,
            int notWithin) {
        Row priced(double newCost, double newSetUp) {
            return new Row(name, in, to, newCost, newSetUp, suppress, slowBy, atMost, notWithin);
        }

        Row unlimited() {
            return new Row(name, in, to, cost, setUp, suppress, slowBy, 0, 0);
        }
    }

    /** The bits of the seed choose ageing, protections with limits, and a horizon. */
    static AssetCase random(long seed) {
        var random = new SplittableRandom(seed);
        List<Distribution> sojourns = IntStream.range(0, 3)
                .mapToObj(state -> sojourn((seed & 1) == 0 ? 0 : random.nextInt(4), random))
                .toList();
        List<Row> rows = new ArrayList<>(List.of(
                new Row("replace", 3, -1, random.nextInt(300, 900), random.nextInt(30), 0, 0, 0, 0),
                new Row("repair", 2, random.nextInt(2), random.nextInt(100, 400), 0, 0, 0, 0, 0)));
        if ((seed & 2) == 0) {
            rows.add(new Row("patch", 1, 0, random.nextInt(20, 200), 0, 0, 0, 0, 0));
        } else {
            double suppress = random.nextInt(2, 9) / 2.0;
            rows.add(new Row("seal", 1, 3, random.nextInt(5, 30), 0, suppress, 0, random.nextInt(3), 0));
            int in = random.nextInt(1, 3);
            int to = in == 2 ? 1 : 3;
            rows.add(new Row("coat", in, to, 30 * in, 0, 0, random.nextDouble(0.3, 0.9), in - 1, random.nextInt(5)));
        }
        return new AssetCase(
                List.of("A", "B", "C", "D"),
                sojourns,
                rows,
                random.nextInt(2, 20),
                random.nextInt(100, 600),
                random.nextDouble(0.06, 0.1),
                (seed & 4) == 0 ? 0 : random.nextInt(15, 40),
                random.nextInt(2, 7));
    }

    private static Distribution sojourn(int family, SplittableRandom random) {
        double years = random.nextDouble(3, 10);
        return switch (family) {
            case 0 -> exponential(1 / years);
            case 1 -> lognormal(Math.log(years), random.nextDouble(0.4, 1));
            default -> weibull(Distribution.scale(years), shape(random.nextDouble(0.6, 3)));
        };
    }

    AssetCase with(List<Row> others, double money) {
        return new AssetCase(
                states,
                sojourns,
                others.stream()
                        .map(row -> row.priced(money * row.cost, money * row.setUp))
                        .toList(),
                money * inspectionCost,
                money * poorCost,
                rate,
                years,
                maxInterval);
    }

    AssetCase with(List<String> names, List<Distribution> others) {
        return new AssetCase(names, others, rows, inspectionCost, poorCost, rate, years, maxInterval);
    }

    Deterioration model() {
        return Deterioration.chain(ConditionScale.bestFirst(states), sojourns);
    }

    Treatments treatments() {
        var table = Table.builder(
                "Generated",
                "treatment,in,to,cost,setup_cost,suppress_years,slow_by,slow_years,at_most,not_within".split(","));
        for (Row row : rows) {
            table.row(
                    row.name,
                    states.get(row.in),
                    row.to < 0 ? "new" : row.to == 3 ? "" : states.get(row.to),
                    row.cost,
                    row.setUp,
                    row.suppress,
                    row.slowBy,
                    row.slowBy > 0 ? 5.5 : 0,
                    row.atMost > 0 ? row.atMost : "",
                    row.notWithin);
        }
        return Treatments.of(table.build());
    }

    Map<String, Double> start() {
        return Map.of(states.get(0), 0.5, states.get(1), 0.3, states.get(2), 0.1, states.get(3), 0.1);
    }

    PolicyOptimizer optimizer() {
        PolicyOptimizer optimizer = PolicyOptimizer.of(model(), treatments())
                .inspectionCost(inspectionCost)
                .poor(states.get(2), poorCost)
                .discountRate(rate)
                .maxInterval(maxInterval)
                .startIn(start());
        return years == 0 ? optimizer : optimizer.years(years);
    }

    /** With no horizon it runs until money has lost all but a ten-thousandth of its worth. */
    LifeCycle lifeCycle(Policy policy) {
        return LifeCycle.of(model(), policy)
                .startIn(start())
                .discountRate(rate)
                .years(years == 0 ? Math.log(1e4) / Math.log1p(rate) : years);
    }

    /** The discounted years in these states. */
    static Measure<Estimate> yearsIn(LifeCycle life, List<String> states) {
        List<Reward> each = life.net().places().stream()
                .filter(place -> states.stream().anyMatch(state -> place.name().endsWith("state " + state)))
                .map(Place::tokens)
                .map(Reward::rate)
                .toList();
        return Measure.total(Reward.sum(each).discountedAt(life.discountRate()));
    }
}
