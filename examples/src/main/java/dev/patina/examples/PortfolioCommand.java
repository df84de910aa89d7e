package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Inspections;
import dev.patina.optimization.planning.InventoryPlan;
import dev.patina.optimization.planning.InventoryPlanResult;
import dev.patina.optimization.planning.StockPolicy;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "portfolio", description = "Plans a whole inventory under a yearly budget, and writes a report.")
final class PortfolioCommand implements Runnable {
    private static final String SAMPLE = "generated-inspections.csv";

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "The records, in one file or several; by default a generated sample.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--years", paramLabel = "N", description = "The horizon; by default ${DEFAULT-VALUE}.")
    private int years = 30;

    @Option(
            names = "--first-year",
            paramLabel = "YEAR",
            description = "The plan's first year; by default the one after the latest rating.")
    private @Nullable Integer firstYear;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "Without --treatments: ${COMPLETION-CANDIDATES}; by default corrective.")
    private @Nullable StockPolicy policy;

    @Option(
            names = "--priority",
            paramLabel = "RULE",
            description = "optimal (the default with --treatments), worst_first (without), benefit or risk.")
    private @Nullable Rule rule;

    @Option(
            names = "--objective",
            paramLabel = "WHAT",
            description = "What an optimal programme minimises: poor (the default), condition or cost.")
    private @Nullable Goal goal;

    @Option(
            names = "--poor-cost",
            paramLabel = "P",
            description = "For the objective cost: what a year in poor condition costs, for a unit of size.")
    private @Nullable Double poorCost;

    @Option(
            names = "--horizon-value",
            paramLabel = "YEARS",
            description = "An optimal programme also counts so many years after the last.")
    private @Nullable Integer horizonValue;

    @Option(names = "--inspect-every", paramLabel = "YEARS", description = "A fixed interval; by default about 2.")
    private @Nullable Double interval;

    @Option(
            names = "--size",
            paramLabel = "COL",
            description = "The column to which costs are in proportion; for whole federal bridges the deck area.")
    private @Nullable String size;

    @Option(names = "--importance", paramLabel = "COL", description = "The column that weighs the assets.")
    private @Nullable String importance;

    @Option(
            names = "--target",
            paramLabel = "SHARE",
            description = "The most that may be poor in year 20, or in the last if sooner; by default 0.05.")
    private @Nullable Double target;

    @Option(
            names = "--limit",
            paramLabel = "SHARE",
            description = "A share poor that no year should pass; by default 0.1 for FHWA's files, else the target.")
    private @Nullable Double limit;

    @Option(names = "--forecast-only", description = "Leaves out the other budgets, the least budget and the search.")
    private boolean forecastOnly;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to; by default ${DEFAULT-VALUE}.")
    private Path out = Path.of("out");

    @Mixin
    private MoneyOptions money = new MoneyOptions();

    @Mixin
    private TreatmentOptions prices = new TreatmentOptions();

    @Mixin
    private RecordsOptions reading = new RecordsOptions();

    @Mixin
    private FitOptions fitting = new FitOptions("best");

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private Output output = new Output();

    private enum Rule {
        OPTIMAL,
        WORST_FIRST,
        BENEFIT,
        RISK
    }

    private enum Goal {
        POOR,
        CONDITION,
        COST
    }

    @Override
    public void run() {
        int replications = simulation.replications(200);
        money.budgets();
        Inspections records = read();
        InventoryPlan plan = withPriority(money.apply(withOptions(InventoryPlan.of(records))));
        InventoryPlanResult result =
                simulation.run("Planning", e -> plan.execution(e).run(replications));

        Report report = result.report();
        Path page = out.resolve("report.html");
        report.writeHtml(page);
        report.writeCsv(out.resolve("tables"));
        result.forecast().yearlyTable().writeCsv(out.resolve("tables/year-by-year.csv"));
        result.forecast().workProgramme().writeCsv(out.resolve("work-programme.csv"));
        result.programme().writeCsv(out.resolve("first-year.csv"));

        PortfolioKeys.add(
                output,
                records,
                result,
                prices.hasTreatments()
                        ? "treatments"
                        : Objects.requireNonNullElse(policy, StockPolicy.CORRECTIVE)
                                .toString());
        output.text(result.summary())
                .warnings(result.warnings())
                .text("Wrote " + page + ", the first year's list in " + out.resolve("first-year.csv")
                        + ", and the report's tables in " + out.resolve("tables") + ".")
                .field("report", page.toString())
                .print();
    }

    private InventoryPlan withOptions(InventoryPlan bare) {
        InventoryPlan plan = bare.years(years)
                .families(fitting.families())
                .likelihood(fitting.likelihood())
                .seed(simulation.seed());
        plan = files.isEmpty() ? plan.source(SAMPLE).generated() : plan.source(RecordsOptions.source(files));
        plan = prices.treatments(reading).map(plan::treatments).orElse(plan);
        plan = prices.inspectionCost().map(plan::inspectionCost).orElse(plan);
        plan = prices.discountRate().map(plan::discountRate).orElse(plan);
        plan = prices.maxInterval().map(plan::maxInterval).orElse(plan);
        plan = prices.poor().map(plan::poor).orElse(plan);
        plan = policy == null ? plan : plan.policy(policy);
        plan = firstYear == null ? plan : plan.firstYear(firstYear);
        plan = horizonValue == null ? plan : plan.horizonValueYears(horizonValue);
        plan = interval == null ? plan : plan.inspectEvery(interval);
        plan = target == null ? plan : plan.target(target);
        plan = limit == null ? plan : plan.limit(limit);
        return forecastOnly ? plan.forecastOnly() : plan;
    }

    private InventoryPlan withPriority(InventoryPlan plan) {
        if (rule != null && rule != Rule.OPTIMAL) {
            if (goal != null || poorCost != null) {
                throw new PatinaException("--objective and --poor-cost are for --priority optimal. Leave them out.");
            }
            return plan.priority(
                    rule == Rule.RISK
                            ? Priority.risk()
                            : rule == Rule.BENEFIT ? Priority.benefitPerCost() : Priority.worstFirst());
        } else if (goal != null && (goal == Goal.COST) != (poorCost != null)) {
            throw new PatinaException("--objective cost and --poor-cost go together. Give both, or neither.");
        } else if (poorCost != null) {
            return plan.poorCost(poorCost);
        } else if (goal == Goal.CONDITION) {
            return plan.priority(Priority.minimizingCondition());
        }
        return rule == null && goal == null ? plan : plan.optimal();
    }

    private Inspections read() {
        String[] columns =
                Stream.of(size, importance).filter(c -> c != null).distinct().toArray(String[]::new);
        if (files.isEmpty()) {
            if (reading.anyGiven() || columns.length > 0) {
                throw new PatinaException("Name the FILE of records that these options describe, or leave them out to"
                        + " forecast a generated sample.");
            }
            return SampleRecords.writeAndRead(out.resolve(SAMPLE));
        }
        Inspections records = reading.read(files, columns);
        records = size != null
                ? records.sizeFrom(size)
                : reading.ratesWholeBridges(records) ? records.sizeFrom("area") : records;
        return importance == null ? records : records.importanceFrom(importance);
    }
}
