package dev.patina.optimization.search;

import java.util.List;
import java.util.Map;

/** The names, directions and labels of a front's variables and objectives, without the user's functions. */
record Axes(List<String> variables, List<String> objectives, List<Integer> signs, Map<String, Label> labels) {
    Axes(Problem<?> problem, Map<String, Label> labels) {
        this(
                problem.space().names(),
                problem.objectives().stream().map(Objective::name).toList(),
                problem.objectives().stream().map(Objective::sign).toList(),
                Map.copyOf(labels));
    }

    Label label(String name) {
        return labels.getOrDefault(name, new Label(name, ""));
    }
}
