package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.examples.cases.BridgeStock;
import dev.patina.examples.cases.Cases;
import dev.patina.examples.cases.IntervalProblems;
import dev.patina.examples.cases.Lisbon;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Sojourn;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.search.Front;
import dev.patina.report.Report;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.resilience.TrafficImpact;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "optimize", description = "Searches a published case for its best trade-offs.")
final class OptimizeCommand implements Runnable {
    private static final String WHOLE_POLICY = "deck-policy";
    private static final String NETWORK = "bridge-network";

    @Parameters(paramLabel = "CASE", completionCandidates = Names.class, description = "${COMPLETION-CANDIDATES}")
    private String given = "";

    @Option(
            names = "--sojourn",
            paramLabel = "restart|continue",
            description = "What an action does to the time in a state; by default as published.")
    private @Nullable Sojourn sojourn;

    @Option(names = "--sections", split = ",", paramLabel = "SECTION", description = "For bearings; by default 3,10.")
    private int @Nullable [] sections;

    @Option(names = "--traffic", description = "For bearings: simulates the works' traffic, in place of Table 8.10.")
    private boolean traffic;

    @Option(names = "--constraint", paramLabel = "C1..C5", description = "For the bridge network; by default C3.")
    private BridgeStock.@Nullable Constraint constraint;

    @Option(names = "--interventions", paramLabel = "N", description = "The most a bridge may have; by default 2.")
    private @Nullable Integer interventions;

    @Option(names = "--as-published", description = "For the bridge network: the paper's equations to the letter.")
    private boolean published;

    @Option(names = "--out", paramLabel = "DIR", description = "Writes report.html and CSV tables there.")
    private @Nullable Path folder;

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        String name = given.toLowerCase(Locale.ROOT);
        if (!names().contains(name)) {
            throw new PatinaException(
                    "There is no case '" + given + "'. The cases are " + String.join(", ", names()) + ".");
        }
        boolean network = name.equals(NETWORK);
        onlyFor("bearings", name.startsWith("bearing"), "--sections and --traffic", sections != null || traffic);
        onlyFor(
                "life cycles",
                !network,
                "--sojourn and --replications",
                sojourn != null || simulation.hasReplications());
        onlyFor(
                NETWORK,
                network,
                "--constraint, --interventions and --as-published",
                constraint != null || interventions != null || published);
        Report.Builder report = Report.builder("Best trade-offs: " + name);
        if (network) {
            new NetworkStudy(simulation, output, report)
                    .run(
                            constraint == null ? BridgeStock.Constraint.C3 : constraint,
                            interventions == null ? 2 : interventions,
                            published);
        } else if (name.equals(WHOLE_POLICY)) {
            new DeckPolicyStudy(simulation, output, report).run(this::lifeCycle);
        } else {
            intervals(name, report);
        }
        if (folder != null) {
            Report written = report.build();
            written.writeHtml(folder.resolve("report.html"));
            written.writeCsv(folder);
            output.text("Wrote " + folder.resolve("report.html") + " and its tables.");
        }
        output.print();
    }

    private void intervals(String name, Report.Builder report) {
        boolean bearings = name.startsWith("bearing");
        PolicySearch search = bearings
                ? IntervalProblems.ofBearings(lifeCycle(name), functionality())
                : IntervalProblems.of(lifeCycle(name));
        Front<Policy> front = simulation.search(search);

        output.field("front", Output.points(front))
                .field("knee", front.knee().variables())
                .text(name + ", " + front.evaluations() + " intervals tried")
                .text(front.table())
                .warnings(front.warnings());
        front.warnings().forEach(report::warning);
        report.chart(front.chart());
        if (bearings) {
            report.chart(front.chart("discountedCost", "resilience").titled("Resilience against cost"));
        }
        report.table(front.table());
    }

    private double functionality() {
        int[] pair = sections == null ? new int[] {3, 10} : sections;
        double functionality = traffic
                ? TrafficImpact.of(FlowSimulation.of(Lisbon.network(), Lisbon.januaryAverage()))
                        .functionality(Lisbon.works(pair))
                : IntervalProblems.functionality(pair);
        output.field("functionality", functionality);
        return functionality;
    }

    private LifeCycle lifeCycle(String name) {
        return sojourn == null ? Cases.named(name) : Cases.named(name).sojourn(sojourn);
    }

    private void onlyFor(String cases, boolean applies, String options, boolean used) {
        if (used && !applies) {
            throw new PatinaException(options + " are for " + cases + ", not for " + given + ". Leave them out.");
        }
    }

    private static List<String> names() {
        return Stream.concat(Cases.names().stream(), Stream.of(WHOLE_POLICY, NETWORK))
                .toList();
    }

    /** Lists the cases in the help. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return names().iterator();
        }
    }
}
