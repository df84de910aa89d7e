package dev.patina.benchmarks;

import static dev.patina.distribution.Distribution.deterministic;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits the Massachusetts decks on 2000 to 2008, forecasts 2009 to 2016 as a portfolio, and scores the forecasts. */
public final class PortfolioCheck {
    static final ConditionScale NBI = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");

    private static final int LAST_FITTED = 2008;
    private static final int YEARS = 8;
    private static final int FUTURES = 400;

    final Inspections early;
    private final Map<String, Asset> whole;
    private final List<RatedAsset> decks;
    private final int replications;

    /**
     * How a forecast did.
     *
     * @param briers the sum of each deck's Brier scores
     * @param counts the number of each deck's ratings
     * @param shareErrors for each year, the share of the decks that would have to change state for the totals to agree
     */
    record Score(double[] briers, double[] counts, double[] shareErrors) {
        double ratings() {
            return Arrays.stream(counts).sum();
        }

        double brier() {
            return Arrays.stream(briers).sum() / ratings();
        }

        /** The standard error of the difference in Brier score, with decks as the independent units. */
        double errorAgainst(Score other) {
            double gap = brier() - other.brier();
            double[] residuals = IntStream.range(0, briers.length)
                    .mapToDouble(i -> briers[i] - other.briers[i] - gap * counts[i])
                    .toArray();
            return Estimate.of(residuals).standardError() * briers.length / ratings();
        }
    }

    PortfolioCheck(Inspections records, int replications) {
        this.replications = replications;
        early = records.until(LAST_FITTED + 0.999);
        whole = records.assets().stream().collect(Collectors.toMap(Asset::id, Function.identity()));
        Inventory inventory = early.inventory();
        decks = inventory.where(deck -> deck.time() == inventory.start()).assets();
    }

    public static void main(String[] args) {
        var check = new PortfolioCheck(decks(Path.of(args[0])), 50_000);
        Fit best = Calibration.of(check.early).compare().best();
        Fit chain = Calibration.of(check.early).fit(Family.EXPONENTIAL);
        System.out.println(check.decks.size() + " decks were rated in " + LAST_FITTED + ".\n" + best + "\n");
        for (boolean repairs : new boolean[] {true, false}) {
            Map<String, Score> scores = new LinkedHashMap<>();
            Score reference = check.score(chain.model(), repairs);
            scores.put("Best family: " + best.family(), check.score(best.model(), repairs));
            scores.put("Exponential chain", reference);
            scores.put("Nothing changes", check.scoreOfNoChange(repairs));
            var table = Table.builder(
                    (repairs ? "With repairs, " : "Without repairs, ") + (int) reference.ratings() + " ratings",
                    "Forecast",
                    "Brier score",
                    "Minus exponential",
                    "Standard error",
                    "Mean share error",
                    "Share error in 2016");
            scores.forEach((name, score) -> table.row(
                    name,
                    score.brier(),
                    score.brier() - reference.brier(),
                    score.errorAgainst(reference),
                    Arrays.stream(score.shareErrors).average().orElseThrow(),
                    score.shareErrors[YEARS - 1]));
            System.out.println(table.build() + "\n");
        }
        System.out.println(check.coverage(best));
    }

    static Inspections decks(Path file) {
        return Inspections.csv(file)
                .asset("bridgeID")
                .time("data_year")
                .state("deck", NBI)
                .read();
    }

    /** With no cap, assets are independent, so decks with the same past share one forecast. */
    Score score(Deterioration model, boolean repairs) {
        Policy policy = repairs ? pastRepairs() : Policy.none();
        Map<List<Object>, double[][]> forecasts = new HashMap<>();
        return score(
                deck -> forecasts.computeIfAbsent(
                        List.of(deck.rating(), deck.yearsInState(), deck.entryKnown()), key -> {
                            PortfolioResult result = Portfolio.of(Inventory.of(NBI, List.of(deck)), model, policy)
                                    .years(YEARS)
                                    .run(replications);
                            return IntStream.rangeClosed(1, YEARS)
                                    .mapToObj(year -> NBI.states().stream()
                                            .mapToDouble(state ->
                                                    result.share(year, state).mean())
                                            .toArray())
                                    .toArray(double[][]::new);
                        }),
                repairs);
    }

