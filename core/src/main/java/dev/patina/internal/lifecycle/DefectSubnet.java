package dev.patina.internal.lifecycle;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Lists;
import dev.patina.internal.asset.AssetModel.Case;
import dev.patina.internal.asset.AssetModel.Choice;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.asset.ComponentSpec.MoveSpec;
import dev.patina.internal.asset.ComponentSpec.MoveTable;
import dev.patina.internal.asset.ComponentSpec.Wear;
import dev.patina.internal.asset.Fact;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.lifecycle.NetLayout.DefectNodes;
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
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One defect of one instance: a token in the place of its true state, and one in that of its revealed state. */
final class DefectSubnet {
    static final String SOJOURN_STARTED = "sojourn started";
    private static final double ROUNDING = 1e-9;

    final DefectSpec defect;
    final List<Transition> moves = new ArrayList<>();

    private final List<Place> states = new ArrayList<>();
    private final List<Place> revealed = new ArrayList<>();
    private final NetBuilder net;
    private final CompilerContext context;
    private final ComponentInstance part;
    /** Where sojourns are chosen by criteria: 1 + the index of the state whose sojourn has started, or 0. */
    private @Nullable Place started;
    /** Marked during a sojourn that began before the start. Null if the time since then makes no difference. */
    private final @Nullable Place firstSojourn;

    DefectSubnet(CompilerContext context, ComponentInstance part, DefectSpec defect) {
        this.context = context;
        this.part = part;
        this.defect = defect;
        NetBuilder within = context.within(part);
        net = part.component.defects().size() == 1 ? within : within.subnet(defect.name());
        List<Double> start = context.get(defect.start());
        int known = certain(start);
        defect.states().forEach(name -> states.add(net.place("state " + name, states.size() == known ? 1 : 0)));
        defect.states().forEach(name -> revealed.add(net.place("revealed " + name, revealed.size() == known ? 1 : 0)));
        firstSojourn = context.start(part).firstDelays().isEmpty() ? null : net.place("first sojourn", 1);
        if (context.starting != null && known < 0) {
            TransitionBuilder draw = context.transition(net, "first state", EventOrder.DRAW)
                    .input(net.place("no state yet", 1))
                    .input(context.starting);
            IntStream.range(0, start.size()).forEach(i -> draw.outcome(start.get(i), states.get(i), revealed.get(i)));
        }
    }

    /** The one state whose probability is 1, or -1. */
    static int certain(List<Double> probabilities) {
        return IntStream.range(0, probabilities.size())
                .filter(i -> probabilities.get(i) >= 1)
                .findFirst()
                .orElse(-1);
    }

