package dev.patina.optimization.policy;

import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Candidate;
import dev.patina.optimization.search.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The policies that a search may try: what each variable does to the policy it starts from. */
record Variants(Policy start, List<Variable> variables, List<Situation> situations, List<Decision> decisions)
        implements Serializable {
    private static final Criterion NEVER = Criterion.always().not();

    Variants(Policy start) {
        this(start, List.of(), List.of(), List.of());
    }

    Variants with(Variable variable, Decision decision) {
        return new Variants(start, declared(variable), situations, Lists.plus(decisions, decision));
    }

    /** An option takes the place of the policy's action of the same name, or else comes after its actions. */
    Variants with(Situation situation) {
        Policy policy = start;
        for (Action option : situation.options()) {
            policy = policy.actions().stream().anyMatch(action -> action.name().equals(option.name()))
                    ? changed(policy, option.name(), action -> option)
                    : policy.action(option);
        }
        return new Variants(policy, declared(situation.variable()), Lists.plus(situations, situation), decisions);
    }

    /** It keeps actions that are never ordered, so that all candidates can be asked the same questions. */
    Policy policy(Candidate candidate) {
        Policy policy = start.withActions(start.actions().stream()
                .map(action -> triggered(action, candidate))
                .toList());
        for (Decision decision : decisions) {
            policy = decision.apply(policy, candidate);
        }
        return policy;
    }

    /** The same policy without the actions that were chosen nowhere, unless other work takes them in. */
    Policy trimmed(Candidate candidate, LifeCycle lifeCycle) {
        Policy policy = policy(candidate);
        for (Action action : policy.actions()) {
            if (situations.stream().anyMatch(s -> s.offers(action))
                    && chosen(action, candidate).isEmpty()) {
                Policy without = policy.withActions(policy.actions().stream()
                        .filter(other -> !other.equals(action))
                        .toList());
                policy = fits(without, lifeCycle) ? without : policy;
            }
        }
        return policy;
    }

    private static boolean fits(Policy policy, LifeCycle lifeCycle) {
        try {
            lifeCycle.policy(policy);
            return true;
        } catch (PatinaException stillNeeded) {
            return false;
        }
    }

    private Action triggered(Action action, Candidate candidate) {
        List<Situation> offering =
                situations.stream().filter(s -> s.offers(action)).toList();
        List<Situation> chosen = chosen(action, candidate);
        if (offering.isEmpty()) {
            return action;
        }
        if (!chosen.isEmpty() && offering.stream().noneMatch(s -> s.state().isEmpty())) {
            return action.in(chosen.stream().map(Situation::state).toList());
        }
        Action anyState = offering.stream()
                .filter(s -> !s.state().isEmpty())
                .findFirst()
                .map(s -> action.in(s.scale()))
                .orElse(action);
        return anyState.when(
                chosen.stream().map(Situation::criterion).reduce(Criterion::or).orElse(NEVER));
    }

    private List<Situation> chosen(Action action, Candidate candidate) {
        return situations.stream().filter(s -> s.chooses(action, candidate)).toList();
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
