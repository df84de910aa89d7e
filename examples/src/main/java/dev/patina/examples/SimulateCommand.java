package dev.patina.examples;

import dev.patina.io.ImportedNet;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.SimulationResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Simulates a net with rates, and counts its firings.")
final class SimulateCommand implements Runnable {
    @Mixin
    private NetFileOptions file = new NetFileOptions();

    @Option(names = "--horizon", paramLabel = "T", required = true, description = "A run's length, in the net's time.")
    private double horizon;

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private Output output = new Output();

    @Override
    public void run() {
        file.withTimedNet(this::simulate);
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
