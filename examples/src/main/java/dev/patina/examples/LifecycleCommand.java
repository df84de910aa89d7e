package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.examples.cases.Cases;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.LifeCycleTotals;
import dev.patina.maintenance.Sojourn;
import dev.patina.simulation.Estimate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "lifecycle", description = "Simulates a published case.")
final class LifecycleCommand implements Runnable {
    private static final double SHORTEST_INTERVAL = 0.01;

    @Parameters(paramLabel = "CASE", completionCandidates = Names.class, description = "${COMPLETION-CANDIDATES}")
    private String name = "";

    @Option(names = "--interval", paramLabel = "YEARS", description = "A fixed inspection interval.")
    private @Nullable Double interval;

    @Option(
            names = "--sojourn",
            paramLabel = "restart|continue",
            description = "What an action does to the time in a state; by default as published.")
    private @Nullable Sojourn sojourn;

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        LifeCycle lifeCycle = lifeCycle();
        int replications = simulation.replications(name.equalsIgnoreCase("bridge") ? 2_000 : 100_000);
        LifeCycleTotals totals = simulation.run(
                "Simulating", execution -> lifeCycle.execution(execution).totals(replications));

        figures(lifeCycle, totals, Estimate::mean).forEach(output::field);
        output.field("standardErrors", figures(lifeCycle, totals, Estimate::standardError))
                .field("replications", replications)
                .text(name + ", " + replications + " simulated lives")
                .text(lifeCycle.policy().table())
                .text(totals)
                .print();
    }

    private LifeCycle lifeCycle() {
        LifeCycle published = Cases.named(name).seed(simulation.seed());
        LifeCycle read = sojourn == null ? published : published.sojourn(sojourn);
        if (interval == null) {
            return read;
        }
        if (!(interval >= SHORTEST_INTERVAL)) {
            throw new PatinaException(
                    "--interval must be " + SHORTEST_INTERVAL + " years or more, but is " + interval + ".");
        }
        return read.policy(read.policy().withoutIntervalsByState().inspectingEvery(interval));
    }

    private static Map<String, Object> figures(
            LifeCycle lifeCycle, LifeCycleTotals totals, ToDoubleFunction<Estimate> figure) {
        Map<String, Double> actions = new LinkedHashMap<>();
        for (Action action : lifeCycle.policy().actions()) {
            actions.put(action.name(), figure.applyAsDouble(totals.count(action.name())));
        }
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("meanCondition", figure.applyAsDouble(totals.meanCondition()));
        figures.put("discountedCost", figure.applyAsDouble(totals.discountedCost()));
        figures.put("totalCost", figure.applyAsDouble(totals.totalCost()));
        if (lifeCycle.tracked().contains("poor")) {
            figures.put("yearsPoorRevealed", figure.applyAsDouble(totals.revealedYears("poor")));
            figures.put("yearsPoorTrue", figure.applyAsDouble(totals.years("poor")));
        }
        figures.put("actions", actions);
        return figures;
    }

    /** Lists the cases in the help. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Cases.names().iterator();
        }
    }
}
