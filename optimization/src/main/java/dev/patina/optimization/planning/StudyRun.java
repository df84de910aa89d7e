package dev.patina.optimization.planning;

import static dev.patina.optimization.planning.StudySettings.YEARS;

import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Fit;
import dev.patina.internal.Internals;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.OptimalPolicy;
import dev.patina.optimization.policy.PolicyOptimizer;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.policy.Treatments;
import dev.patina.optimization.search.Front;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Everything that a study works out from its fit. It does not change once it is made. */
final class StudyRun {
    /** An inspection stands in at this share of the dearest treatment: 5 beside the stock policies' 1,000. */
    static final double INSPECTION_SHARE = 0.005;

    private static final String POOR = "poor";
    private static final int DRAWS = 40;
    /** The multiples of the cost of a poor year that are also solved for. */
    private static final double[] MULTIPLES = {0.1, 0.3, 1, 3, 10};

    final StudySettings settings;
    final FamilyComparison families;
    final Fit fit;
    final PlanningScale states;
    final Inventory inventory;
    /** The share of the assets in each state at their latest rating. */
    final double[] today;

    /** That of the asset which is planned for. Stock costs are for a whole asset, of any size. */
    final double size;

    final Treatments treatments;
    final double inspectionCost;
    final List<OptimalPolicy> byPoorCost;
    final OptimalPolicy best;
    final OptimalPolicy corrective;
    final LifeCycleResult bestLives;
    final LifeCycleResult correctiveLives;
    /** The best policy under equally likely models. They share their random numbers, and so differ by little but the model. */
    final List<LifeCycleTotals> drawn;

    final Front<Policy> fixedIntervals;
    /** The stock policies at the knee's interval; none beside the owner's treatments. */
    final Map<StockPolicy, LifeCycleTotals> stockPolicies = new EnumMap<>(StockPolicy.class);

    StudyRun(StudySettings settings, FamilyComparison families, PlanningScale states) {
        this.settings = settings;
        this.families = families;
        this.states = states;
        fit = families.best();
        Deterioration model = fit.model();
        ConditionScale scale = fit.scale();
        inventory = fit.records().inventory();
        double[] counts = new double[scale.size()];
        inventory.assets().forEach(asset -> counts[scale.indexOf(asset.rating())]++);
        today = DoubleStream.of(counts).map(n -> n / inventory.assets().size()).toArray();

        size = settings.treatments == null
                ? 1
                : inventory.assets().stream()
                        .mapToDouble(RatedAsset::size)
                        .average()
                        .orElseThrow();
        treatments = settings.treatments == null
                ? settings.stockPolicy().treatments(states)
                : settings.treatments.forSize(size);
        double dearest = Internals.of(treatments).entries().stream()
                .mapToDouble(row -> row.terms().cost() + row.terms().setUp())
                .max()
                .orElseThrow();
        inspectionCost = settings.inspectionCost == null ? INSPECTION_SHARE * dearest : settings.inspectionCost;
        double poorCost = settings.poorCost == null ? dearest : size * settings.poorCost;
        PolicyOptimizer optimizer = PolicyOptimizer.of(model, treatments)
                .inspectionCost(inspectionCost)
                .poor(scale.state(states.firstPoor()), poorCost)
                .discountRate(settings.discountRate)
                .maxInterval(settings.longestInterval())
                .startIn(start())
                .execution(settings.execution);
        optimizer = hasHorizon() ? optimizer.years(YEARS) : optimizer;
        corrective = optimizer.corrective().solve();
        byPoorCost = optimizer.front(
                DoubleStream.of(MULTIPLES).map(multiple -> multiple * poorCost).toArray());
        best = byPoorCost.get(MULTIPLES.length / 2);

        bestLives = life(model, best.policy()).run(settings.replications);
        correctiveLives = life(model, corrective.policy()).run(settings.replications);
        drawn = fit.draws(DRAWS, settings.seed).stream()
                .map(other -> life(other, best.policy()).totals(Math.max(2, settings.replications / 4)))
                .toList();
        fixedIntervals =
                searchIntervals(settings.treatments == null ? stock(settings.stockPolicy(), 2) : corrective.policy());
        if (settings.treatments == null) {
            double knee = fixedIntervals.knee().variable("interval");
            // On a short scale two names give one policy.
            Set<Policy> shown = new HashSet<>(Set.of(stock(settings.stockPolicy(), knee)));
            for (StockPolicy stock : StockPolicy.values()) {
                if (stock == settings.stockPolicy() || shown.add(stock(stock, knee))) {
                    stockPolicies.put(stock, life(model, stock(stock, knee)).totals(settings.replications));
                }
            }
        }
    }

    /** Without discounting, costs have a sum only up to a horizon. */
    boolean hasHorizon() {
        return settings.discountRate == 0;
    }

    /** The share of the simulated years in poor condition, not discounted. */
    static double timePoor(LifeCycleTotals lives) {
        return lives.years(POOR).mean() / YEARS;
    }

    private Policy stock(StockPolicy stock, double intervalYears) {
        return stock.on(states, intervalYears).inspectionCost(inspectionCost);
    }

    private Front<Policy> searchIntervals(Policy policy) {
        ConditionScale scale = fit.scale();
        return PolicySearch.of(life(fit.model(), policy))
                .interval(settings.longestInterval() > 1 ? 1 : 0.5, settings.longestInterval(), 0.5)
                .replications(Math.max(2, settings.replications / 2))
                .finalReplications(settings.replications)
                .search(search -> search.label("discountedCost", "Present value of spending", ""))
                .search(search -> scale.rating(0).isEmpty()
                        ? search
                        : search.label(
                                "meanCondition",
                                "Mean rating",
                                "",
                                index -> scale.rating(Math.max(0, Math.min(scale.size() - 1, index)))
                                        .orElseThrow()))
                .run();
    }

    private LifeCycle life(Deterioration model, Policy policy) {
        return LifeCycle.of(model, policy)
                .startIn(start())
                .track(POOR, Criterion.state().in(states.poor()))
                .years(YEARS)
                .discountRate(settings.discountRate)
                .seed(settings.seed)
                .execution(settings.execution);
    }

    private Map<String, Double> start() {
        Map<String, Double> shares = new LinkedHashMap<>();
        for (int state = 0; state < today.length; state++) {
            if (today[state] > 0) {
                shares.put(fit.scale().state(state), today[state]);
            }
        }
        return shares;
    }
}
