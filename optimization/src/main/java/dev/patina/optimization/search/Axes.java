package dev.patina.optimization.search;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The names, directions and labels of a front's variables and objectives, without the user's functions. */
record Axes(List<String> variables, List<String> objectives, List<Integer> signs, Map<String, Label> labels)
        implements Serializable {
    Axes(Problem<?> problem, Map<String, Label> labels) {
        this(
                problem.space().names(),
                problem.objectives().stream().map(Objective::name).toList(),
                problem.objectives().stream().map(Objective::sign).toList(),
                Map.copyOf(labels));
    }

    int sign(String objective) {
        if (!objectives.contains(objective)) {
            throw Names.unknown("objective", objective, objectives);
        }
        return signs.get(objectives.indexOf(objective));
    }

    Label label(String name) {
        return labels.getOrDefault(name, new Label(name, ""));
    }
}
