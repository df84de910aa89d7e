package dev.patina.testing.lifecycle;

import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Sojourn;
import dev.patina.testing.lifecycle.PlainCase.Flaw;
import dev.patina.testing.lifecycle.PlainCase.Move;
import dev.patina.testing.lifecycle.PlainCase.Part;
import dev.patina.testing.lifecycle.PlainCase.Treatment;
import dev.patina.testing.lifecycle.PlainCase.When;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Seeded structures and policies that combine all features, and a runner that shrinks a failing one.
 *
 * <p>Each optional feature draws from a stream of its own, so leaving it out changes no other draw. Shrinking leaves
 * out one feature after another for as long as the check still fails.
 */
public final class RandomCases {
    /** Whether a case leaves anything to chance. */
    public enum Delays {
        /** Every delay is a multiple of half a year and every speed a power of 2: events coincide, and sums are exact. */
        FIXED,
        /** Sojourns, outcomes and ratings are random, and so are some of the policy's delays. */
        RANDOM
    }

    private static final int STATES = 4;

    private final PlainCase plain = new PlainCase();
    private final boolean fixed;
    /** Every other case has the rarer features twice as often. */
    private final boolean dense;

    private final Set<Long> leftOut;
    private final List<Long> features = new ArrayList<>();
    private SplittableRandom random;
    private long stream;

    private RandomCases(long seed, Delays delays, Set<Long> leftOut) {
        this.fixed = delays == Delays.FIXED;
        this.dense = seed % 2 == 1;
        this.leftOut = leftOut;
        random = new SplittableRandom(seed);
        stream = random.nextLong();
        plain.years = 6;
        maybe(1, () -> plain.years = 12);
        maybe(1, () -> plain.years *= 2);
        maybe(0.9, () -> plain.inspectEvery = delay(1, 4));
        addComponent("A");
        maybe(0.6, () -> addComponent("B"));
        maybe(0.4, () -> addComponent("C"));
        for (int i = 0; i < 6; i++) {
            String name = "a" + i;
            maybe(0.65, () -> addAction(name));
        }
        for (Part part : plain.components) {
            part.defects.forEach(flaw -> keyed(part.name + flaw.name, () -> dependOnOthers(part, flaw)));
        }
        plain.actions.forEach(action -> keyed(action.name, () -> describe(action)));
        plain.actions.forEach(action -> keyed(action.name + " alone", () -> maybe(0.2, () -> onlyTakenIn(action))));
        describePolicy();
    }

    /**
     * Checks the cases of so many seeds, times {@code patina.effort}. The check gets a maker of fresh copies, which it
     * may change. {@code -Dpatina.case=SEED} checks one case alone.
     */
    public static void forAll(int cases, Delays delays, Consumer<Supplier<PlainCase>> check) {
        Long only = Long.getLong("patina.case");
        long end = only == null ? (long) cases * Integer.getInteger("patina.effort", 1) : only + 1;
        for (long seed = only == null ? 0 : only; seed < end; seed++) {
            if (failure(seed, delays, Set.of(), check) != null) {
                throw shrunk(seed, delays, check);
            }
        }
    }

    static AssertionError shrunk(long seed, Delays delays, Consumer<Supplier<PlainCase>> check) {
        Set<Long> leftOut = new HashSet<>();
        Class<?> kind = failure(seed, delays, leftOut, check).getClass();
        for (int before = -1; before < leftOut.size(); ) {
            before = leftOut.size();
            for (long feature : new RandomCases(seed, delays, leftOut).features) {
                leftOut.add(feature);
                if (!kind.isInstance(failure(seed, delays, leftOut, check))) {
                    leftOut.remove(feature);
                }
            }
        }
        Throwable cause = failure(seed, delays, leftOut, check);
        PlainCase least = new RandomCases(seed, delays, leftOut).plain;
        return new AssertionError("Case " + seed + ", shrunk: " + least + "\n" + cause.getMessage(), cause);
    }

