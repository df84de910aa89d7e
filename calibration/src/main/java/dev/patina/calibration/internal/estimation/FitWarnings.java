package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.estimation.FitData.Part;
import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.Parameterization;
import dev.patina.calibration.internal.likelihood.SequenceProbability;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.calibration.internal.panel.EntryAssumption;
import dev.patina.calibration.internal.panel.LikelihoodTerm;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.records.Asset;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.maintenance.ConditionScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts into words what is doubtful in a fit, and what to do about it. */
final class FitWarnings {
    private static final int FEW_DEPARTURES = 10;
    /** A parameter is barely determined if its interval spans more than this factor. */
    static final double BARELY = 10;
    /** A mean sojourn of so many times the longest history is far beyond the records. */
    private static final double BEYOND = 10;

    private static final double LARGE_ERROR = 0.5;

    /** Why there is no model, and the cure; empty if there is one. */
    final List<String> obstacles = new ArrayList<>();
    /** Why a model should be used with care. */
    final List<String> cautions = new ArrayList<>();

    private final PanelData data;
    private final FitSettings settings;
    private final ConditionScale scale;
    private final PairCounts counts;

    FitWarnings(PanelData data, FitSettings settings, PairCounts counts) {
        this.data = data;
        this.settings = settings;
        this.scale = data.records.scale();
        this.counts = counts;
    }

    void ofParameters(List<Parameterization> forms, List<Part> parts, List<ParameterEstimate> effects) {
        boolean[] undetermined = new boolean[scale.size()];
        for (int m = 0; m < parts.size(); m++) {
            Parameterization form = forms.get(m);
            List<ParameterEstimate> parameters = parts.get(m).parameters();
            List<ParameterEstimate> missing =
                    parameters.stream().filter(p -> !p.status().determined()).toList();
            if (missing.isEmpty()) {
                caution(form, parts.get(m));
            } else {
                undetermined[form.from()] = true;
                obstacles.add(obstacle(form, missing));
            }
        }
        if (!counts.seen(scale.size() - 1)) {
            (obstacles.isEmpty() ? cautions : obstacles)
                    .add("The worst state '" + scale.state(scale.size() - 1) + "' is never visited.");
        }
        if (!obstacles.isEmpty()) {
            boolean shaped = parts.stream()
                    .anyMatch(part -> part.family() != SojournFamily.EXPONENTIAL
                            && part.parameters().get(1).status() == Status.UNIDENTIFIED);
            obstacles.add(cure(undetermined, shaped));
        }
        effects.stream()
                .filter(effect -> !effect.status().determined())
                .forEach(effect -> obstacles.add("The effect of '" + effect.subject() + "' is not pinned down: it goes"
                        + " with another covariate, or its assets never or always change state. Leave it out, or join"
                        + " rare values."));
        if (settings.likelihood == EntryAssumption.PAIRS
                && !data.seenOnceSinceNew()
                && forms.stream().anyMatch(form -> form.family() != SojournFamily.EXPONENTIAL)) {
            cautions.add("The pairs likelihood restarts the clock at every inspection, but these assets were inspected"
                    + " repeatedly, so the sojourns are biased. Use the history likelihood for forecasts.");
        }
        if (data.areLifetimes() && settings.likelihood != EntryAssumption.HISTORY) {
            cautions.add("Lifetimes have a likelihood of their own, so the one that was asked for is not used.");
        }
        cautions.addAll(settings.notes);
        Stream.concat(data.covariates.stream().map(Covariate::name), Stream.of(data.weighting.attribute()))
                .filter(name -> !name.isEmpty())
                .distinct()
                .forEach(this::ofChanges);
    }

    private void ofChanges(String attribute) {
        long changing = data.records.assets().stream()
                .filter(asset -> IntStream.range(0, asset.size())
                        .anyMatch(i -> !asset.attribute(attribute, asset.time(i))
                                .map(Cells::key)
                                .equals(asset.attribute(attribute).map(Cells::key))))
                .count();
        if (changing > 0) {
            cautions.add("'" + attribute + "' changes over time for " + changing
                    + " of the assets. The fit uses the earliest value, and an inventory the latest.");
        }
    }

