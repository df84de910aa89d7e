package dev.patina.optimization.search;

import dev.patina.internal.Mistakes;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The names, directions and labels of a front's variables and objectives, without the user's functions. */
record FrontSchema(List<String> variables, List<String> objectives, List<Integer> signs, Map<String, AxisLabel> labels)
        implements Serializable {
    FrontSchema(Problem<?> problem, Map<String, AxisLabel> labels) {
        this(
                problem.space().names(),
                problem.objectives().stream().map(Objective::name).toList(),
                problem.objectives().stream().map(Objective::sign).toList(),
                Map.copyOf(labels));
    }

    int sign(String objective) {
        if (!objectives.contains(objective)) {
            throw Mistakes.unknown("The search", "objective named", objective, objectives);
        }
        return signs.get(objectives.indexOf(objective));
    }

    AxisLabel label(String name) {
        return labels.getOrDefault(name, new AxisLabel(name, ""));
    }
}