    static Throwable failure(long seed, Delays delays, Set<Long> leftOut, Consumer<Supplier<PlainCase>> check) {
        try {
            check.accept(() -> new RandomCases(seed, delays, leftOut).plain);
            return null;
        } catch (AssertionError | RuntimeException e) {
            return e;
        }
    }

    private void addComponent(String name) {
        Part part = new Part();
        part.name = name;
        maybe(0.6, () -> part.count = 2);
        maybe(0.3, () -> part.count++);
        maybe(plain.components.isEmpty() ? 0 : 0.5, () -> part.partOf = pick(plain.components).name);
        plain.components.add(part);
        maybe(0.4, () -> part.beside.add(pick(plain.components).name));
        addDefect(part, "x");
        maybe(0.3, () -> addDefect(part, "z"));
        maybe(0.3, () -> addDefect(part, "y"));
    }

    private void addDefect(Part part, String name) {
        Flaw flaw = new Flaw();
        flaw.name = name;
        flaw.states = name.equals("z") ? STATES - 1 : STATES;
        boolean exponential = !fixed && random.nextInt(3) == 0;
        flaw.moves.add(new Move(0, 1, sojourn(exponential)));
        maybe(1, () -> flaw.moves.add(new Move(1, 2, sojourn(exponential))));
        maybe(0.9, () -> flaw.moves.add(new Move(2, 3, sojourn(exponential))));
        maybe(0.2, () -> flaw.moves.add(new Move(0, 2, sojourn(exponential))));
        maybe(0.1, () -> flaw.moves.add(new Move(1, 3, sojourn(exponential))));
        maybe(0.05, () -> flaw.moves.add(new Move(2, 1, sojourn(exponential))));
        flaw.moves.removeIf(move -> move.to() == flaw.states);
        maybe(0.25, () -> flaw.startIn = chances(flaw.states, 1));
        maybe(part.defects.isEmpty() ? 0 : 0.25, () -> flaw.notBeyond = pick(part.defects).name);
        part.defects.add(flaw);
    }

    private void dependOnOthers(Part part, Flaw flaw) {
        boolean exponential =
                flaw.moves.stream().allMatch(m -> m.delay() instanceof PlainVariate.Weibull w && w.shape() == 1);
        boolean byRates = random.nextBoolean() && exponential;
        Supplier<When<List<Move>>> model = () -> new When<>(
                criterion(part),
                flaw.moves.stream()
                        .map(move -> new Move(move.from(), move.to(), sojourn(byRates)))
                        .toList());
        for (int i = 0; i < 2; i++) {
            maybe(byRates ? 0.6 : 0.2, () -> (byRates ? flaw.ratesWhen : flaw.sojournsWhen).add(model.get()));
            maybe(0.15, () -> flaw.speedWhen.add(new When<>(criterion(part), pick(List.of(0.0, 0.5, 2.0, 2.0)))));
        }
        maybe(0.2, () -> flaw.needs.add(new When<>(criterion(part), 1 + random.nextInt(flaw.states - 1))));
        // Without a limit on the action, the sojourns would shrink below the resolution of the clock.
        maybe(
                0.15,
                () -> anActionOn(part, action -> {
                    flaw.shortenedBy.put(action.name, 0.5);
                    action.atMost = 3;
                }));
    }

    private void addAction(String name) {
        Treatment action = new Treatment();
        action.name = name;
        action.on = pick(plain.components).name;
        plain.actions.add(action);
    }

