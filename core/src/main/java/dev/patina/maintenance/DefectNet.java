package dev.patina.maintenance;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Lists;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One defect of one part in the net: a token in the place of its true state, and one in that of its revealed state. */
final class DefectNet {
    final Defect defect;
    final List<Place> states = new ArrayList<>();
    final List<Place> revealed = new ArrayList<>();
    final List<Transition> moves = new ArrayList<>();
    final NetBuilder net;

    private final Site site;
    private final Part part;
    /** Where sojourns are chosen by criteria: 1 + the index of the state whose sojourn has started, or 0. */
    private @Nullable Place started;

    DefectNet(Site site, Part part, Defect defect) {
        this.site = site;
        this.part = part;
        this.defect = defect;
        net = part.component.defects().size() == 1
                ? site.within(part)
                : site.within(part).subnet(defect.name());
        double[] start = Shares.on(scale(), defect.fields.start);
        for (int i = 0; i < start.length; i++) {
            states.add(net.place("state " + scale().state(i), start[i] >= 1 ? 1 : 0));
        }
        for (int i = 0; i < start.length; i++) {
            revealed.add(net.place("revealed " + scale().state(i), start[i] >= 1 ? 1 : 0));
        }
        if (site.starting != null && startsAtRandom(defect)) {
            TransitionBuilder draw = site.transition(net, "first state", Stage.DRAW)
                    .input(net.place("no state yet", 1))
                    .input(site.starting);
            IntStream.range(0, start.length).forEach(i -> draw.outcome(start[i], states.get(i), revealed.get(i)));
        }
    }

    static boolean startsAtRandom(Defect defect) {
        return Shares.certain(Shares.on(defect.deterioration().scale(), defect.fields.start)) < 0;
    }

    ConditionScale scale() {
        return defect.deterioration().scale();
    }

    /** It says that the other places are empty, since the engine tests bounds on single places fastest. */
    Guard in(List<Integer> indices, boolean known) {
        List<Place> places = known ? revealed : states;
        return indices.size() == 1
                ? places.get(indices.get(0)).marked()
                : Guard.all(IntStream.range(0, places.size())
                        .filter(i -> !indices.contains(i))
                        .mapToObj(i -> places.get(i).empty())
                        .toList());
    }

    /** A value for each true state. */
    Expression byState(IntToDoubleFunction value) {
        List<Expression> terms = new ArrayList<>();
        for (int i = 0; i < states.size(); i++) {
            double factor = value.applyAsDouble(i);
            if (factor != 0) {
                terms.add(
                        factor == 1
                                ? states.get(i).tokens()
                                : states.get(i).tokens().times(factor));
            }
        }
        return Expression.sum(terms);
    }

    /** Adds the moves. {@code protections} are the factors by which actions hold them back. */
    void addMoves(List<Expression> protections) {
        Defect.Fields f = defect.fields;
        List<Expression> factors = new ArrayList<>(protections);
        SettledValues settled = site.ties.zeroSojourns ? site.settledTogether : new SettledValues();
        List<Guard> running = new ArrayList<>();
        for (Spec.Case<Double> speed : f.speeds) {
            if (speed.value() == 0) {
                running.add(truly(speed.when()).not());
            } else {
                factors.add(truly(speed.when()).choose(speed.value(), 1));
            }
        }
        if (!running.isEmpty()) {
            factors.add(settled.add(net.place("not halted"), Guard.all(running).indicator())
                    .tokens());
        }
        if (!f.variants.isEmpty() && !f.variantsAreRates) {
            started = settled.add(net.place("sojourn started"), byState(i -> i + 1));
        }
        for (Defect.Wear wear : f.wear) {
            site.uses(wear.action(), part)
                    .forEach(uses -> factors.add(Expression.constant(1 / (1 - wear.share()))
                            .power(uses.tokens())
                            .min(1e100)));
        }
        List<Deterioration.Move> all = f.deterioration.moves();
        for (int m = 0; m < all.size(); m++) {
            Deterioration.Move move = all.get(m);
            String name = scale().state(move.from()) + " to " + scale().state(move.to());
            TransitionBuilder t = site.afterStart(site.transition(net, name, Stage.AGE))
                    .input(states.get(move.from()))
                    .output(states.get(move.to()));
            if (f.chances.isEmpty()) {
                delay(t, m, factors);
            } else if (f.chances.get(0).step() == 0) {
                Expression rate = lookUp(
                        f.chances.get(0).parents(), f.chances.get(0).tables().get(m), List.of());
                t.delay(Distribution.exponential(1)).speed(factors.stream().reduce(rate, Expression::times));
            } else {
                tries(t, f.chances.get(0), m, factors);
            }
            if (started != null) {
                // A move that ties with nothing ends its instant, so it can start the next sojourn itself.
                t.read(started, move.from() + 1)
                        .inhibitor(started, move.from() + 2)
                        .reset(started, site.ties.ofMoves ? 0 : move.to() + 1);
            }
            List<Guard> needs = needs(move.to());
            if (!needs.isEmpty() && (site.ties.ofCauses || !f.barriers.isEmpty())) {
                t.read(settled.add(
                        net.place(name + " is open"), Guard.all(needs).indicator()));
            } else {
                needs.forEach(t::guard);
            }
            moves.add(t);
        }
        if (!site.ties.zeroSojourns) {
            settled.addUpdate(site, net);
        }
    }

