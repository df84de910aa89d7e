package dev.patina.testing.lifecycle;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.simulation.Estimate;
import dev.patina.testing.lifecycle.LifeFigures.Figure;
import dev.patina.testing.lifecycle.PlainCase.Flaw;
import dev.patina.testing.lifecycle.PlainCase.Move;
import dev.patina.testing.lifecycle.PlainCase.Part;
import dev.patina.testing.lifecycle.PlainCase.Treatment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * States a {@link PlainCase} in the library's public types, and reads the results under the keys of {@link
 * PlainSimulator}. On the way in, times and costs are multiplied by a factor and every name is translated.
 */
public record PlainCaseAdapter(double time, double money, UnaryOperator<String> names) {
    public static final PlainCaseAdapter AS_STATED = new PlainCaseAdapter(1, 1, name -> name);

    public LifeCycle lifeCycle(PlainCase plain) {
        var structure = Structure.of(
                name("structure"),
                plain.components.stream().map(this::component).toList());
        LifeCycle life = LifeCycle.of(structure, policy(plain))
                .years(plain.years * time)
                .discountRate(Math.pow(1 + plain.discountRate, 1 / time) - 1)
                .sojourn(plain.sojourn)
                .execution(Execution.threads(1));
        for (var tracked : plain.track.entrySet()) {
            life = life.track(name(tracked.getKey()), criterion(tracked.getValue()));
        }
        return life;
    }

    public LifeFigures run(PlainCase plain, int lives) {
        return figures(plain, lifeCycle(plain).run(lives));
    }

    public LifeFigures totals(PlainCase plain, int lives) {
        return figures(plain, lifeCycle(plain).totals(lives));
    }

    /** In the case's own units. A full result adds the figures of each action, component and defect. */
    public LifeFigures figures(PlainCase plain, LifeCycleTotals totals) {
        LifeFigures figures = LifeFigures.of(estimates(plain, totals));
        figures.byName().replaceAll((name, figure) -> {
            double unit = name.startsWith("years") ? time : name.contains("Cost") ? money : 1;
            return new Figure(figure.mean() / unit, figure.deviation() / unit);
        });
        return figures;
    }

    private Map<String, Estimate> estimates(PlainCase plain, LifeCycleTotals totals) {
        Map<String, Estimate> figures = new TreeMap<>();
        figures.put("meanCondition", totals.meanCondition());
        figures.put("discountedCost", totals.discountedCost());
        figures.put("totalCost", totals.totalCost());
        figures.put("inspections", totals.inspections());
        figures.put("years under works", totals.yearsUnderWorks());
        plain.actions.forEach(action -> figures.put("count " + action.name, totals.count(name(action.name))));
        for (String tracked : plain.track.keySet()) {
            figures.put("years " + tracked, totals.years(name(tracked)));
            figures.put("years revealed " + tracked, totals.revealedYears(name(tracked)));
            figures.put("reached " + tracked, totals.reached(name(tracked)).probability());
        }
        if (totals instanceof LifeCycleResult result) {
            plain.actions.forEach(a -> figures.put("totalCost " + a.name, result.totalCost(name(a.name))));
            double year = PlainSimulator.PROFILE_YEAR * time;
            figures.put("condition in the profile", result.condition().at(year));
            for (Treatment action : plain.actions) {
                figures.put(
                        "totalCost in the profile " + action.name,
                        result.cumulativeCost(name(action.name)).at(year));
            }
            for (Part part : plain.components) {
                var component = result.component(name(part.name));
                figures.put("discountedCost " + part.name, component.discountedCost());
                figures.put("years under works " + part.name, component.yearsUnderWorks());
                for (Flaw flaw : part.defects) {
                    var defect = component.defect(name(flaw.name));
                    for (int state = 0; state < flaw.states; state++) {
                        String key = part.name + "." + flaw.name + " in " + state;
                        figures.put("years " + key, defect.years(state(state)));
                        figures.put("years revealed " + key, defect.revealedYears(state(state)));
                    }
                }
            }
        }
        return figures;
    }

    public Policy policy(PlainCase plain) {
        Policy policy = plain.inspectEvery == null
                ? Policy.none()
                : Policy.inspectEvery(years(plain.inspectEvery)).inspectionCost(plain.inspectionCost * money);
        for (var interval : plain.intervalWhen) {
            policy = policy.intervalWhen(criterion(interval.criterion()), years(interval.value()));
        }
        for (var matrix : plain.misrating.entrySet()) {
            policy = policy.misrating(name(matrix.getKey()), matrix.getValue());
        }
        return policy.crew(plain.crew)
                .withActions(plain.actions.stream()
                        .map(action -> withEffects(withVisit(ordered(action), action), action))
                        .toList());
    }

    public Deterioration model(int states, List<Move> moves) {
        var graph = Deterioration.graph(ConditionScale.bestFirst(
                IntStream.range(0, states).mapToObj(this::state).toList()));
        moves.forEach(move -> graph.move(state(move.from()), state(move.to()), years(move.delay())));
        return graph.build();
    }

    private Component component(Part part) {
        Component component = Component.named(
                        name(part.name), part.defects.stream().map(this::defect).toList())
                .count(part.count);
        for (String other : part.beside) {
            component = component.beside(name(other));
        }
        return part.partOf == null ? component : component.partOf(name(part.partOf));
    }