    private void describe(Treatment action) {
        Part part = plain.component(action.on);
        if (random.nextInt(4) == 0 || plain.inspectEvery == null) {
            action.every = halves(1, 6);
            maybe(0.4, () -> action.when = criterion(part));
        } else {
            action.when = PlainCriterion.ALWAYS;
            maybe(0.95, () -> action.when = criterion(part));
            maybe(0.2, () -> action.alongside = true);
        }
        maybe(0.3, () -> action.preventive = true);
        maybe(0.25, () -> action.atMost = 1 + random.nextInt(3));
        maybe(0.2, () -> action.notWithin = halves(1, 5));
        maybe(0.9, () -> action.cost = 1 + random.nextInt(99));
        maybe(0.6, () -> action.setUpCost = 1000 * (1 + random.nextInt(9)));
        maybe(0.45, () -> action.waits = delay(0, 4));
        maybe(0.35, () -> action.takes = delay(0, 3));
        for (int i = 0; i < 2; i++) {
            maybe(0.15, () -> action.costWhen.add(new When<>(criterion(part), 100.0 + random.nextInt(99))));
            maybe(0.1, () -> action.takesWhen.add(new When<>(criterion(part), delay(0, 3))));
            maybe(
                    0.5,
                    () -> action.restore.put(
                            pick(part.defects).name, chances(pick(List.of(1, 2, 3)), fixed ? 1 : 0.75)));
        }
        maybe(0.2, () -> action.replaces = true);
        maybe(0.25, () -> action.suppressFor = delay(0.5, 4));
        maybe(0.25, () -> {
            action.slowBy = fixed
                    ? new PlainVariate.Fixed(pick(List.of(0.5, 0.75, 1.0)))
                    : new PlainVariate.Triangular(0.2, 0.5, 0.9);
            action.slowFor = delay(0.5, 6);
        });
        boolean protects = action.suppressFor != null || action.slowBy != null;
        maybe(protects ? 0.4 : 0, () -> action.protecting.add(pick(part.defects).name));
        maybe(0.3, () -> anActionOn(part, other -> addUnlessSame(action.renews, other, action)));
        maybe(0.3, () -> anActionOn(part, other -> addUnlessSame(action.cancels, other, action)));
        for (Part other : plain.components) {
            keyed(other.name, () -> takeIn(action, part, other));
        }
    }

    private void takeIn(Treatment action, Part part, Part other) {
        if (other == part ? part.count > 1 : part.beside.contains(other.name) || other.beside.contains(part.name)) {
            maybe(other == part ? 0.25 : 0, () -> action.onNeighbours.add(new When<>(criterion(part), action.name)));
            maybe(0.2, () -> anActionOn(other, a -> action.onNeighbours.add(new When<>(criterion(other), a.name))));
            maybe(0.15, () -> action.onNeighboursInNeed = true);
        }
        for (Part below = other; below.partOf != null; below = plain.component(below.partOf)) {
            if (below.partOf.equals(part.name)) {
                maybe(0.5, () -> anActionOn(other, a -> action.beneath.add(new When<>(criterion(other), a.name))));
            }
        }
    }

    /** Leaves an action with nothing that orders it, if another action takes it in. */
    private void onlyTakenIn(Treatment action) {
        if (plain.actions.stream()
                .filter(other -> other != action && (other.when != null || other.every > 0))
                .flatMap(other -> Stream.concat(other.onNeighbours.stream(), other.beneath.stream()))
                .anyMatch(when -> when.value().equals(action.name))) {
            action.when = null;
            action.every = 0;
            action.alongside = false;
        }
    }

    private void describePolicy() {
        maybe(0.7, () -> plain.discountRate = 0.0625);
        maybe(0.3, () -> plain.sojourn = Sojourn.RESTART);
        maybe(0.7, () -> plain.track.put("tracked", criterion(null)));
        if (plain.inspectEvery != null) {
            maybe(0.5, () -> plain.inspectionCost = 0.25);
            maybe(0.6, () -> plain.crew = pick(List.of(Crew.ADAPTS, Crew.REPLANS)));
            maybe(0.3, () -> plain.intervalWhen.add(new When<>(criterion(null), delay(0.5, 4))));
            maybe(0.2, () -> {
                var interval = new When<>(criterion(null), delay(0.5, 4));
                plain.intervalWhen.removeIf(earlier -> earlier.criterion().equals(interval.criterion()));
                plain.intervalWhen.add(interval);
            });
            maybe(0.3, () -> {
                Flaw flaw = pick(pick(plain.components).defects);
                double[][] matrix = new double[flaw.states][];
                Arrays.setAll(matrix, state -> chances(flaw.states, 1));
                plain.misrating.put(flaw.name, matrix);
            });
        }
    }