    /** Whether an estimated sojourn is far longer than the records can show. */
    static boolean isBeyond(PanelData data, Part part) {
        return part.isMade()
                && part.parameters().get(0).status() != Status.FIXED
                && part.family().distribution(part.values()).mean() > BEYOND * PanelData.yearsSeen(data.longest);
    }

    /** Names the records that the model rules out, or nearly so. */
    void ofRecords(List<LikelihoodTerm> terms, double[] logProbabilities) {
        // Each further change of rating lowers the chance of an ordinary history too.
        double unlikely = Math.log(
                1e-3 / data.pairs.stream().mapToDouble(term -> term.count).sum());
        double count = 0;
        int worst = -1;
        for (int t = 0; t < logProbabilities.length; t++) {
            if (logProbabilities[t]
                    < unlikely - 4 * Math.max(0, terms.get(t).sequence.changes() - 1)) {
                count += terms.get(t).count;
                worst = worst < 0 || logProbabilities[t] < logProbabilities[worst] ? t : worst;
            }
        }
        if (worst >= 0) {
            LikelihoodTerm term = terms.get(worst);
            String which = term.example.get() + ", which goes from '"
                    + scale.state(term.sequence.from()) + "' to '"
                    + scale.state(term.sequence.to()) + "' in "
                    + Text.rounded(term.sequence.years(), 3)
                    + (term.sequence.years() == 1 ? " year." : " years.");
            if (SequenceProbability.isImpossible(logProbabilities[worst])) {
                obstacles.add("The model gives no chance at all to " + which
                        + " Correct the record, give it the weight 0, or change the family or what is fixed.");
            } else {
                cautions.add((count == 1
                                ? "One record is very unlikely under the model: "
                                : Text.exact(count) + " records are very unlikely under the model, most of all ")
                        + which + " Check for errors of entry, or damage that was not deterioration.");
            }
        }
        double worse = data.records.histories().stream()
                .mapToDouble(h -> data.weighting.count(h.asset()) * (h.state(h.size() - 1) - h.state(0)))
                .sum();
        double better = 0;
        for (Asset asset : data.records.assets()) {
            for (int i = 1; i < asset.size(); i++) {
                better += asset.state(i) < asset.state(i - 1) ? data.weighting.count(asset) : 0;
            }
        }
        if (better > worse && settings.moves.isEmpty()) {
            cautions.add("Ratings improve " + Text.exact(better) + " times, but fall by only " + Text.exact(worse)
                    + " states in all. Check that the scale " + scale + " has the best state first.");
        }
    }

    void ofSearch(boolean converged, double integrationError) {
        if (!converged && obstacles.isEmpty()) {
            obstacles.add("The search for the best parameters did not converge. Join states that are rarely seen, or"
                    + " fit another family.");
        }
        if (integrationError > LARGE_ERROR + 1e-5 * data.size()) {
            cautions.add("A sojourn is very sharp beside the intervals between inspections, so the log-likelihood is"
                    + " known only to about " + Text.rounded(integrationError, 2) + ".");
        }
    }

    private String obstacle(Parameterization form, List<ParameterEstimate> missing) {
        Status status = missing.get(0).status();
        String opening = "State '" + scale.state(form.from()) + "' is " + status.label;
        double years = counts.yearsStayed(form.from());
        if (status == Status.NEVER_LEFT && years > 0) {
            // No event in a time T has the chance exp(-rate T), which is 5% at a rate of ln(20) / T.
            return opening + " in " + Text.rounded(years, 4) + " asset-years, which shows only that its rate is below "
                    + Text.rounded(Math.log(20) / years, 2) + " a year (95% confidence).";
        }
        String names = String.join(
                " and ", missing.stream().map(ParameterEstimate::name).toList());
        return status == Status.UNIDENTIFIED
                ? "The records do not pin down the " + names + " of " + subject(missing.get(0)) + "."
                : opening + ", so its " + names + " cannot be estimated.";
    }

