package dev.patina.examples;

import static dev.patina.distribution.Distribution.triangular;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.portfolio.BudgetCurve;
import dev.patina.optimization.portfolio.LeastBudget;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.PortfolioChoice;
import dev.patina.optimization.portfolio.PortfolioResult;
import dev.patina.optimization.portfolio.PortfolioSearch;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.optimization.portfolio.Target;
import dev.patina.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "portfolio", description = "Forecasts a whole inventory under a yearly budget, and writes a report.")
final class PortfolioCommand implements Runnable {
    private static final String SAMPLE = "generated-inspections.csv";
    private static final int TARGET_YEAR = 20;
    private static final double POOR_SHARE = 0.05;
    /** The decisions take about 30 runs, so each gets few futures: so many lives of assets, within the bounds below. */
    private static final int DECISION_LIVES = 200_000;

    private static final int FEWEST_FUTURES = 50;

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "The records, in one file or several; by default a generated sample.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--budget",
            required = true,
            paramLabel = "B",
            description = "The most to spend on work in a year. Replacing an asset of average size costs 1000.")
    private double budget;

    @Option(names = "--carry-over", description = "Adds unspent money to the next year's.")
    private boolean carryOver;

    @Option(names = "--years", paramLabel = "N", description = "The horizon; by default ${DEFAULT-VALUE}.")
    private int years = 30;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES}; by default ${DEFAULT-VALUE}.")
    private StockPolicy policy = StockPolicy.CORRECTIVE;

    @Option(names = "--priority", paramLabel = "RULE", description = "worst_first (the default), benefit or risk.")
    private Rule rule = Rule.WORST_FIRST;

    @Option(names = "--size", paramLabel = "COL", description = "The column to which costs are in proportion.")
    private @Nullable String size;

    @Option(names = "--importance", paramLabel = "COL", description = "The column that weighs benefit and risk.")
    private @Nullable String importance;

    @Option(
            names = "--target",
            paramLabel = "SHARE",
            description =
                    "The most that may be poor in year 20, or in the last if sooner; by default " + POOR_SHARE + ".")
    private @Nullable Double poorShare;

    @Option(names = "--forecast-only", description = "Leaves out the budget curve, the least budget and the search.")
    private boolean forecastOnly;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to; by default ${DEFAULT-VALUE}.")
    private Path out = Path.of("out");

    @Mixin
    private RecordsOptions reading = new RecordsOptions();

    @Mixin
    private FitOptions fitting = new FitOptions("best");

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private Output output = new Output();

    private enum Rule {
        WORST_FIRST,
        BENEFIT,
        RISK;

        Priority priority() {
            return this == RISK ? Priority.risk() : this == BENEFIT ? Priority.benefitPerCost() : Priority.worstFirst();
        }
    }

    @Override
    public void run() {
        int replications = simulation.replications(200);
        Budget yearly = carryOver ? Budget.yearly(budget).carryingOver() : Budget.yearly(budget);
        Inspections records = read();
        Fit fit = simulation.run(
                "Fitting",
                execution -> fitting.fit(records, PlanningScale::simplified, execution)
                        .best());
        Inventory inventory = inventory(fit.records());
        PlanningScale scale = PlanningScale.of(records, fit);
        String[] poor = scale.poorStates();
        Target target = Target.shareAtMost(poorShare == null ? POOR_SHARE : poorShare, poor);
        Portfolio portfolio = Portfolio.of(inventory, fit.model(), on(policy, scale))
                .budget(yearly)
                .priority(rule.priority())
                .years(years)
                .discountRate(0.05)
                .seed(simulation.seed());
        PortfolioResult result =
                simulation.run("Forecasting", e -> portfolio.execution(e).run(replications));
        var decisions = forecastOnly
                ? null
                : decide(portfolio, scale, target.inYear(Math.min(years, TARGET_YEAR)), replications);

        var words = new PortfolioReport(fit, policy, scale, portfolio, result, decisions, files.isEmpty());
        Report report = words.about(files.isEmpty() ? SAMPLE : RecordsOptions.source(files));
        Path page = out.resolve("report.html");
        Path programme = out.resolve("work-programme.csv");
        report.writeHtml(page);
        report.writeCsv(out.resolve("tables"));
        result.workProgramme().writeCsv(programme);

        // The result's warnings follow, with all the others.
        output.text(result.toString().split("\nWarning: ", 2)[0]).text(words.forecast());
        output.field("assets", inventory.assets().size())
                .field("retired", FitCommand.retired(fit))
                .field("scale", scale.scale().states())
                .field("start", inventory.start())
                .field("family", FitCommand.name(fit))
                .field("replications", replications)
                .field(
                        "years",
                        IntStream.rangeClosed(1, years)
                                .mapToObj(y -> year(result, y, poor))
                                .toList());
        if (decisions != null) {
            output.text(decisions.least()).text(words.bestChoice(decisions));
            output.field("leastBudget", decisions.least().budget().orElse(Double.NaN))
                    .field("best", best(decisions.choice()));
        }
        List<String> warnings = new ArrayList<>(words.warnings());
        if (forecastOnly && poorShare != null) {
            warnings.add("--target has no effect with --forecast-only, which leaves out the least budget.");
        }
        output.warnings(warnings)
                .text("Wrote " + page + ", " + programme + ", and the report's tables in " + out.resolve("tables")
                        + ".")
                .field("report", page.toString())
                .print();
    }

    /** Intervals that vary keep assets that were all rated in one year from being inspected in step for ever. */
    private static Policy on(StockPolicy policy, PlanningScale scale) {
        return policy.on(scale, 2).inspectingEvery(triangular(0.5, 2, 3.5));
    }

    private PortfolioReport.Decisions decide(
            Portfolio portfolio, PlanningScale scale, Target target, int replications) {
        Inventory inventory = portfolio.inventory();
        int futures = Math.max(
                10,
                Math.min(
                        replications,
                        Math.max(
                                FEWEST_FUTURES,
                                DECISION_LIVES / inventory.assets().size())));
        LeastBudget least =
                simulation.run("Least budget", e -> portfolio.execution(e).leastBudget(target, futures));
        double need = least.budget().orElse(least.result().spend(years).mean());
        double top = 1.25 * (need > 0 ? Math.max(need, Math.min(budget, 2 * need)) : budget);
        double[] budgets =
                IntStream.rangeClosed(0, 8).mapToDouble(i -> top * i / 8).toArray();
        BudgetCurve curve =
                simulation.run("Budget curve", e -> portfolio.execution(e).curve(budgets, futures));
        PortfolioChoice choice = simulation.run("Searching", execution -> {
            PortfolioSearch search = PortfolioSearch.of(portfolio.execution(execution));
            for (StockPolicy other : StockPolicy.values()) {
                search = other == policy ? search : search.policy(other.toString(), on(other, scale));
            }
            return search.minimizeShare(scale.poorStates()).run(futures);
        });
        return new PortfolioReport.Decisions(target, least, curve, choice);
    }

    private Inspections read() {
        String[] columns =
                Stream.of(size, importance).filter(c -> c != null).distinct().toArray(String[]::new);
        if (!files.isEmpty()) {
            return reading.read(files, columns);
        }
        if (reading.anyGiven() || columns.length > 0) {
            throw new PatinaException("Name the FILE of records that these options describe, or leave them out to"
                    + " forecast a generated sample.");
        }
        return SampleRecords.writeAndRead(out.resolve(SAMPLE));
    }

    /** Sizes are taken as multiples of their mean, so that the stock policies' costs keep their meaning. */
    private Inventory inventory(Inspections records) {
        Inspections sized = size == null ? records : records.sizeFrom(size);
        Inspections weighed = importance == null ? sized : sized.importanceFrom(importance);
        double mean = weighed.inventory().assets().stream()
                .mapToDouble(asset -> asset.size())
                .average()
                .orElseThrow();
        return weighed.inventory((asset, rated) -> rated.size(rated.size() / mean));
    }

    private static Map<String, Object> year(PortfolioResult result, int year, String[] poor) {
        Map<String, Object> figures = new LinkedHashMap<>(Map.of("year", year));
        figures.put("spend", result.spend(year).mean());
        figures.put("meanCondition", result.condition(year).mean());
        figures.put("backlog", result.backlog(year).mean());
        figures.put("poorShare", result.share(year, poor).mean());
        figures.put("greatestSpend", result.spend(year).quantile(1));
        Map<String, Object> errors = new LinkedHashMap<>();
        errors.put("spend", result.spend(year).standardError());
        errors.put("meanCondition", result.condition(year).standardError());
        errors.put("backlog", result.backlog(year).standardError());
        errors.put("poorShare", result.share(year, poor).standardError());
        figures.put("standardErrors", errors);
        return figures;
    }

    private Map<String, Object> best(PortfolioChoice choice) {
        Map<String, Object> best = new LinkedHashMap<>();
        best.put("policy", PortfolioReport.policyOf(choice, policy));
        best.put("priority", choice.portfolio().priority().name());
        best.put("gain", choice.gain().mean());
        best.put("standardError", choice.gain().standardError());
        return best;
    }
}