    /** A criterion for a component's defects and actions, or with null for the whole structure. */
    private PlainCriterion criterion(Part part) {
        PlainCriterion[] criterion = {term(part)};
        maybe(0.15, () -> criterion[0] = new PlainCriterion.And(criterion[0], term(part)));
        maybe(0.15, () -> criterion[0] = new PlainCriterion.Or(criterion[0], term(part)));
        maybe(0.1, () -> criterion[0] = new PlainCriterion.Not(criterion[0]));
        return criterion[0];
    }

    private PlainCriterion term(Part part) {
        Part own = part == null ? pick(plain.components) : part;
        PlainCriterion[] term = {states(null, pick(own.defects))};
        maybe(0.2, () -> {
            Part other = pick(plain.components);
            term[0] = states(other.name, pick(other.defects));
        });
        maybe(0.15, () -> anActionOn(own, a -> term[0] = new PlainCriterion.Done(a.name, 1 + random.nextInt(2))));
        maybe(0.05, () -> anActionOn(pick(plain.components), a -> term[0] = new PlainCriterion.Done(a.name, 1)));
        return term[0];
    }

    private PlainCriterion states(String component, Flaw flaw) {
        int from = Math.min(pick(List.of(0, 1, 1, 1, 2, 2, 3)), flaw.states - 1);
        int to = random.nextBoolean() && from > 0 ? flaw.states : from + 1;
        return new PlainCriterion.In(component, flaw.name, List.of(0, 1, 2, 3).subList(from, to));
    }

    private PlainVariate sojourn(boolean exponential) {
        double years = halves(0.5, 5);
        return fixed
                ? new PlainVariate.Fixed(years)
                : new PlainVariate.Weibull(1 + years, exponential ? 1 : pick(List.of(0.7, 2.0, 4.0)));
    }

    private PlainVariate delay(double min, double max) {
        double years = halves(min, max);
        return fixed || random.nextBoolean()
                ? new PlainVariate.Fixed(years)
                : new PlainVariate.Triangular(years / 2, years, years + 1);
    }

    /** Whole years twice as often as halves, so that more events coincide. */
    private double halves(double min, double max) {
        double years = min + random.nextInt((int) (2 * (max - min)) + 1) / 2.0;
        return random.nextInt(3) == 0 ? Math.ceil(years) : years;
    }

    /** Chances that add up to the total, among so many of the best states. */
    private double[] chances(int states, double total) {
        double[] chances = new double[states];
        int lots = fixed ? 1 : 2;
        for (int i = 0; i < lots; i++) {
            chances[random.nextInt(states)] += total / lots;
        }
        return chances;
    }

    private void anActionOn(Part part, Consumer<Treatment> use) {
        var actions = plain.actions.stream().filter(a -> a.on.equals(part.name)).toList();
        if (!actions.isEmpty()) {
            use.accept(pick(actions));
        }
    }

    private static void addUnlessSame(List<String> names, Treatment other, Treatment action) {
        if (other != action) {
            names.add(other.name);
        }
    }

    /** Takes one draw whatever the size of the list. */
    private <T> T pick(List<T> options) {
        return options.get((int) (random.nextDouble() * options.size()));
    }

    private void maybe(double chance, Runnable feature) {
        long id = random.nextLong();
        SplittableRandom outer = random;
        random = new SplittableRandom(id);
        if (random.nextDouble() < (dense && chance < 0.35 ? 2 * chance : chance) && !leftOut.contains(id)) {
            features.add(id);
            feature.run();
        }
        random = outer;
    }

    /** Describes one of several things on a stream that does not depend on which others there are. */
    private void keyed(String key, Runnable description) {
        SplittableRandom outer = random;
        long outerStream = stream;
        stream = new SplittableRandom(stream ^ key.hashCode()).nextLong();
        random = new SplittableRandom(stream);
        description.run();
        random = outer;
        stream = outerStream;
    }
}