    /** What must hold for a state to be entered. */
    private List<Guard> needs(int state) {
        List<Guard> needs = new ArrayList<>();
        defect.fields.barriers.stream()
                .filter(barrier -> barrier.value() == state)
                .forEach(barrier -> needs.add(truly(barrier.when())));
        for (String cause : defect.fields.causes) {
            ConditionScale theirs = part.defect(cause).scale();
            needs.add(truly(Criterion.defect(cause).orWorse(theirs.state(Math.min(state, theirs.size() - 1)))));
        }
        return needs;
    }

    /** Makes the firing end the sojourn under way, whatever becomes of the state. */
    void restart(TransitionBuilder t) {
        t.resamples(moves.toArray(Transition[]::new));
        if (started != null) {
            t.reset(started);
        }
    }

    private void delay(TransitionBuilder t, int move, List<Expression> common) {
        Defect.Fields f = defect.fields;
        Distribution usual = f.deterioration.moves().get(move).delay();
        // A sojourn of 0 is still a timed move, so that it can be suppressed and resampled like any other.
        t.delay(usual.equals(Distribution.immediate()) ? Distribution.empirical(0) : usual);
        List<Expression> factors = new ArrayList<>(common);
        if (f.variantsAreRates) {
            Expression ratio = Expression.constant(1);
            for (int i = f.variants.size() - 1; i >= 0; i--) {
                double faster = usual.mean()
                        / f.variants.get(i).value().moves().get(move).delay().mean();
                ratio = truly(f.variants.get(i).when()).choose(Expression.constant(faster), ratio);
            }
            factors.add(ratio);
        } else {
            f.variants.forEach(variant -> t.delayWhen(
                    truly(variant.when()), variant.value().moves().get(move).delay()));
        }
        factors.stream().reduce(Expression::times).ifPresent(t::speed);
    }

    /** At speed s, a step is survived with the probability (1 - p)^s. */
    private void tries(TransitionBuilder t, Defect.Chances chances, int move, List<Expression> factors) {
        Expression chance = lookUp(chances.parents(), chances.tables().get(move), List.of());
        Expression one = Expression.constant(1);
        t.triesEvery(
                chances.step(),
                factors.stream()
                        .reduce(Expression::times)
                        .map(speed -> one.minus(one.minus(chance).power(speed)))
                        .orElse(chance));
    }

    private Expression lookUp(List<String> parents, Map<List<Integer>, Double> table, List<Integer> known) {
        if (known.size() == parents.size()) {
            return Expression.constant(table.getOrDefault(known, 0.0));
        }
        List<Place> places = part.defect(parents.get(known.size())).states;
        Expression chosen = lookUp(parents, table, Lists.plus(known, places.size() - 1));
        for (int i = places.size() - 2; i >= 0; i--) {
            chosen = places.get(i).marked().choose(lookUp(parents, table, Lists.plus(known, i)), chosen);
        }
        return chosen;
    }

    /** Makes the firing reveal the true state. */
    void reveal(TransitionBuilder t) {
        for (int i = 0; i < states.size(); i++) {
            t.reset(revealed.get(i), states.get(i).tokens());
        }
    }

    /** Makes the firing draw a rating. */
    void rate(TransitionBuilder t, List<List<Double>> matrix) {
        for (int j = 0; j < states.size(); j++) {
            int rating = j;
            t.reset(revealed.get(j)).outcome(byState(i -> matrix.get(i).get(rating)), revealed.get(j));
        }
    }

    /** Makes the firing set and reveal a state. Unless it is {@code anew}, a state that is better already stays. */
    void restore(TransitionBuilder t, int target, boolean anew) {
        for (int i = 0; i < states.size(); i++) {
            if (anew || i > target) {
                t.reset(states.get(i), i == target ? 1 : 0).reset(revealed.get(i), i == target ? 1 : 0);
            } else if (i == target) {
                Expression reached = byState(state -> state >= target ? 1 : 0);
                t.reset(states.get(i), reached).reset(revealed.get(i), reached);
            } else {
                t.reset(revealed.get(i), states.get(i).tokens());
            }
        }
    }

    /** The same for a drawn state. It uses the transition's one choice of outcomes. */
    void restore(TransitionBuilder t, double[] shares, boolean anew) {
        for (int j = 0; j < states.size(); j++) {
            int end = j;
            double better = Arrays.stream(shares, 0, j).sum();
            double stays = better > 1 - Shares.ROUNDING ? 0 : 1 - better;
            Expression weight = anew
                    ? Expression.constant(
                            j == 0
                                    ? Math.max(
                                            0,
                                            1
                                                    - Arrays.stream(shares, 1, shares.length)
                                                            .sum())
                                    : shares[j])
                    : byState(state -> state > end ? shares[end] : state == end ? stays : 0);
            t.reset(states.get(j)).reset(revealed.get(j));
            if (!weight.equals(Expression.constant(0))) {
                t.outcome(weight, states.get(j), revealed.get(j));
            }
        }
    }

    private Guard truly(Criterion criterion) {
        return site.guard(criterion, part, false);
    }
}