    private Defect defect(Flaw flaw) {
        Defect defect = Defect.named(name(flaw.name), model(flaw.states, flaw.moves));
        defect = flaw.startIn == null ? defect : defect.startIn(chances(flaw.startIn));
        defect = flaw.notBeyond == null ? defect : defect.notBeyond(name(flaw.notBeyond));
        for (var when : flaw.ratesWhen) {
            defect = defect.ratesWhen(criterion(when.criterion()), model(flaw.states, when.value()));
        }
        for (var when : flaw.sojournsWhen) {
            defect = defect.sojournsWhen(criterion(when.criterion()), model(flaw.states, when.value()));
        }
        for (var when : flaw.speedWhen) {
            defect = defect.speedWhen(criterion(when.criterion()), when.value());
        }
        for (var when : flaw.needs) {
            defect = defect.needs(state(when.value()), criterion(when.criterion()));
        }
        for (var by : flaw.shortenedBy.entrySet()) {
            defect = defect.shortenedBy(action(by.getKey()), by.getValue());
        }
        return defect;
    }

    private Action ordered(Treatment plain) {
        Action action = action(plain.name).on(name(plain.on));
        action = plain.when == null ? action : action.when(criterion(plain.when));
        action = plain.every == 0 ? action : action.every(plain.every * time);
        action = plain.preventive ? action.preventive() : action;
        action = plain.alongside ? action.alongside() : action;
        action = plain.atMost == 0 ? action : action.atMost(plain.atMost);
        action = plain.notWithin == 0 ? action : action.notWithin(plain.notWithin * time);
        return plain.cancels.isEmpty() ? action : action.cancels(actions(plain.cancels));
    }

    private Action withVisit(Action ordered, Treatment plain) {
        Action action = ordered.cost(plain.cost * money).setUpCost(plain.setUpCost * money);
        action = plain.waits == null ? action : action.waits(years(plain.waits));
        action = plain.takes == null ? action : action.takes(years(plain.takes));
        for (var when : plain.costWhen) {
            action = action.costWhen(criterion(when.criterion()), when.value() * money);
        }
        for (var when : plain.takesWhen) {
            action = action.takesWhen(criterion(when.criterion()), years(when.value()));
        }
        for (var when : plain.onNeighbours) {
            action = when.value().equals(plain.name)
                    ? action.onNeighbours(criterion(when.criterion()))
                    : action.onNeighbours(action(when.value()), criterion(when.criterion()));
        }
        for (var when : plain.beneath) {
            action = action.beneath(action(when.value()), criterion(when.criterion()));
        }
        return plain.onNeighboursInNeed ? action.onNeighboursInNeed() : action;
    }

    private Action withEffects(Action visit, Treatment plain) {
        Action action = plain.replaces ? visit.replaces() : visit;
        for (var restoring : plain.restore.entrySet()) {
            action = action.restore(name(restoring.getKey()), chances(restoring.getValue()));
        }
        action = plain.suppressFor == null ? action : action.suppressFor(years(plain.suppressFor));
        action = plain.slowBy == null ? action : action.slowBy(distribution(plain.slowBy, 1), years(plain.slowFor));
        if (!plain.protecting.isEmpty()) {
            action = action.protecting(plain.protecting.stream().map(names).toArray(String[]::new));
        }
        return plain.renews.isEmpty() ? action : action.renews(actions(plain.renews));
    }

    private Criterion criterion(PlainCriterion plain) {
        if (plain instanceof PlainCriterion.In in) {
            var subject = in.component() == null
                    ? Criterion.defect(name(in.defect()))
                    : Criterion.defect(name(in.component()), name(in.defect()));
            return subject.in(in.states().stream().map(this::state).toList());
        } else if (plain instanceof PlainCriterion.Done done) {
            return Criterion.done(action(done.action()), done.times());
        } else if (plain instanceof PlainCriterion.And and) {
            return criterion(and.left()).and(criterion(and.right()));
        } else if (plain instanceof PlainCriterion.Or or) {
            return criterion(or.left()).or(criterion(or.right()));
        }
        return plain instanceof PlainCriterion.Not not ? criterion(not.of()).not() : Criterion.always();
    }

    private Distribution years(PlainVariate plain) {
        return distribution(plain, time);
    }

    private static Distribution distribution(PlainVariate plain, double factor) {
        if (plain instanceof PlainVariate.Weibull w) {
            return w.shape() == 1
                    ? Distribution.exponential(1 / (w.scale() * factor))
                    : Distribution.weibull(Distribution.scale(w.scale() * factor), Distribution.shape(w.shape()));
        }
        return plain instanceof PlainVariate.Triangular t
                ? Distribution.triangular(t.min() * factor, t.mode() * factor, t.max() * factor)
                : Distribution.deterministic(((PlainVariate.Fixed) plain).value() * factor);
    }

    private Map<String, Double> chances(double[] byState) {
        Map<String, Double> chances = new LinkedHashMap<>();
        IntStream.range(0, byState.length).filter(i -> byState[i] > 0).forEach(i -> chances.put(state(i), byState[i]));
        return chances;
    }

    private Action[] actions(List<String> plain) {
        return plain.stream().map(this::action).toArray(Action[]::new);
    }

    /** Other actions are referred to by their names alone. */
    private Action action(String plain) {
        return Action.named(name(plain));
    }

    private String state(int index) {
        return name(String.valueOf(index));
    }

    private String name(String plain) {
        return names.apply(plain);
    }
}
