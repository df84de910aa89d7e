package dev.patina.optimization.search;

import dev.patina.PatinaException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables of a search. Evolution sees only genes from 0 to 1, one a variable; this class gives them meaning. */
final class Space {
    private final List<Variable> variables;
    private final Map<String, Integer> positions = new LinkedHashMap<>();

    Space(List<Variable> variables) {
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

    Candidate decode(double[] genes) {
        double[] values = new double[genes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = variables.get(i).decode(genes[i]);
        }
        return new Candidate(positions, values);
    }

    double[] encode(Map<String, ? extends Number> values) {
        values.keySet().forEach(name -> Names.find("variable", name, positions));
        double[] genes = new double[size()];
        for (int i = 0; i < genes.length; i++) {
            Variable variable = variables.get(i);
            Number value = values.get(variable.name());
            if (value == null) {
                throw new PatinaException("The candidate has no value for '" + variable.name() + "'. Give it one.");
            }
            genes[i] = variable.encode(value.doubleValue());
        }
        return genes;
    }

    @Override
    public String toString() {
        return variables.toString();
    }
}
