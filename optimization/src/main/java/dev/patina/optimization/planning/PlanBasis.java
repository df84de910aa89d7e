package dev.patina.optimization.planning;

import static dev.patina.distribution.Distribution.triangular;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Inspections;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Text;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.Treatments;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.optimization.portfolio.Target;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Turns records and settings into a portfolio. Its work comes from a stock policy as it falls due, unless the owner has
 * treatments, or the records or a setting need a yearly programme.
 */
final class PlanBasis {
    private static final double USUAL_INTERVAL = 2;
    /** Intervals that vary keep assets that were all rated in one year from being inspected in step for ever. */
    private static final Distribution VARYING_INTERVAL = triangular(0.5, USUAL_INTERVAL, 3.5);

    private static final double USUAL_TARGET = 0.05;
    private static final int TARGET_YEAR = 20;

    private static final double FEDERAL_LIMIT = 0.1;

    final Inspections records;
    final PlanSettings settings;
    final PlanModels models;
    /** Whether work is chosen once a year from treatments. */
    final boolean programmed;

    final PlanningScale scale;
    final StockPolicy stock;
    final Portfolio portfolio;
    /** The same assets with no work. */
    final Portfolio idle;

    final List<String> warnings = new ArrayList<>();

    PlanBasis(Inspections records, PlanSettings settings, Execution execution) {
        this.records = records;
        this.settings = settings;
        stock = Objects.requireNonNullElse(settings.policy, StockPolicy.CORRECTIVE);
        if (settings.treatments != null && settings.policy != null) {
            throw new PatinaException("A stock policy stands in for treatments. Give the one or the other.");
        }
        PlanningScale own = PlanningScale.of(records.scale(), settings.poor);
        models = new PlanModels(records, settings, own.poorRating(), execution);
        Inventory rated = inventory(records);
        programmed = settings.needProgramme()
                || rated.assets().stream()
                        .anyMatch(a ->
                                !a.components().isEmpty() || !a.quantities().isEmpty());
        Portfolio base;
        Portfolio untouched;
        if (programmed) {
            scale = own;
            base = Portfolio.of(rated, (asset, component) -> models.model(component), treatments())
                    .inspectEvery(interval())
                    .inspectionCost(inspectionCost());
            // Work that costs nothing would be done even with no money.
            Table unaffordable = Table.builder("No work", "treatment", "in", "to", "cost")
                    .row("none", own.scale().state(own.scale().size() - 1), "new", 1)
                    .build();
            untouched = Portfolio.of(rated, (asset, component) -> models.model(component), Treatments.of(unaffordable));
        } else {
            Fit fit = models.fit("");
            scale = own.on(fit.scale());
            base = Portfolio.of(inventory(fit.records()), fit.model(), policy(stock));
            untouched = base;
        }
        base = base.years(settings.years)
                .discountRate(settings.discountRate)
                .seed(settings.seed)
                .execution(execution);
        idle = untouched
                .budget(0)
                .years(settings.years)
                .programmeYears(0)
                .seed(settings.seed)
                .execution(execution);
        portfolio = withMoney(base).priority(priority());
        warnings.addAll(scale.warnings());
        if (settings.treatments != null && records.federal() && !hasSizes()) {
            warnings.add(
                    "No sizes were given, so each cost is taken to be that of a whole bridge. If the prices are for a square"
                            + " metre of deck, take the sizes from the column 'area'.");
        }
        if (settings.interval > maxInterval()) {
            warnings.add("Inspections come every " + Wording.interval(maxInterval()) + ", the longest interval that is"
                    + " allowed, and not every " + Wording.interval(settings.interval) + ".");
        }
    }

    /** For stock costs, sizes are taken as multiples of their mean, so that those keep their meaning. */
    private Inventory inventory(Inspections from) {
        Inventory inventory = from.inventory();
        if (settings.treatments == null) {
            double mean = inventory.assets().stream()
                    .mapToDouble(RatedAsset::size)
                    .average()
                    .orElseThrow();
            inventory = from.inventory((asset, rated) -> rated.size(rated.size() / mean));
        }
        Integer first = settings.firstYear;
        if (first == null || first == inventory.firstYear()) {
            return inventory;
        } else if (first < inventory.firstYear() || inventory.start() == 0) {
            throw new PatinaException("The plan cannot begin in " + first + ", since "
                    + (inventory.start() == 0
                            ? "the records have no calendar. Leave the first year out."
                            : "there are ratings from " + (inventory.firstYear() - 1) + ". Give a later year."));
        }
        return inventory.start(inventory.start() + first - inventory.firstYear());
    }

    private Portfolio withMoney(Portfolio base) {
        Portfolio funded = base.budgets(settings.budgets);
        funded = settings.committed == null ? funded : funded.committed(settings.committed);
        funded = settings.inflation == 0 ? funded : funded.inflation(settings.inflation);
        funded = settings.horizonValueYears == null ? funded : funded.horizonValueYears(settings.horizonValueYears);
        return settings.inspectionsInBudget ? funded.inspectionsInBudget() : funded;
    }

    private Priority priority() {
        if (settings.priority != null) {
            return settings.priority;
        } else if (settings.poorCost > 0) {
            return Priority.minimizingCost(
                    scale.poor().stream().collect(Collectors.toMap(s -> s, s -> settings.poorCost)));
        }
        return settings.optimal || settings.treatments != null
                ? Priority.minimizingShare(scale.poorStates())
                : Priority.worstFirst();
    }

    boolean hasSizes() {
        return portfolio.inventory().assets().stream().anyMatch(asset -> asset.size() != 1);
    }

    Treatments treatments() {
        return settings.treatments != null ? settings.treatments : stock.treatments(scale);
    }

    Policy policy(StockPolicy which) {
        Policy policy = which.on(scale, interval()).inspectionCost(inspectionCost());
        boolean varies = Double.isNaN(settings.interval) && maxInterval() >= VARYING_INTERVAL.quantile(1);
        return varies ? policy.inspectingEvery(VARYING_INTERVAL) : policy;
    }

    /** The same portfolio with the uncertainty of its fits. */
    Portfolio uncertain(Portfolio certain) {
        return certain.draws((asset, component) -> models.draws(component, scale.scale()));
    }

    double interval() {
        return Math.min(maxInterval(), Double.isNaN(settings.interval) ? USUAL_INTERVAL : settings.interval);
    }

    double maxInterval() {
        return settings.maxInterval > 0
                ? settings.maxInterval
                : records.federal() ? StudySettings.FEDERAL_INTERVAL : Double.POSITIVE_INFINITY;
    }

    double inspectionCost() {
        return settings.inspectionCost >= 0
                ? settings.inspectionCost
                : settings.treatments == null ? StockPolicy.INSPECTION_COST : 0;
    }

    double targetShare() {
        return Double.isNaN(settings.target) ? USUAL_TARGET : settings.target;
    }

    int targetYear() {
        return Math.min(settings.years, TARGET_YEAR);
    }

    Target target() {
        return Target.shareAtMost(targetShare(), scale.poorStates()).inYear(targetYear());
    }

    double limit() {
        return settings.limit >= 0 ? settings.limit : records.federal() ? FEDERAL_LIMIT : targetShare();
    }

    /** A year of the plan, counted from 1, as a report names it. */
    String yearName(int year) {
        int first = portfolio.inventory().firstYear();
        return first == 1 ? "year " + year : Text.exact(first + year - 1.0);
    }
}
