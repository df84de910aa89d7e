package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a user has said about a fit. Changed only between being copied and being handed to a new calibration. */
final class Settings {
    final Map<Integer, Family> families = new HashMap<>();
    /** By state. Each inner map is immutable. */
    final Map<Integer, Map<String, Double>> fixed = new HashMap<>();
    /** Empty for a chain. */
    final List<Form> moves = new ArrayList<>();
    /** Whether each is a category. */
    final Map<String, Boolean> covariates = new LinkedHashMap<>();

    Likelihood likelihood = Likelihood.HISTORY;
    Weighting weighting = Weighting.NONE;
    /** Says that a weight and a frequency were both given; otherwise empty. */
    String replaced = "";

    Execution execution = Execution.allCores();

    Settings copy() {
        Settings copy = new Settings();
        copy.families.putAll(families);
        copy.fixed.putAll(fixed);
        copy.moves.addAll(moves);
        copy.covariates.putAll(covariates);
        copy.likelihood = likelihood;
        copy.weighting = weighting;
        copy.replaced = replaced;
        copy.execution = execution;
        return copy;
    }

    boolean fitsImprovements() {
        return moves.stream().anyMatch(move -> move.to() < move.from());
    }

    /** The moves of the model, if states without a family of their own have this one. */
    List<Form> forms(ConditionScale scale, Family usual) {
        if (!moves.isEmpty()) {
            if (usual != Family.EXPONENTIAL || !families.isEmpty() || !fixed.isEmpty()) {
                throw new PatinaException("A model with its own set of moves is a Markov model. Fit it with"
                        + " Family.EXPONENTIAL, and fix a rate with move(from, to, rate).");
            }
            return moves;
        }
        List<Form> forms = new ArrayList<>();
        for (int k = 0; k < scale.size() - 1; k++) {
            Family family = families.getOrDefault(k, usual);
            Map<String, Double> given = fixed.getOrDefault(k, Map.of());
            for (String name : given.keySet()) {
                if (!family.parameters.contains(name)) {
                    throw new PatinaException("The '" + name + "' of state '" + scale.state(k) + "' is fixed, but the "
                            + family.label() + " family has " + Text.quoted(family.parameters)
                            + ". Set the state's family with family(state, family).");
                }
            }
            forms.add(new Form(k, k + 1, family, given, false));
        }
        return forms;
    }
}
