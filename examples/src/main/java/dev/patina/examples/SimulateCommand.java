package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.io.ImportedNet;
import dev.patina.io.Pnml;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.SimulationResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Simulates a PNML net with rates, and counts its firings.")
final class SimulateCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "PNML of PIPE, Storm, pm4py or Patina.")
    private Path file = Path.of("");

    @Option(names = "--horizon", paramLabel = "T", required = true, description = "A run's length, in the net's time.")
    private double horizon;

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private LimitOptions size = new LimitOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        ImportedNet imported = Pnml.read(file, size.limits());
        if (!imported.timed() || imported.net().transitions().isEmpty()) {
            throw new PatinaException("'" + file + "' gives no rates or delays that Patina can simulate. Add them, or"
                    + " explore the net with the command 'net'.");
        }
        try {
            simulate(imported);
        } catch (PatinaException failure) {
            // What the reader left out is often the cause.
            List<String> lines = new ArrayList<>(imported.warnings());
            lines.add(0, String.valueOf(failure.getMessage()));
            throw new PatinaException(String.join("\nWarning: ", lines), failure);
        }
    }

    private void simulate(ImportedNet imported) {
        PetriNet net = imported.net();
        List<Measure<Estimate>> counts = net.transitions().stream()
                .map(transition -> Measure.firings(transition).named(transition.name()))
                .toList();
        Simulation study = Simulation.of(net).horizon(horizon).measure(counts).seed(simulation.seed());
        int replications = simulation.replications(10_000);
        SimulationResult result = simulation.run(
                "Simulating", execution -> study.execution(execution).run(replications));

        Map<String, Double> means = new LinkedHashMap<>();
        Map<String, Double> errors = new LinkedHashMap<>();
        for (Measure<Estimate> count : counts) {
            means.put(count.name(), result.get(count).mean());
            errors.put(count.name(), result.get(count).standardError());
        }
        output.field("meanFirings", means)
                .field("standardErrors", Map.of("meanFirings", errors))
                .field("replications", replications)
                .text(net)
                .text(result.table().titled("Firings before time " + horizon + ", in " + replications + " runs"))
                .warnings(imported.warnings())
                .print();
    }
}
