package dev.patina.optimization.portfolio;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A generated portfolio with a random combination of features. One seed draws the same features whatever the fields
 * say, so that a test can change one thing about it.
 */
final class RandomPortfolio {
    static final int YEARS = 12;

    final long seed;
    double money = 1;
    int time = 1;
    String prefix = "";
    boolean capped = true;
    /** Whether nothing at all is left to chance, so that events often coincide. */
    boolean certain;
    /** Whether some assets were rated before the start, or have been in their state for an unknown time. */
    boolean vaguePasts = true;
    /** Whether it may use notWithin, which any other action restarts. */
    boolean rests = true;
    /** Whether work may restore to a drawn state, whose random stream depends on the shape of the net. */
    boolean drawnEffects = true;
    /** The wait of every action, in place of the drawn ones. It rules out what reads the order of one instant. */
    Distribution wait;

    UnaryOperator<List<RatedAsset>> assets = UnaryOperator.identity();
    UnaryOperator<Policy> policy = UnaryOperator.identity();

    private SplittableRandom random;

    RandomPortfolio(long seed) {
        this.seed = seed;
    }

    RandomPortfolio with(Consumer<RandomPortfolio> change) {
        change.accept(this);
        return this;
    }

    Deterioration model() {
        random = new SplittableRandom(seed);
        var scale = ConditionScale.bestFirst(state(0), state(1), state(2), state(3));
        return Deterioration.chain(scale, sojourn(), sojourn(), sojourn());
    }

    Portfolio portfolio() {
        Deterioration model = model();
        Policy drawn = policy.apply(policy());
        List<RatedAsset> all = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            boolean old = chance() && vaguePasts;
            var asset = RatedAsset.of(prefix + i, state(random.nextInt(4)), old ? -time * (1 + i % 4) : 0)
                    .size(1 + random.nextInt(3))
                    .importance(1 + i / 16.0);
            double years = time * random.nextInt(3) / 2.0;
            boolean unknown = chance() && vaguePasts && !certain && time == 1;
            all.add(unknown ? asset.yearsInStateAtLeast(years) : asset.yearsInState(years));
        }
        Budget budget = Budget.yearly(
                random.ints(YEARS, 0, 9).mapToDouble(i -> 10 * i * money).toArray());
        budget = chance() ? budget.carryingOver() : budget;
        Priority untied =
                Priority.of("untied", need -> need.state() + need.asset().importance());
        Priority rule = List.of(
                        Priority.worstFirst(), untied, Priority.of("cheapest", need -> -Math.rint(need.cost() / money)))
                .get(random.nextInt(3));
        return Portfolio.of(Inventory.of(model.scale(), assets.apply(all)).start(0), model, drawn)
                .budget(capped ? budget : Budget.unlimited())
                .priority(certain ? untied : rule)
                .years(YEARS * time)
                .discountRate(Math.pow(1.05, 1.0 / time) - 1)
                .seed(seed)
                .execution(Execution.threads(1));
    }

    private Policy policy() {
        Action replace = action("replace", 30).in(state(3)).replaces();
        Action repair = action("repair", 10).in(state(2)).restoreTo(state(0));
        Action patch = action("patch", 2).in(state(1)).preventive();
        boolean plain = wait == null;
        replace = chance() && plain ? replace.waits(span(0.5)) : replace;
        repair = chance() && plain ? repair.waits(span(1)) : repair;
        repair = chance() ? repair.takes(span(1)) : repair;
        repair = chance() ? repair.setUpCost(money) : repair;
        repair = chance() ? repair.costWhen(Criterion.state().in(state(3)), 17 * money) : repair;
        repair = chance() && plain && drawnEffects && !certain
                ? repair.restoreTo(Map.of(state(0), 0.5, state(1), 0.3))
                : repair;
        repair = chance() && rests ? repair.notWithin(3.0 * time) : repair;
        patch = chance() ? patch.restoreTo(state(0)) : patch.suppressFor(span(1));
        patch = chance() ? patch.atMost(2) : patch;
        Policy drawn = Policy.inspectEvery(chance() ? deterministic(time) : span(chance() ? 0.5 : 2))
                .inspectionCost(money / 2)
                .crew(Crew.values()[random.nextInt(3)])
                .withActions(List.of(replace, repair, patch));
        if (chance() && plain) {
            drawn = drawn.intervalWhen(Criterion.state().in(state(2)), 0.5 * time);
        }
        if (chance() && plain) {
            drawn = drawn.action(
                    action("paint", 1).every(time * (1 + random.nextInt(3))).suppressFor(span(0.5)));
        }
        if (chance() && plain) {
            Action seal = action("seal", 3).in(state(1), state(2)).alongside();
            drawn = drawn.action(seal.slowBy(deterministic(0.5), span(2)));
        }
        if (chance() && plain && !certain) {
            drawn = drawn.misrating(
                    new double[][] {{0.9, 0.1, 0, 0}, {0.1, 0.7, 0.2, 0}, {0, 0.2, 0.7, 0.1}, {0, 0, 0.1, 0.9}});
        }
        return drawn;
    }

    private Action action(String name, double cost) {
        Action action = Action.named(prefix + name).cost(cost * money);
        return wait == null ? action : action.waits(wait);
    }

    String state(int index) {
        return prefix + "dcba".charAt(prefix.isEmpty() ? index : 3 - index);
    }

    private Distribution sojourn() {
        double mean = time * (1 + random.nextInt(6) / 2.0);
        int family = random.nextInt(3);
        return certain
                ? deterministic(mean)
                : family == 0 ? exponential(1 / mean) : weibull(scale(mean), shape(family == 1 ? 0.8 : 2));
    }

    private Distribution span(double years) {
        return (chance() && wait == null) || certain
                ? deterministic(years * time)
                : uniform(0.5 * years * time, 1.5 * years * time);
    }

    private boolean chance() {
        return random.nextBoolean();
    }
}