    DefectNodes nodes() {
        return new DefectNodes(List.copyOf(states), List.copyOf(revealed), List.copyOf(moves));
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

    /** Adds the moves. {@code protections} are the factors by which actions hold them back. */
    void addMoves(List<Expression> protections) {
        List<Expression> factors = new ArrayList<>(protections);
        SettledValues settled = context.ties.zeroSojourns ? context.settledTogether : new SettledValues();
        List<Guard> running = new ArrayList<>();
        for (Case<Double> speed : defect.speeds()) {
            if (context.get(speed.value()) == 0) {
                running.add(truly(speed.when()).not());
            } else {
                factors.add(truly(speed.when()).choose(context.get(speed.value()), 1));
            }
        }
        if (!running.isEmpty()) {
            factors.add(settled.add(net.place("not halted"), Guard.all(running).indicator())
                    .tokens());
        }
        if (!defect.casesAreRates()
                && defect.moves().stream().anyMatch(m -> !m.delay().cases().isEmpty())) {
            started = settled.add(net.place(SOJOURN_STARTED), nodes().byState(i -> i + 1));
        }
        for (Wear wear : defect.wear()) {
            Expression each = Expression.constant(1 / (1 - context.get(wear.share())));
            context.works(wear.action(), part)
                    .forEach(work -> factors.add(each.power(work.uses.tokens()).min(1e100)));
        }
        defect.moves().forEach(move -> addMove(move, factors, settled));
        if (!context.ties.zeroSojourns) {
            settled.addUpdate(context, net);
        }
    }

    private void addMove(MoveSpec move, List<Expression> factors, SettledValues settled) {
        String name =
                defect.states().get(move.from()) + " to " + defect.states().get(move.to());
        TransitionBuilder t = context.afterStart(context.transition(net, name, EventOrder.AGE));
        moves.add(t.input(states.get(move.from())).output(states.get(move.to())));
        if (move.table() == null) {
            delay(t, move.delay(), factors);
        } else {
            delay(t, move.table(), factors);
        }
        if (firstSojourn != null) {
            Distribution rest = context.start(part).firstDelays().get(moves.size() - 1);
            if (rest != null) {
                t.delayWhen(firstSojourn.marked(), rest);
            }
            t.reset(firstSojourn);
        }
        if (started != null) {
            // A move that ties with nothing ends its instant, so it can start the next sojourn itself.
            t.read(started, move.from() + 1).inhibitor(started, move.from() + 2);
            t.reset(started, context.ties.ofMoves ? 0 : move.to() + 1);
        }
        List<Guard> needs = needs(move.to());
        if (!needs.isEmpty() && (context.ties.ofCauses || !defect.needs().isEmpty())) {
            t.read(settled.add(net.place(name + " is open"), Guard.all(needs).indicator()));
        } else {
            needs.forEach(t::guard);
        }
    }

    /** What must hold for a state to be entered. */
    private List<Guard> needs(int state) {
        List<Guard> needs = new ArrayList<>();
        defect.needs().stream().filter(need -> need.state() == state).forEach(need -> needs.add(truly(need.when())));
        for (int cause : defect.causes()) {
            int size = part.defects.get(cause).states.size();
            List<Integer> reached =
                    IntStream.range(Math.min(state, size - 1), size).boxed().toList();
            needs.add(part.defects.get(cause).in(reached, false));
        }
        return needs;
    }

    /** Makes the firing end the sojourn under way, whatever becomes of the state. */
    void restart(TransitionBuilder t) {
        t.resamples(moves.toArray(Transition[]::new));
        if (started != null) {
            t.reset(started);
        }
        if (firstSojourn != null) {
            t.reset(firstSojourn);
        }
    }

    private void delay(TransitionBuilder t, Choice<Distribution> delay, List<Expression> common) {
        List<Expression> factors = new ArrayList<>(common);
        if (defect.casesAreRates()) {
            Distribution usual = context.get(delay.otherwise());
            t.delay(usual);
            factors.add(context.choose(delay, this::truly, other -> usual.mean() / other.mean()));
        } else {
            context.delay(t, delay, this::truly);
        }
        factors.stream().reduce(Expression::times).ifPresent(t::speed);
    }

    /** At speed s, a step is survived with the probability (1 - p)^s. */
    private void delay(TransitionBuilder t, MoveTable table, List<Expression> factors) {
        Expression value = lookUp(table.parents(), context.get(table.values()), List.of());
        double step = context.get(table.step());
        if (step == 0) {
            t.delay(Distribution.exponential(1)).speed(factors.stream().reduce(value, Expression::times));
        } else {
            Expression one = Expression.constant(1);
            Optional<Expression> speed = factors.stream().reduce(Expression::times);
            t.triesEvery(
                    step, speed.map(s -> one.minus(one.minus(value).power(s))).orElse(value));
        }
    }

    private Expression lookUp(List<Integer> parents, Map<List<Integer>, Double> table, List<Integer> known) {
        if (known.size() == parents.size()) {
            return Expression.constant(table.getOrDefault(known, 0.0));
        }
        List<Place> places = part.defects.get(parents.get(known.size())).states;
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

    /** Makes an inspection reveal the true state, or have a rating drawn. */
    void rate(TransitionBuilder inspect) {
        if (defect.misclassification() == null) {
            reveal(inspect);
            return;
        }
        List<List<Double>> matrix = context.get(defect.misclassification());
        Place unrated = net.place("unrated");
        inspect.output(unrated);
        TransitionBuilder t = context.transition(net, "rating", EventOrder.DRAW).input(unrated);
        for (int j = 0; j < states.size(); j++) {
            int rating = j;
            t.reset(revealed.get(j)).outcome(nodes().byState(i -> matrix.get(i).get(rating)), revealed.get(j));
        }
    }

    /** Makes the firing set and reveal a state. Unless it is {@code anew}, a state that is better already stays. */
    void restore(TransitionBuilder t, int target, boolean anew) {
        for (int i = 0; i < states.size(); i++) {
            if (anew || i > target) {
                t.reset(states.get(i), i == target ? 1 : 0).reset(revealed.get(i), i == target ? 1 : 0);
            } else if (i == target) {
                Expression reached = nodes().byState(state -> state >= target ? 1 : 0);
                t.reset(states.get(i), reached).reset(revealed.get(i), reached);
            } else {
                t.reset(revealed.get(i), states.get(i).tokens());
            }
        }
    }

    /** The same for a drawn state. It uses the transition's one choice of outcomes. */
    void restore(TransitionBuilder t, List<Double> probabilities, boolean anew) {
        double[] shares = probabilities.stream().mapToDouble(share -> share).toArray();
        double best = Math.max(0, 1 - Arrays.stream(shares, 1, shares.length).sum());
        for (int j = 0; j < states.size(); j++) {
            int end = j;
            double better = Arrays.stream(shares, 0, j).sum();
            double stays = better > 1 - ROUNDING ? 0 : 1 - better;
            Expression weight = anew
                    ? Expression.constant(j == 0 ? best : shares[j])
                    : nodes().byState(state -> state > end ? shares[end] : state == end ? stays : 0);
            t.reset(states.get(j)).reset(revealed.get(j));
            if (!weight.equals(Expression.constant(0))) {
                t.outcome(weight, states.get(j), revealed.get(j));
            }
        }
    }

    private Guard truly(Proposition<Fact> criterion) {
        return context.guard(criterion, part, false);
    }
}
