package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Inspections;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.search.Front;
import dev.patina.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "study", description = "Reads records, fits a model, finds how often to inspect, and writes a report.")
final class StudyCommand implements Runnable {
    private static final int DRAWS = 40;
    private static final String SAMPLE = "generated-inspections.csv";

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "The records, in one file or several; by default a generated sample.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES}; by default ${DEFAULT-VALUE}.")
    private StockPolicy policy = StockPolicy.CORRECTIVE;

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

    @Override
    public void run() {
        int replications = simulation.replications(20_000);
        Inspections records = read();
        FamilyComparison families =
                simulation.run("Fitting", execution -> fitting.fit(records, PlanningScale::simplified, execution));
        Fit fit = families.best();
        PlanningScale scale = PlanningScale.of(records, fit);
        Map<String, Double> shares = latestShares(fit.records());
        LifeCycle start = lifeCycle(fit.model(), scale, shares);
        Front<Policy> front = simulation.run(
                "Searching",
                execution -> PolicySearch.of(start)
                        .interval(1, 15, 0.5)
                        .replications(Math.max(2, replications / 2))
                        .finalReplications(replications)
                        .seed(simulation.seed())
                        .execution(execution)
                        .run());
        StudyReport study = simulation.run("Simulating", execution -> {
            LifeCycle plan = start.policy(front.knee().solution()).execution(execution);
            LifeCycleResult result = plan.run(replications);
            // The draws share their random numbers, so their results differ by little but the model.
            List<LifeCycleTotals> drawn = fit.draws(DRAWS, simulation.seed()).stream()
                    .map(model -> lifeCycle(model, scale, shares)
                            .policy(plan.policy())
                            .execution(execution)
                            .totals(Math.max(2, replications / 4)))
                    .toList();
            return new StudyReport(
                    families, front, policy, scale, plan, result, drawn, Alternatives.of(plan, policy, scale, result));
        });

        Report report = files.isEmpty()
                ? study.about("generated sample", SAMPLE, true)
                : study.about(reading.subject(files), RecordsOptions.source(files), false);
        Path page = out.resolve("report.html");
        report.writeHtml(page);
        List<Path> tables = report.writeCsv(out.resolve("tables"));

        FitCommand.describe(families, output);
        output.text(study.alternatives().intervals())
                .text(study.answer())
                .text("Costs and effects of work are illustrative."
                        + (files.isEmpty() ? " The records are generated." : ""))
                .warnings(study.warnings())
                .text("Wrote " + page + ", and " + tables.size() + " CSV files in " + out.resolve("tables") + ".")
                .field("front", Output.points(front))
                .field("knee", front.knee().variables())
                .field("report", page.toString())
                .print();
    }

    private Inspections read() {
        if (!files.isEmpty()) {
            return reading.read(files);
        }
        if (reading.anyGiven()) {
            throw new PatinaException("Name the FILE of records that these options describe, or leave them out to"
                    + " study a generated sample.");
        }
        return SampleRecords.writeAndRead(out.resolve(SAMPLE));
    }

    private LifeCycle lifeCycle(Deterioration model, PlanningScale scale, Map<String, Double> shares) {
        return LifeCycle.of(model, policy.on(scale, 2))
                .startIn(shares)
                .track(StudyReport.POOR, Criterion.state().in(scale.poor()))
                .years(100)
                .discountRate(0.05)
                .seed(simulation.seed());
    }

    /** The share of the assets that still exist in each state at their latest rating, the best state first. */
    static Map<String, Double> latestShares(Inspections records) {
        Map<Integer, Integer> counts = new TreeMap<>();
        List<RatedAsset> assets = records.inventory().assets();
        assets.forEach(asset -> counts.merge(records.scale().indexOf(asset.rating()), 1, Integer::sum));
        Map<String, Double> shares = new LinkedHashMap<>();
        counts.forEach((state, count) -> shares.put(records.scale().state(state), (double) count / assets.size()));
        return shares;
    }
}
