package dev.patina.calibration.fit;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.analysis.ContinuousMarkovChain;
import dev.patina.calibration.internal.estimation.Estimated;
import dev.patina.calibration.internal.estimation.FitData;
import dev.patina.calibration.internal.estimation.FitData.Part;
import dev.patina.calibration.internal.estimation.HistoryForecasts;
import dev.patina.calibration.internal.estimation.ParameterEstimate;
import dev.patina.calibration.internal.estimation.ParametricDraws;
import dev.patina.calibration.internal.likelihood.Forecaster;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.AssetCovariates;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.report.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A deterioration model fitted to records, with its uncertainty.
 *
 * <pre>{@code
 * Fit fit = Calibration.of(records).fit(Family.WEIBULL);
 * fit.warnings().forEach(System.out::println);
 * Deterioration model = fit.model();
 * fit.writeJson(Path.of("decks.json"));
 * }</pre>
 *
 * <p>If the records do not determine some parameter, the others are still reported, but there is no {@link #model()}:
 * any number put in its place would decide a forecast. Instances are immutable and thread safe. They are equal when all
 * their results are.
 */
@SuppressWarnings("exports")
public final class Fit extends Estimated {
    private static final int MOST_DRAWS = 100_000;

    private final FitData estimates;
    private final @Nullable Inspections records;
    private final ParametricDraws.Draw best;
    private final @Nullable HistoryForecasts forecaster;

    Fit(FitData estimates, @Nullable Inspections records) {
        super(estimates);
        this.estimates = estimates;
        this.records = records;
        this.best = new ParametricDraws.Draw(
                estimates.parts().stream().map(Part::values).toList(),
                estimates.effects().stream()
                        .mapToDouble(ParameterEstimate::estimate)
                        .toArray());
        this.forecaster = hasModel() ? new HistoryForecasts(estimates, best) : null;
    }

    /** Reads a fit that {@link #writeJson} wrote. It has all the results, but not the records. */
    public static Fit readJson(Path file) {
        return readJson(file, Limits.standard());
    }

    /** Reads a fit under other limits. */
    public static Fit readJson(Path file, Limits limits) {
        return FitJson.FORMAT.read(file, limits, FitJson::read);
    }

    /** The fit that {@link #toJson()} wrote. It has all the results, but not the records. */
    public static Fit fromJson(String json) {
        return fromJson(json, Limits.standard());
    }

    /** The same under other limits. */
    public static Fit fromJson(String json, Limits limits) {
        return FitJson.FORMAT.parse(json, limits, FitJson::read);
    }

    /** The results as versioned JSON. */
    public String toJson() {
        return FitJson.write(estimates);
    }

    /** Writes {@link #toJson()} in UTF-8, replacing the file atomically. */
    public void writeJson(Path file) {
        AtomicFile.write(file, toJson());
    }

    /**
     * The fitted model. With covariates it is that of an asset with the mean of each number and the commonest level of
     * each category.
     *
     * @throws PatinaException if there is none; the message names the states at fault and a scale that avoids them
     */
    public Deterioration model() {
        return model(Map.of());
    }

    /**
     * The model of an asset with these covariates, by name. Those left out are as in {@link #model()}. The {@link
     * dev.patina.maintenance.RatedAsset#covariates() covariates of an asset from records} must include all the fit's,
     * and the records may have other columns.
     */
    public Deterioration model(Map<String, ?> covariates) {
        requireModel();
        return model(best, values(covariates));
    }

    /** The model of one asset, from its own covariates. */
    public Deterioration model(Asset asset) {
        requireModel();
        return model(best, covariate -> covariate.of(asset));
    }

    /**
     * Forecasts one asset of the fitted records from its own history: its covariates, its last rating and its time in that
     * state, as the {@linkplain Inspections#inventory() inventory} has them. {@link Policy#none()} forecasts it without work.
     *
     * <pre>{@code
     * LifeCycleResult future = fit.lifeCycle(records.assets().get(0).id(), Policy.none()).years(20).run(2_000);
     * }</pre>
     *
     * @see LifeCycle#startFrom
     */
    public LifeCycle lifeCycle(String id, Policy policy) {
        List<RatedAsset> assets = records().inventory().assets();
        RatedAsset asset = assets.stream()
                .filter(rated -> rated.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new PatinaException(
                        records().assets().stream().anyMatch(known -> known.id().equals(id))
                                ? "Asset '" + id + "' is retired, so it has no future to forecast. Choose another."
                                : "The records have no asset '" + id + "'. Give an id such as '"
                                        + assets.get(0).id() + "'."));
        return LifeCycle.of(model(asset.covariates()), policy).startFrom(asset);
    }

    /** The same model as {@link #model()}, for exact analysis. All its delays must be exponential. */
    public ContinuousMarkovChain markovChain() {
        requireModel();
        double[][] generator = new double[scale().size()][scale().size()];
        for (Part part : estimates.parts()) {
            if (part.family() != SojournFamily.EXPONENTIAL) {
                throw new PatinaException("The sojourn of state '" + scale().state(part.from()) + "' is "
                        + part.family().label() + ", so the model is not a Markov chain. Fit Family.EXPONENTIAL.");
            }
            generator[part.from()][part.to()] = part.values()[0];
            generator[part.from()][part.from()] -= part.values()[0];
        }
        return ContinuousMarkovChain.of(scale().states(), generator);
    }

    /** Equally likely models that differ as much as the records leave open. Give them to a life cycle. */
    public List<Deterioration> draws(int count, long seed) {
        return draws(Map.of(), count, seed);
    }

    /** Equally likely models of an asset with these covariates. */
    public List<Deterioration> draws(Map<String, ?> covariates, int count, long seed) {
        requireModel();
        if (Require.atLeast("The number of draws", 1, count) > MOST_DRAWS) {
            throw new PatinaException(count + " draws are more than the limit of " + MOST_DRAWS + ". 200 are plenty.");
        }
        ParametricDraws draws = new ParametricDraws(estimates);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Parallel.checkInterrupt();
                    return model(draws.draw(seed, i), values(covariates));
                })
                .toList();
    }

    /** Whether the search converged and every parameter is determined. */
    public boolean hasModel() {
        return estimates.obstacles().isEmpty();
    }

    /**
     * The records that were fitted.
     *
     * @throws PatinaException if the fit was read from a file
     */
    public Inspections records() {
        if (records == null) {
            throw new PatinaException(
                    "A fit that was read from JSON has no records. Read them again, and pass them beside it.");
        }
        return records;
    }

    /** The states. */
    public ConditionScale scale() {
        return estimates.scale();
    }

    /** The family of the states that were not given one of their own. */
    public Family family() {
        return Family.valueOf(estimates.family().name());
    }

    /** The parameters of the moves, the best state's first, and then the effects of the covariates. */
    public List<Parameter> parameters() {
        return Parameter.of(estimates.parameters());
    }

    /** One parameter by its {@link Parameter#subject() subject} and name, such as the {@code rate} of state {@code 7}. */
    public Parameter parameter(String subject, String name) {
        OptionalInt state = scale().find(subject);
        String wanted = state.isPresent() ? scale().state(state.getAsInt()) : subject;
        return parameters().stream()
                .filter(p -> (p.subject().equals(wanted) || p.subject().equals(subject))
                        && p.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new PatinaException("The fit has no " + name + " of '" + subject + "'. It has "
                        + Text.quoted(parameters().stream()
                                .map(p -> p.subject() + ": " + p.name())
                                .toList())
                        + "."));
    }

    /** The covariance of the {@link #parameters()}, in their order. It is NaN for one that has no interval. */
    public double[][] covariance() {
        return Parameter.covariance(
                parameters(), (i, j) -> estimates.covariance().get(i).get(j));
    }

    /** The natural log of the chance of the records under the model, given the first rating of each history. */
    public double logLikelihood() {
        return estimates.logLikelihood();
    }

    /** How much the log-likelihood differs between the grids of the search and the finer ones reported. It is 0 for a Markov model. */
    public double integrationError() {
        return estimates.integrationError();
    }

    /** The number of parameters that were not fixed. */
    public int freeParameters() {
        return (int) parameters().stream()
                .filter(p -> p.status() != Parameter.Status.FIXED)
                .count();
    }

    /** Akaike's information criterion. Of two fits to the same records, the one with less forecasts better. */
    public double aic() {
        return 2.0 * freeParameters() - 2 * logLikelihood();
    }

    /** The Bayesian information criterion, with the number of pairs as the size of the sample. */
    public double bic() {
        return Math.log(estimates.size()) * freeParameters() - 2 * logLikelihood();
    }

    /** Whether the search ended at a maximum: within a tenth of a standard error, and as a rule a thousandth. */
    public boolean converged() {
        return estimates.converged();
    }

    /** What a user of the model should know, such as states with little or no evidence. Show these. */
    public List<String> warnings() {
        return Stream.concat(estimates.obstacles().stream(), estimates.cautions().stream())
                .toList();
    }

    /** How much an asset counts in the fit: 1, unless the calibration has weights. */
    public double weight(Asset asset) {
        return estimates.weighting().of(asset);
    }

    /**
     * The chance of each state at a time, given the first {@code known} ratings of a history and no repair. It allows
     * for the asset's covariates, and for the time already spent in its state in the way that the fit's likelihood does.
     *
     * @throws PatinaException if the history's scale differs from the fit's at or above the last known rating
     */
    public double[] forecast(History history, int known, double time) {
        HistoryForecasts chances = requireModel();
        if (known < 1 || known > history.size() || !(time >= history.time(known - 1)) || Double.isInfinite(time)) {
            throw new PatinaException("A forecast needs from 1 to " + history.size() + " known ratings of " + history
                    + " and a time that is not before the last of them, but has " + known + " and " + Text.exact(time)
                    + ".");
        }
        int worst = history.state(known - 1);
        if (worst >= scale().size()
                || !scale().states()
                        .subList(0, worst + 1)
                        .equals(history.scale().states().subList(0, worst + 1))) {
            throw new PatinaException("The fit has the scale " + scale() + ", but the history " + history + " has "
                    + history.scale() + ". Read its records with the fit's scale.");
        }
        return chances.forecast(history, known, time);
    }

    /** One row a parameter, with its interval. */
    public Table table() {
        return Parameter.table(parameters());
    }

    private HistoryForecasts requireModel() {
        if (forecaster == null) {
            throw new PatinaException(
                    "The records do not determine a model. " + String.join(" ", estimates.obstacles()));
        }
        return forecaster;
    }

    private Function<Covariate, double[]> values(Map<String, ?> given) {
        List<String> names =
                estimates.covariates().stream().map(Covariate::name).toList();
        Map<String, ?> typed = given instanceof AssetCovariates asset ? asset.added() : given;
        for (String name : typed.keySet()) {
            if (!names.contains(name)) {
                throw new PatinaException("The fit has no covariate '" + name + "'"
                        + (names.isEmpty() ? ", nor any other." : ". It has " + Text.quoted(names) + "."));
            }
            if (given.get(name) == null) {
                throw new PatinaException(
                        "The covariate '" + name + "' is null. Give it a value, or leave it out for the baseline.");
            }
        }
        if (given instanceof AssetCovariates asset) {
            return covariate -> covariate.of(asset);
        }
        return covariate -> {
            Object value = given.get(covariate.name());
            return value == null ? new double[covariate.subjects().size()] : covariate.of(value);
        };
    }

    private Deterioration model(ParametricDraws.Draw draw, Function<Covariate, double[]> values) {
        Deterioration.Builder model = Deterioration.graph(scale());
        for (Forecaster.Move move : estimates.moves(draw, estimates.speed(draw, values))) {
            model.move(scale().state(move.from()), scale().state(move.to()), move.delay());
        }
        return model.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fit that && estimates.equals(that.estimates);
    }

    @Override
    public int hashCode() {
        return estimates.hashCode();
    }

    @Override
    public String toString() {
        String families = estimates.parts().stream()
                .map(part -> part.family().label())
                .distinct()
                .collect(Collectors.joining(" and "));
        Stream<String> baseline = estimates.covariates().stream().map(c -> "The sojourns are for " + c.baseline());
        return String.format(
                        Locale.ROOT,
                        "Fit of %s sojourns to %.0f pairs: log-likelihood %.3f, %s",
                        families,
                        estimates.size(),
                        logLikelihood(),
                        converged() ? "converged" : "not converged")
                + Stream.of(parameters().stream(), baseline, warnings().stream().map(w -> "Warning: " + w))
                        .flatMap(lines -> lines.map(line -> "\n  " + line))
                        .collect(Collectors.joining());
    }
}
