package dev.patina.optimization.policy;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.Lists;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Candidate;
import dev.patina.optimization.search.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The policies that a search may try: what each variable does to the policy it starts from.
 *
 * @param life the life cycle with the policy as it was given
 * @param start that policy with all the options
 * @param custom whether a decision is the user's own function
 */
record PolicySpace(
        LifeCycle life,
        Policy start,
        List<Variable> variables,
        List<ActionChoice> choices,
        List<Decision> decisions,
        boolean custom)
        implements Serializable {
    private static final Criterion NEVER = Criterion.always().not();

    PolicySpace(LifeCycle life) {
        this(life, life.policy(), List.of(), List.of(), List.of(), false);
    }

    PolicySpace with(Variable variable, Decision decision, boolean usersOwn) {
        return new PolicySpace(
                life, start, declared(variable), choices, Lists.plus(decisions, decision), custom || usersOwn);
    }

    /** An option takes the place of the policy's action of the same name, or else comes after its actions. */
    PolicySpace with(ActionChoice choice) {
        Policy policy = start;
        for (Action option : choice.options()) {
            checkSameWork(option);
            policy = policy.actions().stream().anyMatch(action -> action.name().equals(option.name()))
                    ? changed(policy, option.name(), action -> option)
                    : policy.action(option);
        }
        return new PolicySpace(
                life, policy, declared(choice.variable()), Lists.plus(choices, choice), decisions, custom);
    }

    private void checkSameWork(Action option) {
        if (choices.stream()
                .flatMap(choice -> choice.options().stream())
                .anyMatch(other ->
                        other.name().equals(option.name()) && !work(other).equals(work(option)))) {
            throw new PatinaException("Two different options, or options for two components, are named '"
                    + option.name() + "'. A policy has one action of a name, so give each its own.");
        }
    }

    /** The action apart from when it is ordered. */
    private Action work(Action action) {
        List<Component> components = life.structure().components();
        return withTrigger(components.size() == 1 ? action.on(components.get(0).name()) : action, NEVER);
    }

    /** It keeps actions that are never ordered, so that all candidates can be asked the same questions. */
    Policy policy(Candidate candidate) {
        Policy policy = start.withActions(start.actions().stream()
                .map(action -> triggered(action, candidate))
                .toList());
        if (!choices.isEmpty() && !start.actions().stream().allMatch(this::offered)) {
            policy = withRoomForChoices(policy, candidate);
        }
        for (Decision decision : decisions) {
            policy = decision.apply(policy, candidate);
        }
        return policy;
    }

    /** The same policy without the actions that were chosen nowhere, unless other work takes them in. */
    Policy trimmed(Candidate candidate) {
        Policy policy = policy(candidate);
        for (Action action : policy.actions()) {
            policy = offered(action) && chosen(action, candidate).isEmpty() ? without(action, policy) : policy;
        }
        return policy;
    }

    /** The policy stays as it is if other work takes the action in. */
    Policy without(Action action, Policy policy) {
        try {
            List<Action> others = policy.actions().stream()
                    .filter(other -> !other.equals(action))
                    .toList();
            return life.policy(policy.withActions(others)).policy();
        } catch (PatinaException stillNeeded) {
            return policy;
        }
    }

    private Action triggered(Action action, Candidate candidate) {
        if (!offered(action)) {
            return action;
        }
        List<ActionChoice> chosen = chosen(action, candidate);
        if (!chosen.isEmpty() && keepsCriterion(action) && chosen.stream().allMatch(s -> canHoldIn(s, action))) {
            return action.in(chosen.stream().map(ActionChoice::state).toList());
        }
        var findings = chosen.stream().map(s -> trigger(s, action));
        return withTrigger(action, findings.reduce(Criterion::or).orElse(NEVER));
    }

    /** An option that is offered only by state keeps its own criterion, in the states in which that can hold. */
    private Criterion trigger(ActionChoice choice, Action option) {
        return keepsCriterion(option) && canHoldIn(choice, option)
                ? Internals.of(life).trigger(option.in(choice.state()))
                : choice.criterion();
    }

    private boolean keepsCriterion(Action option) {
        return choices.stream().noneMatch(s -> s.offers(option) && s.state().isEmpty());
    }

    private boolean canHoldIn(ActionChoice choice, Action option) {
        return Internals.of(life).canHold(Internals.of(life).trigger(option.in(choice.state())), option);
    }

    /** Actions that are not searched give way to a chosen one wherever they would otherwise always be ordered instead. */
    private Policy withRoomForChoices(Policy chosen, Candidate candidate) {
        // The decisions are still to come, and may be what gives the policy its inspections.
        var settings = Internals.of(life.policy(chosen.inspectingEvery(1)));
        Policy policy = chosen;
        for (int i = 0; i < start.actions().size(); i++) {
            Action option = start.actions().get(i);
            List<Action> rivals = settings.preferredTo(chosen.actions().get(i)).stream()
                    .filter(rival -> !offered(rival) && !settings.canBeHeldUp(rival))
                    .toList();
            for (ActionChoice choice : chosen(option, candidate)) {
                Criterion finding = trigger(choice, option);
                Criterion free =
                        rivals.stream().map(r -> settings.trigger(r).not()).reduce(finding, Criterion::and);
                for (Action rival : settings.canHold(free, option) ? List.<Action>of() : rivals) {
                    if (settings.canHold(finding.and(settings.trigger(rival)), option)) {
                        UnaryOperator<Action> giveWay =
                                a -> withTrigger(a, settings.trigger(a).and(finding.not()));
                        policy = changed(policy, rival.name(), giveWay);
                    }
                }
            }
        }
        return policy;
    }

    private Action withTrigger(Action action, Criterion trigger) {
        return Internals.of(life).withTrigger(action, trigger);
    }

    private boolean offered(Action action) {
        return choices.stream().anyMatch(s -> s.offers(action));
    }

    private List<ActionChoice> chosen(Action action, Candidate candidate) {
        return choices.stream().filter(s -> s.chooses(action, candidate)).toList();
    }

    private List<Variable> declared(Variable variable) {
        if (variables.stream().anyMatch(other -> other.name().equals(variable.name()))) {
            throw new PatinaException("The search already varies '" + variable.name() + "'. Give each variable once.");
        }
        return Lists.plus(variables, variable);
    }

    static Policy changed(Policy policy, String action, UnaryOperator<Action> change) {
        List<Action> actions = new ArrayList<>(policy.actions());
        actions.replaceAll(one -> one.name().equals(action) ? change.apply(one) : one);
        return policy.withActions(actions);
    }
}
