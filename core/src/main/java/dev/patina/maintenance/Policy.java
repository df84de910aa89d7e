package dev.patina.maintenance;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.asset.RoadClosure;
import dev.patina.internal.json.Json;
import dev.patina.maintenance.Criterion.Case;
import dev.patina.report.Table;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * When an asset is inspected, and what work may follow.
 *
 * <pre>{@code
 * Policy policy = Policy.inspectEvery(triangular(5, 6, 7))
 *         .inspectionCost(4)
 *         .action(Action.named("repair").in("4", "3").cost(958).restoreTo("7"));
 * }</pre>
 *
 * <p>The first inspection comes one interval after the start. Instances are immutable: each setting returns a copy.
 */
public final class Policy implements Serializable {
    private static final long serialVersionUID = 1;

    final Fields fields;

    private Policy(Fields fields) {
        this.fields = fields;
    }

    /** No inspections and no work. Actions on the calendar can be added. */
    public static Policy none() {
        return new Policy(new Fields());
    }

    /** Inspections at a fixed interval. */
    public static Policy inspectEvery(double years) {
        return none().inspectingEvery(years);
    }

    /** Inspections at random intervals, in years. */
    public static Policy inspectEvery(Distribution years) {
        return none().inspectingEvery(years);
    }

    /** The same policy with another usual interval. */
    public Policy inspectingEvery(double years) {
        return inspectingEvery(fixed(years));
    }

    /** The same policy with another usual interval. */
    public Policy inspectingEvery(Distribution years) {
        return with(f -> f.interval = interval(years));
    }

    /** The same policy with only its usual interval, whatever the states. */
    public Policy withoutIntervalsByState() {
        return with(f -> f.intervals = List.of());
    }

    /** Waits this long instead if the criterion holds for the revealed states after an inspection. */
    public Policy intervalWhen(Criterion criterion, double years) {
        return intervalWhen(criterion, fixed(years));
    }

    /**
     * Waits this long instead if the criterion holds for the revealed states after an inspection and any work done on
     * the spot. The first that holds counts. Giving a criterion again changes its interval.
     */
    public Policy intervalWhen(Criterion criterion, Distribution years) {
        var given = new Case<>(criterion, interval(years));
        List<Case<Distribution>> cases = fields.intervals.stream()
                .map(c -> c.when().equals(criterion) ? given : c)
                .toList();
        return with(f -> f.intervals = cases.contains(given) ? cases : Lists.plus(cases, given));
    }

    /** Each inspection of the whole asset costs this much. The default is 0. */
    public Policy inspectionCost(double cost) {
        return with(f -> f.inspectionCost = Require.nonNegative("The inspection cost", cost));
    }

    /** Makes inspections of the only defect imperfect: {@code matrix[i][j]} is the chance to rate state i as j. */
    public Policy misrating(double[][] matrix) {
        return misratingOf("", matrix);
    }

    /** Makes inspections of every defect of this name imperfect. */
    public Policy misrating(String defect, double[][] matrix) {
        return misratingOf(Require.name("A defect's name", defect), matrix);
    }

    /** Chooses what a crew does when the true state calls for another action than the ordered one. */
    public Policy crew(Crew crew) {
        return with(f -> f.crew = Objects.requireNonNull(crew, "crew"));
    }

    /** Adds an action. */
    public Policy action(Action action) {
        return withActions(Lists.plus(fields.actions, action));
    }

    /** The same policy with these actions in place of its own. */
    public Policy withActions(List<Action> actions) {
        return with(f -> f.actions = List.copyOf(actions));
    }

    /** The actions, in the order in which they were added. */
    public List<Action> actions() {
        return fields.actions;
    }

    /** The usual inspection interval in years, if there are inspections. */
    public Optional<Distribution> interval() {
        return Optional.ofNullable(fields.interval);
    }

    /** The other intervals, each after its criterion. */
    public List<Map.Entry<Criterion, Distribution>> intervalWhen() {
        return Case.entries(fields.intervals);
    }

    /** The cost of an inspection. */
    public double inspectionCost() {
        return fields.inspectionCost;
    }

    /** The rows of each matrix of rating errors, by defect. The empty name stands for the only defect. */
    public Map<String, List<List<Double>>> misratings() {
        Map<String, List<List<Double>>> matrices = new LinkedHashMap<>();
        fields.misratings.forEach(misrating -> matrices.put(misrating.defect(), misrating.rows()));
        return Collections.unmodifiableMap(matrices);
    }

    /** What a crew does when the true state calls for another action than the ordered one. */
    public Crew crew() {
        return fields.crew;
    }

