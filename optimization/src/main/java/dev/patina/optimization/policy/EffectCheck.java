package dev.patina.optimization.policy;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Candidate;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Stop;
import dev.patina.optimization.search.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the variables that change nothing which can ever happen. It changes one variable at a time in random candidates,
 * and compares their policies, leaving out the rules and actions that others always hide. Nothing is simulated.
 *
 * <p>A sample can miss an effect that needs a rare value in a user's function, or a rare choice of actions. Where the
 * search has either, an idle variable is warned about; otherwise it is refused.
 */
final class EffectCheck {
    private static final int TRIES = 300;
    private static final String CAUSE = "what it sets is set again by another, or never applies, as when other"
            + " intervals cover every state or another action always takes precedence. Leave it out, or remove what"
            + " hides it.";

    private final PolicySpace space;
    private final Search<Candidate> maker;
    private final List<Candidate> drawn = new ArrayList<>();

    private EffectCheck(PolicySpace space) {
        this.space = space;
        maker = maker(space.variables());
    }

    /** Returns the warnings. */
    static List<String> run(PolicySpace space) {
        var check = new EffectCheck(space);
        List<String> warnings = new ArrayList<>();
        for (Variable variable : space.variables()) {
            boolean fixed = maker(List.of(variable)).run().stop() == Stop.EXHAUSTED;
            String name = variable.name();
            if (fixed || check.hasEffect(name)) {
                continue;
            }
            if (!space.custom()
                    && space.choices().stream().allMatch(choice -> choice.name().equals(name))) {
                throw new PatinaException("The variable '" + name + "' has no effect: " + CAUSE);
            }
            warnings.add("The variable '" + name + "' had no effect in " + TRIES + " random candidates, so its"
                    + " values may be arbitrary. Unless it acts only on rare ones, " + CAUSE);
        }
        return warnings;
    }

    /** Only a search makes candidates. This one stops at its first. */
    private static Search<Candidate> maker(List<Variable> variables) {
        return Search.over(variables)
                .minimize("none of " + variables, candidate -> 0)
                .population(4)
                .evaluations(1)
                .execution(Execution.threads(1));
    }

    private boolean hasEffect(String name) {
        for (int i = 0; i < TRIES; i++) {
            Map<String, Double> values = new HashMap<>(draw(i).variables());
            values.put(name, draw(i + 1).get(name));
            if (!values.equals(draw(i).variables())
                    && differ(draw(i), maker.including(values).run().knee().candidate())) {
                return true;
            }
        }
        return false;
    }

    private Candidate draw(int index) {
        if (index == drawn.size()) {
            drawn.add(maker.seed(index).run().knee().candidate());
        }
        return drawn.get(index);
    }

    private boolean differ(Candidate one, Candidate other) {
        try {
            return !effective(one).equals(effective(other));
        } catch (RuntimeException failed) {
            return true; // The search reports a policy that cannot be made, with its candidate.
        }
    }

    private Policy effective(Candidate candidate) {
        LifeCycle life = space.life().policy(space.policy(candidate));
        var settings = Internals.of(life);
        Policy policy = IntervalRules.effective(life);
        for (Action action : life.policy().actions()) {
            Criterion ordered = settings.preferredTo(action).stream()
                    .filter(rival -> !settings.canBeHeldUp(rival))
                    .map(rival -> settings.trigger(rival).not())
                    .reduce(settings.trigger(action), Criterion::and);
            policy = settings.canHold(ordered, action) ? policy : space.without(action, policy);
        }
        return policy;
    }
}
