package dev.patina.optimization.portfolio;

import dev.patina.internal.Parallel;
import dev.patina.internal.fleet.AssetEngine;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.programme.OwnerKnowledge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The first year's list under a policy: the work that the latest ratings order, by rank, as far as the money goes. */
final class PolicyProgramme {
    /** Nothing deteriorates in so short a time, but the first instant is complete. */
    private static final double AN_INSTANT = 1e-9;

    private PolicyProgramme() {}

    static List<ListedWork> firstYear(PortfolioSettings settings) {
        AssetClasses classes = settings.policies();
        Inventory inventory = classes.inventory;
        List<BenefitEstimator> estimators = classes.compiled();
        List<AssetEngine> engines = estimators.stream()
                .map(estimator -> new AssetEngine(estimator.kind, Parallel::checkInterrupt))
                .toList();
        List<ListedWork> ordered = new ArrayList<>();
        for (int a = 0; a < classes.size(); a++) {
            RatedAsset asset = inventory.assets().get(a);
            double age = inventory.start() - asset.time();
            if (OwnerKnowledge.isStale(
                    age, classes.policyOf(a).interval().map(i -> i.mean()).orElse(0.0))) {
                continue;
            }
            AssetEngine engine = engines.get(classes.kindOf[a]);
            int state = inventory.scale().indexOf(asset.rating());
            engine.startAsRated(state, asset.yearsInState() + age);
            while (engine.run(AN_INSTANT, AN_INSTANT)) {
                engine.refuse();
            }
            for (long bits = engine.ordered(); bits != 0; bits &= bits - 1) {
                int work = Long.numberOfTrailingZeros(bits);
                Need need = estimators.get(classes.kindOf[a]).need(asset, work, engine.price(work), state, 1, 0);
                ordered.add(new ListedWork(
                        asset, "", state, need.action(), need.cost(), settings.priority.score(need), Double.NaN));
            }
        }
        ordered.sort(Comparator.comparingDouble((ListedWork work) -> -work.score())
                .thenComparingDouble(work -> -work.asset().importance())
                .thenComparing(work -> work.asset().id()));
        var funds = new Funds(settings.budget());
        funds.open(1);
        List<ListedWork> funded = new ArrayList<>();
        for (ListedWork work : ordered) {
            if (funds.covers(work.cost())) {
                funds.take(work.cost());
                funded.add(work);
            }
        }
        return funded;
    }
}