    /** A row for the inspections, and one for each action. */
    public Table table() {
        boolean setUps = actions().stream().anyMatch(action -> action.fields.setUpCost > 0);
        int columns = setUps ? 5 : 4;
        var table = Table.builder(
                "Policy",
                List.of("Work", "When", "Effect", "Cost", "Set-up a visit").subList(0, columns));
        if (interval().isPresent()) {
            String effect = fields.misratings.isEmpty() ? "reveals the state" : "rates the state, with errors";
            table.row(List.of("Inspection", describeInspections(), effect, fields.inspectionCost, "")
                    .subList(0, columns));
        }
        for (Action action : actions()) {
            ActionFields f = action.fields;
            String effects = f.describeEffects() + (f.costs.isEmpty() ? "" : ", costs otherwise in some states");
            table.row(List.of(f.name, f.describeTrigger(), effects, f.cost, f.setUpCost)
                    .subList(0, columns));
        }
        return table.build();
    }

    /** Versioned JSON, which loads back equal. A custom distribution is refused. */
    public String toJson() {
        return Json.write(PolicyJson.FORMAT.document(PolicyJson.write(this)));
    }

    /** Writes {@link #toJson()} in UTF-8, replacing the file atomically. */
    public void writeJson(Path file) {
        AtomicFile.write(file, toJson());
    }

    /** The policy that {@link #toJson()} wrote. An unknown key or a later version is refused. */
    public static Policy fromJson(String json) {
        return fromJson(json, Limits.standard());
    }

    /** The same under other limits. */
    public static Policy fromJson(String json, Limits limits) {
        return PolicyJson.FORMAT.parse(json, limits, PolicyJson::read);
    }

    /** The policy that {@link #writeJson} wrote. */
    public static Policy readJson(Path file) {
        return readJson(file, Limits.standard());
    }

    /** The same under other limits. */
    public static Policy readJson(Path file, Limits limits) {
        return PolicyJson.FORMAT.read(file, limits, PolicyJson::read);
    }

    Policy withClosures(List<RoadClosure> closures) {
        return with(f -> f.closures = List.copyOf(closures));
    }

    private Policy misratingOf(String defect, double[][] matrix) {
        List<List<Double>> rows = new ArrayList<>();
        for (double[] row : matrix) {
            String what = "Row " + (rows.size() + 1) + " of the misrating matrix"
                    + (defect.isEmpty() ? "" : " of '" + defect + "'");
            Arrays.stream(row).forEach(chance -> Require.probability(what + ": each entry", chance));
            double sum = Arrays.stream(row).sum();
            if (row.length != matrix.length || Math.abs(sum - 1) > StateProbabilities.ROUNDING) {
                throw new PatinaException(what + " must have " + matrix.length + " entries that add up to 1, but has "
                        + row.length + " that add up to " + Text.rounded(sum, 10) + ".");
            }
            rows.add(Arrays.stream(row).boxed().toList());
        }
        var added = new Misrating(defect, List.copyOf(rows));
        return with(f -> f.misratings = Lists.plus(
                f.misratings.stream().filter(m -> !m.defect().equals(defect)).toList(), added));
    }

    private static Distribution fixed(double years) {
        return Distribution.deterministic(Require.positive("The inspection interval", years));
    }

    private static Distribution interval(Distribution years) {
        if (years.cdf(0) == 1) {
            throw new PatinaException("The inspection interval must be above 0, but is " + years + ".");
        }
        return years;
    }

    private String describeInspections() {
        return interval().map(years -> "every " + ActionFields.span(years)).orElse("never")
                + fields.intervals.stream()
                        .map(c -> ", " + ActionFields.span(c.value()) + " if " + c.when())
                        .collect(Collectors.joining());
    }

    private Policy with(Consumer<Fields> change) {
        return new Policy(CopyOnWrite.changed(fields, change));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Policy that && fields.values().equals(that.fields.values());
    }

    @Override
    public int hashCode() {
        return fields.values().hashCode();
    }

    @Override
    public String toString() {
        return actions().stream()
                .map(action -> "\n  " + action)
                .collect(Collectors.joining("", "Inspect " + describeInspections(), ""));
    }

    static final class Fields extends CopyOnWrite {
        private static final long serialVersionUID = 1;

        @Nullable
        Distribution interval;

        List<Case<Distribution>> intervals = List.of();
        double inspectionCost;
        List<Misrating> misratings = List.of();
        Crew crew = Crew.AS_ORDERED;
        List<Action> actions = List.of();
        /** Set only for a run that measures the burden on traffic. */
        List<RoadClosure> closures = List.of();

        List<@Nullable Object> values() {
            return Arrays.asList(interval, intervals, inspectionCost, misratings, crew.name(), actions, closures);
        }
    }

    /** An empty name stands for the only defect. */
    record Misrating(String defect, List<List<Double>> rows) implements Serializable {}
}
