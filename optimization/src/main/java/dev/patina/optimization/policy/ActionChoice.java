package dev.patina.optimization.policy;

import dev.patina.maintenance.Action;
import dev.patina.maintenance.Criterion;
import dev.patina.optimization.search.Candidate;
import dev.patina.optimization.search.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A finding of an inspection, and the actions among which a variable chooses for it.
 *
 * @param state the state that the criterion means, if it speaks of a component's only defect; otherwise empty
 */
record ActionChoice(String name, Criterion criterion, String state, List<Action> options) implements Serializable {
    static final String NOTHING = "nothing";

    Variable variable() {
        return Variable.choice(
                name,
                Stream.concat(Stream.of(NOTHING), options.stream().map(Action::name))
                        .toList());
    }

    boolean offers(Action action) {
        return options.stream().anyMatch(option -> option.name().equals(action.name()));
    }

    boolean chooses(Action action, Candidate candidate) {
        return candidate.choice(name).equals(action.name());
    }
}
