package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.ExponentialChain;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Text;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A deterioration model fitted to records, with its uncertainty.
 *
 * <pre>{@code
 * Fit fit = Calibration.of(records).fit(Family.EXPONENTIAL);
 * fit.warnings().forEach(System.out::println);
 * Deterioration model = fit.model();
 * }</pre>
 *
 * <p>If the records do not determine some state's sojourn, the other parameters are still reported, but there is no
 * {@link #model()}: any number put in its place would decide a forecast. Instances are immutable and thread safe.
 */
public final class Fit {
    private final Inspections records;
    private final Family family;
    private final List<Parameter> parameters;
    private final List<Distribution> sojourns;
    private final List<Evidence> evidence;
    private final double logLikelihood;
    private final boolean converged;
    private final Findings findings;

    /** {@code sojourns} holds those of the determined states. */
    Fit(
            Inspections records,
            Family family,
            List<Parameter> parameters,
            List<Distribution> sojourns,
            List<Evidence> evidence,
            double logLikelihood,
            boolean converged) {
        this.records = records;
        this.family = family;
        this.parameters = List.copyOf(parameters);
        this.sojourns = List.copyOf(sojourns);
        this.evidence = List.copyOf(evidence);
        this.logLikelihood = logLikelihood;
        this.converged = converged;
        this.findings = new Findings(records, parameters, evidence, converged);
    }

    /**
     * The fitted model.
     *
     * @throws PatinaException if there is none; the message names the states at fault and a scale that avoids them
     */
    public Deterioration model() {
        if (!hasModel()) {
            throw new PatinaException("The records do not determine a model. " + String.join(" ", findings.obstacles));
        }
        return Deterioration.chain(records.scale(), sojourns);
    }

    /** Whether the search converged and every parameter is determined. */
    public boolean hasModel() {
        return findings.obstacles.isEmpty();
    }

    /** The records that were fitted. */
    public Inspections records() {
        return records;
    }

    /** The family of the sojourns. */
    public Family family() {
        return family;
    }

    /** The parameters, the best state's first. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** One parameter, such as the {@code rate} of state {@code 7}. */
    public Parameter parameter(String state, String name) {
        String wanted = records.scale().state(records.scale().indexOf(state));
        return parameters.stream()
                .filter(p -> p.state().equals(wanted) && p.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new PatinaException("State '" + state + "' has no parameter '" + name
                        + "'. Each state but the worst has "
                        + Text.quoted(parameters.stream()
                                .map(Parameter::name)
                                .distinct()
                                .toList()) + "."));
    }

    /** The natural log of the chance of the records under the model, given the first rating of each history. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Whether the search ended within a thousandth of a standard error of the maximum. */
    public boolean converged() {
        return converged;
    }

    /** What a user of the model should know, such as states with little or no evidence. Show these. */
    public List<String> warnings() {
        return Stream.concat(findings.obstacles.stream(), findings.cautions.stream())
                .toList();
    }

    /** One row a parameter, with its interval. */
    public Table table() {
        Table.Builder table =
                Table.builder("Fitted parameters", "State", "Parameter", "Estimate", "95% from", "95% to", "Status");
        for (Parameter p : parameters) {
            boolean known = p.isDetermined();
            table.row(
                    p.state(),
                    p.name(),
                    known ? p.estimate() : null,
                    known ? p.lower() : null,
                    known ? p.upper() : null,
                    p.status().label);
        }
        return table.build();
    }

    /** How much an asset counts in the fit. */
    public double weight(Asset asset) {
        return 1;
    }

    /** The chance of each state at a time, given the first {@code known} ratings of a history and no repair. */
    public double[] forecast(History history, int known, double time) {
        double[] rates = new double[records.scale().size()];
        List<Distribution> laws = model().sojourns();
        for (int k = 0; k < laws.size(); k++) {
            rates[k] = 1 / laws.get(k).mean();
        }
        double[] chances = new double[rates.length];
        for (int k = history.state(known - 1); k < rates.length; k++) {
            chances[k] = Math.exp(ExponentialChain.logProbability(
                    rates, history.state(known - 1), k, time - history.time(known - 1)));
        }
        return chances;
    }

    @Override
    public String toString() {
        return "Fit of " + family.name().toLowerCase(Locale.ROOT) + " sojourns to " + records.pairs()
                + " pairs: log-likelihood " + String.format(Locale.ROOT, "%.3f", logLikelihood)
                + (converged ? ", converged" : ", not converged")
                + Stream.concat(parameters.stream(), warnings().stream().map(w -> "Warning: " + w))
                        .map(line -> "\n  " + line)
                        .collect(Collectors.joining());
    }
}
