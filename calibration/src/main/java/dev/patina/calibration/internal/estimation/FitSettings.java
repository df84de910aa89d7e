package dev.patina.calibration.internal.estimation;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.likelihood.Parameterization;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.EntryAssumption;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a user has said about a fit. Each collection is replaced, and never changed. */
public final class FitSettings extends CopyOnWrite {
    private static final long serialVersionUID = 1;

    public Map<Integer, SojournFamily> families = Map.of();
    /** The known parameters, by state. */
    public Map<Integer, Map<String, Double>> fixed = Map.of();
    /** Empty for a chain. */
    public List<Parameterization> moves = List.of();
    /** Whether each is a category. */
    public Map<String, Boolean> covariates = Map.of();

    public EntryAssumption likelihood = EntryAssumption.HISTORY;
    public Weighting weighting = Weighting.NONE;
    /** How the fit departs from what was asked, for its warnings. */
    public List<String> notes = List.of();
    /** Whether even a fit of one family gives rare states a simpler one. */
    public boolean simplify;
    /** A rating that rare states are not joined across, or empty. */
    public String threshold = "";

    public Execution execution = Execution.allCores();

    public PanelData data(Inspections records) {
        return new PanelData(records, weighting, covariates, fitsImprovements());
    }

    public boolean fitsImprovements() {
        return moves.stream().anyMatch(move -> move.to() < move.from());
    }

    /** A copy of one of these maps with one more entry, in order. */
    public static <K, V> Map<K, V> plus(Map<K, V> map, K key, V value) {
        Map<K, V> more = new LinkedHashMap<>(map);
        more.put(key, value);
        return more;
    }

    /** The moves of the model, if states without a family of their own have this one. */
    List<Parameterization> forms(ConditionScale scale, SojournFamily usual) {
        if (!moves.isEmpty()) {
            if (usual != SojournFamily.EXPONENTIAL || !families.isEmpty() || !fixed.isEmpty()) {
                throw new PatinaException("A model with its own set of moves is a Markov model. Fit it with"
                        + " Family.EXPONENTIAL, and fix a rate with move(from, to, rate).");
            }
            return moves;
        }
        List<Parameterization> forms = new ArrayList<>();
        for (int k = 0; k < scale.size() - 1; k++) {
            SojournFamily family = families.getOrDefault(k, usual);
            Map<String, Double> given = fixed.getOrDefault(k, Map.of());
            for (String name : given.keySet()) {
                if (!family.parameters.contains(name)) {
                    throw new PatinaException("The '" + name + "' of state '" + scale.state(k) + "' is fixed, but the "
                            + family.label() + " family has " + Text.quoted(family.parameters)
                            + ". Set the state's family with family(state, family).");
                }
            }
            forms.add(new Parameterization(k, k + 1, family, given, false));
        }
        return forms;
    }
}
