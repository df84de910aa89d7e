package dev.patina.calibration.fit;

import static dev.patina.calibration.internal.estimation.FitSettings.plus;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.estimation.FitSettings;
import dev.patina.calibration.internal.estimation.PanelEstimator;
import dev.patina.calibration.internal.estimation.RareStates;
import dev.patina.calibration.internal.likelihood.Parameterization;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.calibration.internal.panel.EntryAssumption;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.internal.panel.Weighted;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.Inspections;
import dev.patina.distribution.Distribution;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Fits a deterioration model to inspection records, by exact maximum likelihood.
 *
 * <pre>{@code
 * Deterioration model = Calibration.of(records).fit(Family.WEIBULL).model();
 * Fit best = Calibration.of(records).covariate("traffic").category("material").compare().best();
 * }</pre>
 *
 * <p>An asset may change state at any time between two inspections, and more than once. Starting values come from the
 * records. Instances are immutable and thread safe: each setter returns a copy.
 */
@SuppressWarnings("exports")
public final class Calibration extends Weighted {
    private static final int MOST_STATES = 30;
    private static final int MOST_MOVES = 100;
    private static final int MOST_GROUPS = 1000;

    private final Inspections records;
    private final FitSettings settings;

    private Calibration(Inspections records, FitSettings settings) {
        super(settings.weighting);
        if (records.scale().size() > MOST_STATES) {
            throw new PatinaException("A fit takes at most " + MOST_STATES + " states, not "
                    + records.scale().size() + ". Join ratings, or cut the index into bands.");
        }
        this.records = records;
        this.settings = settings;
    }

    /** A calibration on these records. */
    public static Calibration of(Inspections records) {
        return new Calibration(records, new FitSettings());
    }

    /** The records. */
    public Inspections records() {
        return records;
    }

    /** The same settings on other records of the same scale. */
    public Calibration records(Inspections others) {
        if (!others.scale().equals(records.scale())) {
            throw new PatinaException("The settings are for the scale " + records.scale() + ", but the records have "
                    + others.scale() + ". Start again from Calibration.of.");
        }
        return new Calibration(others, settings);
    }

    /** The likelihood; {@link Likelihood#HISTORY} by default. */
    public Calibration likelihood(Likelihood likelihood) {
        return with(s -> s.likelihood = EntryAssumption.valueOf(likelihood.name()));
    }

    /** Gives one state a family of its own. */
    public Calibration family(String state, Family family) {
        int index = leavable(state);
        SojournFamily own = settings.families.getOrDefault(index, family.internal());
        if (own != family.internal()
                && settings.fixed.getOrDefault(index, Map.of()).keySet().containsAll(own.parameters)) {
            throw new PatinaException("State '" + state + "' has a fixed " + own.label() + " sojourn, so it cannot be "
                    + family.internal().label() + ". Leave out the one or the other.");
        }
        return with(s -> s.families = plus(s.families, index, family.internal()));
    }

    /** Takes the sojourn of one state as known, for instance because the records say nothing about it. */
    public Calibration fixed(String state, Distribution sojourn) {
        SojournFamily family = SojournFamily.of(sojourn)
                .orElseThrow(() -> new PatinaException("The fixed sojourn of state '" + state + "' is " + sojourn
                        + ". Give one of "
                        + Text.quoted(Arrays.stream(SojournFamily.values())
                                .map(SojournFamily::label)
                                .toList())
                        + "."));
        return with(s -> {
            s.families = plus(s.families, leavable(state), family);
            s.fixed = plus(s.fixed, leavable(state), Map.copyOf(sojourn.parameters()));
        });
    }

    /** Takes one parameter of a state's sojourn as known, such as its {@code shape}. */
    public Calibration fixed(String state, String parameter, double value) {
        String what = "The fixed " + parameter + " of state '" + state + "'";
        Map<String, Double> given = settings.fixed.getOrDefault(leavable(state), Map.of());
        double checked =
                SojournFamily.isSigned(parameter) ? Require.finite(what, value) : Require.positive(what, value);
        return with(s -> s.fixed = plus(s.fixed, leavable(state), plus(given, parameter, checked)));
    }

    /**
     * Allows a move in a general Markov model, which then has only the moves so named. They may skip states and compete.
     * If any leads to a better state, improvements are fitted too, so that the model includes past repairs.
     */
    public Calibration move(String from, String to) {
        return move(from, to, Map.of());
    }

    /** Allows a move, as {@link #move(String, String)} does, at a known rate a year. */
    public Calibration move(String from, String to, double rate) {
        return move(from, to, Map.of("rate", Require.positive("The rate of '" + from + " -> " + to + "'", rate)));
    }

    /**
     * Weights each asset by an attribute such as its area. The unit does not matter. Standard errors are then Huber's,
     * and the log-likelihood is scaled to the effective size of the sample. An asset of weight 0 is ignored. It
     * replaces any {@link #frequency}, with a warning.
     */
    public Calibration weight(String attribute) {
        return weighting(new Weighting(Require.name("The weight", attribute), true, 1));
    }

    /** Counts each asset as so many assets with the same ratings. It replaces any {@link #weight}, with a warning. */
    public Calibration frequency(String attribute) {
        return weighting(new Weighting(Require.name("The frequency", attribute), false, 1));
    }

    /** Lets a numeric attribute x multiply all of an asset's sojourns by exp(effect × (x - mean of x)). */
    public Calibration covariate(String attribute) {
        return with(s -> s.covariates = plus(s.covariates, Require.name("A covariate", attribute), false));
    }