    /** How often the states' real shares lay in their bands of 10% to 90%, among the decks that were rated every year. */
    Table coverage(Fit fit) {
        Map<String, int[]> later = new HashMap<>();
        for (RatedAsset deck : decks) {
            Asset found = Objects.requireNonNull(whole.get(deck.id()));
            later.put(
                    deck.id(),
                    IntStream.range(0, found.size())
                            .filter(i -> found.time(i) > LAST_FITTED && found.time(i) <= LAST_FITTED + YEARS)
                            .map(found::state)
                            .toArray());
        }
        later.values().removeIf(states -> states.length < YEARS);
        var inventory = Inventory.of(NBI, decks).where(deck -> later.containsKey(deck.id()));
        Portfolio fitted = Portfolio.of(inventory, fit.model(), pastRepairs()).years(YEARS);
        var table = Table.builder(
                "Bands of " + later.size() + " decks, with repairs",
                "Models",
                "Shares in their band",
                "Of",
                "Mean width");
        for (boolean drawn : new boolean[] {false, true}) {
            PortfolioResult result = (drawn ? fitted.draws(fit.draws(FUTURES, 0)) : fitted).run(FUTURES);
            int inside = 0;
            double width = 0;
            for (int cell = 0; cell < YEARS * NBI.size(); cell++) {
                int year = cell / NBI.size();
                int state = cell % NBI.size();
                Estimate band = result.share(year + 1, NBI.state(state));
                double real = later.values().stream()
                                .filter(states -> states[year] == state)
                                .count()
                        / (double) later.size();
                inside += real >= band.quantile(0.1) - 1e-12 && real <= band.quantile(0.9) + 1e-12 ? 1 : 0;
                width += (band.quantile(0.9) - band.quantile(0.1)) / (YEARS * NBI.size());
            }
            table.row(drawn ? "Drawn from the fit" : "Fitted", inside, YEARS * NBI.size(), width);
        }
        return table.build();
    }

    Score scoreOfNoChange(boolean repairs) {
        return score(
                deck -> {
                    double[][] chances = new double[YEARS][NBI.size()];
                    Arrays.stream(chances).forEach(year -> year[NBI.indexOf(deck.rating())] = 1);
                    return chances;
                },
                repairs);
    }

    /** Each year a deck improves as often, and to the same states, as decks of its rating did in the fitted years. */
    private Policy pastRepairs() {
        double[][] moves = new double[NBI.size()][NBI.size()];
        for (Asset deck : early.assets()) {
            IntStream.range(1, deck.size())
                    .filter(i -> deck.time(i) - deck.time(i - 1) == 1)
                    .forEach(i -> moves[deck.state(i - 1)][deck.state(i)]++);
        }
        Policy policy = Policy.inspectEvery(1);
        for (int from = 1; from < NBI.size(); from++) {
            Map<String, Double> chances = new LinkedHashMap<>();
            for (int to = 0; to < from; to++) {
                chances.put(
                        NBI.state(to),
                        moves[from][to] / Arrays.stream(moves[from]).sum());
            }
            // The states were counted a year later, so the work ends just before then.
            policy = policy.action(Action.named("repair of " + NBI.state(from))
                    .in(NBI.state(from))
                    .waits(deterministic(0.999))
                    .restoreTo(chances));
        }
        return policy;
    }

    /** Without repairs, a deck's ratings count up to its first improvement. */
    private Score score(Function<RatedAsset, double[][]> forecast, boolean repairs) {
        double[] briers = new double[decks.size()];
        double[] counts = new double[decks.size()];
        double[][] excess = new double[YEARS][NBI.size()];
        double[] rated = new double[YEARS];
        for (int d = 0; d < decks.size(); d++) {
            RatedAsset deck = decks.get(d);
            Asset found = Objects.requireNonNull(whole.get(deck.id()));
            double[][] chances = forecast.apply(deck);
            for (int i = 1; i < found.size(); i++) {
                int year = (int) Math.round(found.time(i) - deck.time()) - 1;
                if (year >= 0 && !repairs && found.state(i) < found.state(i - 1)) {
                    break;
                }
                if (year >= 0 && year < YEARS) {
                    counts[d]++;
                    rated[year]++;
                    for (int state = 0; state < NBI.size(); state++) {
                        double miss = chances[year][state] - (state == found.state(i) ? 1 : 0);
                        briers[d] += miss * miss;
                        excess[year][state] += miss;
                    }
                }
            }
        }
        double[] errors = IntStream.range(0, YEARS)
                .mapToDouble(year -> Arrays.stream(excess[year]).map(Math::abs).sum() / 2 / rated[year])
                .toArray();
        return new Score(briers, counts, errors);
    }
}
