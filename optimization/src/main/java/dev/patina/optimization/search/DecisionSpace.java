package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables of a search. Evolution sees only genes from 0 to 1, one a variable; this class gives them meaning. */
final class DecisionSpace implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Variable> variables;
    private final Map<String, Integer> positions = new LinkedHashMap<>();

    DecisionSpace(List<Variable> variables) {
        if (variables.isEmpty()) {
            throw new PatinaException("A search needs a variable. Give one, such as Variable.real(\"x\", 0, 1).");
        }
        this.variables = List.copyOf(variables);
        for (Variable variable : this.variables) {
            if (positions.putIfAbsent(variable.name(), positions.size()) != null) {
                throw new PatinaException("Two variables are named '" + variable.name() + "'. Rename one.");
            }
        }
    }

    List<String> names() {
        return List.copyOf(positions.keySet());
    }

    int size() {
        return variables.size();
    }

    List<Variable> variables() {
        return variables;
    }

    int position(String name) {
        return Mistakes.find("The search", "variable named", name, positions);
    }

    Variable variable(int position) {
        return variables.get(position);
    }

    /** How many there are; infinite if a variable is continuous. */
    double candidates() {
        return variables.stream().mapToDouble(Variable::values).reduce(1, (a, b) -> a * b);
    }

    /** The genes nearest to a candidate of another search, whose bounds may differ. */
    double[] nearest(Candidate candidate) {
        Map<String, Double> given = candidate.variables();
        Map<String, Object> values = new LinkedHashMap<>();
        for (Variable variable : variables) {
            if (!given.containsKey(variable.name())) {
                throw new PatinaException("The earlier front has no variable '" + variable.name()
                        + "'. Complete its points and give them with including.");
            }
            values.put(variable.name(), variable.withinBounds(candidate.shown(variable.name())));
        }
        return encode(values);
    }

    Candidate decode(double[] genes) {
        double[] values = new double[genes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = variables.get(i).decode(genes[i]);
        }
        return new Candidate(this, values);
    }

    double[] encode(Map<String, ?> values) {
        values.keySet().forEach(this::position);
        double[] genes = new double[size()];
        for (int i = 0; i < genes.length; i++) {
            Variable variable = variables.get(i);
            Object value = values.get(variable.name());
            if (value == null) {
                throw new PatinaException("The candidate has no value for '" + variable.name() + "'. Give it one.");
            }
            genes[i] = variable.encode(value);
        }
        return genes;
    }

    @Override
    public String toString() {
        return variables.toString();
    }
}
