package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Inspections;
import dev.patina.optimization.planning.StockPolicy;
import dev.patina.optimization.planning.Study;
import dev.patina.optimization.planning.StudyResult;
import dev.patina.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description = "Reads records, fits a model, finds the best work and inspections, and writes a report.")
final class StudyCommand implements Runnable {
    private static final String SAMPLE = "generated-inspections.csv";

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "The records, in one file or several; by default a generated sample.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "Illustrative work, without --treatments: ${COMPLETION-CANDIDATES}; by default corrective.")
    private @Nullable StockPolicy policy;

    @Option(names = "--poor-cost", paramLabel = "P", description = "What a poor year costs, for the same unit as work.")
    private @Nullable Double poorCost;

    @Option(names = "--size", paramLabel = "COL", description = "The column to which your costs are in proportion.")
    private @Nullable String size;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to; by default ${DEFAULT-VALUE}.")
    private Path out = Path.of("out");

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

    @Override
    public void run() {
        int replications = simulation.replications(20_000);
        Study study = priced(read())
                .families(fitting.families())
                .likelihood(fitting.likelihood())
                .replications(replications)
                .seed(simulation.seed());
        StudyResult result = simulation.run(
                "Studying", execution -> study.execution(execution).run());

        Report report = result.report();
        Path page = out.resolve("report.html");
        report.writeHtml(page);
        List<Path> tables = report.writeCsv(out.resolve("tables"));

        output.text(result.optimal().table());
        result.summary().forEach(output::text);
        result.assumptions().forEach(output::text);
        FitCommand.describe(result.families(), output);
        output.warnings(result.warnings())
                .text("Wrote " + page + ", and " + tables.size() + " CSV files in " + out.resolve("tables") + ".")
                .document("optimal", result.optimal().toJson())
                .document("corrective", result.corrective().toJson())
                .field("summary", result.summary())
                .field("assumptions", result.assumptions())
                .field("front", Output.points(result.front()))
                .field("knee", result.front().knee().variables())
                .field("report", page.toString())
                .print();
    }

    private Study read() {
        if (!files.isEmpty()) {
            return Study.of(sized()).subject(reading.subject(files)).source(RecordsOptions.source(files));
        }
        if (reading.anyGiven() || size != null) {
            throw new PatinaException("Name the FILE of records that these options describe, or leave them out to"
                    + " study a generated sample.");
        }
        return Study.of(SampleRecords.writeAndRead(out.resolve(SAMPLE)))
                .subject("generated sample")
                .source(SAMPLE)
                .generated();
    }

    /** As in a portfolio, whole federal bridges have their deck area. Illustrative costs need no size. */
    private Inspections sized() {
        if (size != null && !prices.hasTreatments()) {
            throw new PatinaException(
                    "--size has no effect on illustrative costs. Give --treatments, or leave it out.");
        } else if (size != null) {
            return reading.read(files, size).sizeFrom(size);
        }
        Inspections records = reading.read(files);
        return reading.ratesWholeBridges(records) && prices.hasTreatments() ? records.sizeFrom("area") : records;
    }

    private Study priced(Study given) {
        Study study = policy == null ? given : given.policy(policy);
        study = poorCost == null ? study : study.poorCost(poorCost);
        study = prices.treatments(reading).map(study::treatments).orElse(study);
        study = prices.inspectionCost().map(study::inspectionCost).orElse(study);
        study = prices.discountRate().map(study::discountRate).orElse(study);
        study = prices.maxInterval().map(study::maxInterval).orElse(study);
        return prices.poor().map(study::poor).orElse(study);
    }
}