    private void caution(Parameterization form, Part part) {
        List<ParameterEstimate> parameters = part.parameters();
        ParameterEstimate last = parameters.get(parameters.size() - 1);
        String subject = subject(last);
        if (last.status() == Status.NEVER_MADE) {
            cautions.add("The records fit best without " + subject + ", so the model leaves it out.");
            return;
        }
        if (settings.moves.isEmpty() && isBeyond(data, part)) {
            cautions.add("The mean sojourn of " + subject + " comes out as "
                    + Text.rounded(part.family().distribution(part.values()).mean(), 3)
                    + " years, but no history is longer than " + Text.rounded(PanelData.yearsSeen(data.longest), 3)
                    + " (asset '" + data.longest.asset().id() + "' on " + data.longest.location(0)
                    + "). The records show only how it begins, and the family supplies the rest.");
        }
        if (part.isAtLimit()) {
            cautions.add(
                    part.isAsGoodAsExponential()
                            ? "The sojourn of " + subject + " varies more than the "
                                    + form.family().label() + " family allows, and comes out as good as exponential."
                            : "The " + last.name() + " of " + subject + " is at the end of its range: the records would"
                                    + " fit as well or better beyond it. Fix it, or fit another family.");
        }
        double uses = counts.uses(form);
        StringBuilder ranges = new StringBuilder();
        for (ParameterEstimate p : parameters) {
            if (p.status() == Status.ESTIMATED) {
                ranges.append(
                        " Its " + p.name() + " may be anywhere from " + Text.interval(p.end(-1), p.end(1), 2) + ".");
            }
        }
        String opening = Character.toUpperCase(subject.charAt(0)) + subject.substring(1);
        if (form.size() == 0) {
            return;
        }
        if (!counts.seen(form.from())) {
            cautions.add("State '" + scale.state(form.from())
                    + "' is never visited at an inspection, only passed between two." + ranges);
        } else if (uses < FEW_DEPARTURES && settings.moves.isEmpty()) {
            cautions.add(opening + " is left only " + (uses == 1 ? "once." : Text.exact(uses) + " times.") + ranges);
        } else if (part.isOpenBy(BARELY)) {
            cautions.add(opening + " is barely determined." + ranges);
        }
    }

    private String subject(ParameterEstimate parameter) {
        return (settings.moves.isEmpty() ? "state '" : "move '") + parameter.subject() + "'";
    }

    /** Proposes the scale in which each undetermined state is joined to the next worse one. */
    private String cure(boolean[] undetermined, boolean shaped) {
        if (!settings.moves.isEmpty()) {
            return "Leave those moves out, or give their rates with Calibration.move(from, to, rate).";
        }
        Optional<ConditionScale> joined = RareStates.joined(scale, k -> undetermined[k]);
        if (joined.isEmpty() && shaped) {
            return "Fit the exponential family, or give what is missing with Calibration.fixed.";
        }
        if (joined.isEmpty()) {
            return "No sojourn can be estimated. Check that the scale " + scale
                    + " has the best state first, or add records in which assets both stay and get worse.";
        }
        Optional<String> cuts = data.records
                .bands()
                .map(bands -> IntStream.range(0, scale.size() - 1)
                        .filter(k -> !undetermined[k])
                        .mapToObj(k -> Text.exact(bands.cuts().get(k)))
                        .collect(Collectors.joining(",", "the bands ", "")));
        return "Join states by reading the records with " + cuts.orElse("the scale '" + joined.get() + "'")
                + ", or give what is missing with Calibration.fixed"
                + (shaped ? ", or fit the exponential family." : ".")
                + " Calibration.simplifyRareStates, or --simplify in a command, does that for you.";
    }
}