    /** Lets each value of an attribute but the commonest multiply all of an asset's sojourns by exp(effect). */
    public Calibration category(String attribute) {
        return with(s -> s.covariates = plus(s.covariates, Require.name("A category", attribute), true));
    }

    /**
     * Makes do with states that are too rare to fit, and warns of each step. One whose rate the records do not determine
     * is joined to the next worse, so {@link #records()} and the fit may have a coarser scale. One whose shape they cannot
     * show is exponential. Call it after any weights, and before naming states.
     */
    public Calibration simplifyRareStates() {
        return simplifyRareStates(records.scale().state(0));
    }

    /**
     * The same, for a plan that tells this state and worse ones from the better, such as poor from fair. If the state
     * before it is never left, joining them would make fair assets poor. That state gets an assumed rate instead, with a
     * warning.
     */
    public Calibration simplifyRareStates(String threshold) {
        if (!settings.families.isEmpty() || !settings.fixed.isEmpty() || !settings.moves.isEmpty()) {
            throw new PatinaException(
                    "Joining rare states changes the scale. Call simplifyRareStates() before family, fixed and move.");
        }
        String rating =
                records.scale().ratings(records.scale().indexOf(threshold)).get(0);
        var simplified = RareStates.simplified(records, CopyOnWrite.changed(settings, s -> {
            s.simplify = true;
            s.threshold = rating;
        }));
        return new Calibration(simplified.records(), simplified.settings());
    }

    /** Where the work runs. Progress is counted in fits. */
    public Calibration execution(Execution execution) {
        return with(s -> s.execution = Objects.requireNonNull(execution, "execution"));
    }

    /** Fits a sojourn of this family to each state but the worst. */
    public Fit fit(Family family) {
        return compare(family).best();
    }

    /**
     * Fits each of these families, or all if none is named. Where several are compared, a state whose shape the records
     * cannot show under a family is exponential there, with a warning, so that it neither rules that out nor lets it win.
     */
    public FamilyComparison compare(Family... families) {
        Family[] all = settings.moves.isEmpty() ? Family.values() : new Family[] {Family.EXPONENTIAL};
        List<Family> chosen = List.of(families.length == 0 ? all : families);
        PanelData data = settings.data(records);
        List<Fit> fits = new ArrayList<>();
        for (Family family : chosen) {
            fits.add(fit(data, family, settings.simplify || chosen.size() > 1));
            settings.execution.listener().advanced(fits.size(), chosen.size());
        }
        return new FamilyComparison(fits);
    }

    /** A separate fit for each value of an attribute, in alphabetical order. */
    public Map<String, Fit> fitBy(String attribute, Family family) {
        Weighting weighting = settings.weighting.scaledTo(records);
        Map<String, List<Asset>> groups =
                Covariate.groups(attribute, PanelData.assets(records, weighting, settings.fitsImprovements()));
        if (groups.size() > MOST_GROUPS) {
            throw new PatinaException("'" + attribute + "' has " + groups.size() + " values, more than the limit of "
                    + MOST_GROUPS + " groups. Use it as a covariate, or join rare values.");
        }
        Map<String, Fit> fits = new LinkedHashMap<>();
        groups.forEach((name, assets) -> {
            Inspections own = records.where(Set.copyOf(assets)::contains);
            try {
                fits.put(name, fit(settings.data(own), family, settings.simplify));
            } catch (PatinaException e) {
                throw new PatinaException(
                        "In the group whose '" + attribute + "' is '" + name + "': " + e.getMessage(), e);
            }
            settings.execution.listener().advanced(fits.size(), groups.size());
        });
        return Collections.unmodifiableMap(fits);
    }

    private Fit fit(PanelData data, Family family, boolean simplify) {
        return new Fit(
                simplify
                        ? RareStates.fit(data, settings, family.internal())
                        : new PanelEstimator(data, settings, family.internal()).estimates(),
                data.records);
    }

    private Calibration move(String from, String to, Map<String, Double> fixed) {
        int i = records.scale().indexOf(from);
        int j = records.scale().indexOf(to);
        if (i == j || settings.moves.stream().anyMatch(move -> move.from() == i && move.to() == j)) {
            throw new PatinaException("The move '" + from + " -> " + to + "' "
                    + (i == j ? "stays in one state. Leave it out." : "is given twice. Give it once."));
        }
        if (settings.moves.size() == MOST_MOVES) {
            throw new PatinaException("A fit takes at most " + MOST_MOVES + " moves. Leave out the rare ones.");
        }
        return with(s ->
                s.moves = Lists.plus(s.moves, new Parameterization(i, j, SojournFamily.EXPONENTIAL, fixed, false)));
    }

    private Calibration weighting(Weighting next) {
        Weighting old = settings.weighting;
        return with(s -> {
            s.weighting = next;
            if (!old.attribute().isEmpty() && old.relative() != next.relative()) {
                s.notes = Lists.plus(
                        s.notes,
                        "A fit takes a weight or a frequency, not both, so '" + old.attribute() + "' is not used.");
            }
        });
    }

    private int leavable(String state) {
        int index = records.scale().indexOf(state);
        if (index == records.scale().size() - 1) {
            throw new PatinaException("The worst state '" + state + "' is never left, so it has no sojourn to set.");
        }
        return index;
    }

    private Calibration with(Consumer<FitSettings> change) {
        return new Calibration(records, CopyOnWrite.changed(settings, change));
    }

    @Override
    public String toString() {
        return "Calibration on " + records;
    }
}
