package dev.patina.optimization.planning;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Seeds;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The fits behind a plan: one for each component, under its name, or one for the whole asset, under the empty name. */
final class PlanModels {
    private static final int DRAWS = 200;

    final Map<String, Fit> fits = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();

    private final Inspections records;
    private final PlanSettings settings;
    private final String poorRating;
    private final Execution execution;
    private final Map<String, Deterioration> models = new LinkedHashMap<>();

    PlanModels(Inspections records, PlanSettings settings, String poorRating, Execution execution) {
        this.records = records;
        this.settings = settings;
        this.poorRating = poorRating;
        this.execution = execution;
    }

    /** A component whose own records give no model borrows that of the whole asset. */
    Fit fit(String component) {
        Fit known = fits.get(component);
        if (known != null) {
            return known;
        }
        Fit fit;
        try {
            fit = Calibration.of(component.isEmpty() ? records : records.component(component))
                    .likelihood(settings.likelihood)
                    .execution(execution)
                    .simplifyRareStates(poorRating)
                    .compare(settings.families.toArray(Family[]::new))
                    .best();
            fit.model();
        } catch (PatinaException none) {
            if (component.isEmpty()) {
                throw none;
            }
            warnings.add(
                    "'" + component + "' is taken to deteriorate as the worst component of an asset does, since its"
                            + " own records give no model. " + none.getMessage());
            return fit("");
        }
        fits.put(component, fit);
        fit.warnings()
                .forEach(warning -> warnings.add((component.isEmpty() ? "" : "For '" + component + "': ") + warning));
        return fit;
    }

    /** The model on the records' own scale. */
    Deterioration model(String component) {
        return models.computeIfAbsent(
                component, name -> lifted(List.of(fit(name).model())).get(0));
    }

    /** The draws do not follow the plan's seed, so that nothing in the first year's programme does. */
    List<Deterioration> draws(String component, ConditionScale scale) {
        Fit fit = Objects.requireNonNull(fits.getOrDefault(component, fits.get("")));
        List<Deterioration> drawn = fit.draws(DRAWS, Seeds.derive(0, component));
        return scale.equals(drawn.get(0).scale()) ? drawn : lifted(drawn);
    }

    /**
     * Puts models whose scale joins rare states on the records' own. The ratings of a joined state all behave as it does,
     * and a move into it enters the commonest of them.
     */
    private List<Deterioration> lifted(List<Deterioration> joined) {
        ConditionScale fine = records.scale();
        ConditionScale coarse = joined.get(0).scale();
        if (fine.equals(coarse)) {
            return joined;
        }
        int[] counts = new int[fine.size()];
        for (Asset asset : records.assets()) {
            IntStream.range(0, asset.size()).forEach(rating -> counts[asset.state(rating)]++);
        }
        List<List<String>> members = IntStream.range(0, coarse.size())
                .mapToObj(state -> coarse.ratings(state).stream()
                        .map(rating -> fine.state(fine.indexOf(rating)))
                        .distinct()
                        .sorted(Comparator.comparingInt(member -> -counts[fine.indexOf(member)]))
                        .toList())
                .toList();
        return joined.stream()
                .map(model -> {
                    Deterioration.Builder graph = Deterioration.graph(fine);
                    model.moves()
                            .forEach(move -> members.get(move.from())
                                    .forEach(from -> graph.move(
                                            from, members.get(move.to()).get(0), move.delay())));
                    return graph.build();
                })
                .toList();
    }
}
