package dev.patina.examples;

import dev.patina.PatinaException;
import dev.patina.analysis.ExactAnalysis;
import dev.patina.io.ImportedNet;
import dev.patina.net.PetriNet;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Passage;
import dev.patina.simulation.Precision;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.SimulationResult;
import dev.patina.simulation.SteadyState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Gives a net's long-run shares and mean times: exactly, or else by simulation.")
final class AnalyzeCommand implements Runnable {
    @Mixin
    private NetFileOptions file = new NetFileOptions();

    @Option(
            names = "--long-run",
            paramLabel = "CONDITION",
            description = "The long-run share of time in which it holds, as in 'up > 0 and spare = 0'.")
    private @Nullable String longRun;

    @Option(
            names = "--time-to",
            paramLabel = "CONDITION",
            description = "The mean time until it first holds. It may be 'dead'.")
    private @Nullable String timeTo;

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description = "A simulation's 95%% interval over its mean; by default 0.01.")
    private double precision = 0.01;

    @Option(names = "--most-firings", paramLabel = "N", description = "The cap on a simulation of the long run.")
    private @Nullable Long mostFirings;

    @Option(names = "--simulate", description = "Simulates even a net that has an exact solution.")
    private boolean simulate;

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private Output output = new Output();

    private final Map<String, Double> errors = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    @Override
    public void run() {
        if (longRun == null && timeTo == null) {
            throw new PatinaException(
                    "There is nothing to answer. Give --long-run CONDITION, --time-to CONDITION, or both.");
        }
        file.withTimedNet(this::analyze);
    }

    private void analyze(ImportedNet imported) {
        Precision goal = Precision.relative(precision);
        Optional<Measure<Estimate>> share = Optional.ofNullable(longRun)
                .map(text -> Measure.timeShare(imported.condition(text)).named("Long-run share of " + text));
        Optional<Measure<Passage>> passage = Optional.ofNullable(timeTo)
                .map(text -> Measure.firstPassage(imported.condition(text)).named("Mean time to " + text));
        warnings.addAll(imported.warnings());
        output.text(imported.net());
        if (simulate || !solve(imported.net(), share, passage)) {
            Simulation study = Simulation.of(imported.net()).seed(simulation.seed());
            output.field("method", "simulation");
            share.ifPresent(measure -> estimateShare(study.measure(measure), measure, goal));
            passage.ifPresent(measure -> estimateTime(study.measure(measure), measure, goal));
            output.field("standardErrors", errors);
        }
        if (simulation.hasReplications() && timeTo == null) {
            warnings.add("--replications is only for --time-to. The long run has --precision and --most-firings.");
        } else if (mostFirings != null && longRun == null) {
            warnings.add("--most-firings is only for --long-run.");
        }
        output.warnings(warnings).print();
    }

    /** Returns false, and says why, if there is no exact solution. */
    private boolean solve(PetriNet net, Optional<Measure<Estimate>> share, Optional<Measure<Passage>> passage) {
        try {
            ExactAnalysis exact = ExactAnalysis.of(net);
            Optional<Double> value = share.map(exact::longRun);
            Optional<Double> time = passage.map(exact::meanTime);
            output.field("method", "exact").text(exact);
            value.ifPresent(number -> answer("longRun", share.orElseThrow(), number, number));
            time.ifPresent(number -> answer("meanTime", passage.orElseThrow(), number, number));
            passage.ifPresent(measure ->
                    chance(exact.probability(measure), time.orElseThrow().isInfinite()));
            return true;
        } catch (PatinaException refusal) {
            // Of a list of causes, the first is enough.
            String reason = String.valueOf(refusal.getMessage()).replaceFirst("(?s)^[^\n]*\n- ([^\n]*).*", "$1");
            output.field("whyNotExact", reason).text("Simulated. " + reason);
            return false;
        }
    }

    private void estimateShare(Simulation study, Measure<Estimate> share, Precision goal) {
        SteadyState result = simulation.run(
                "Simulating",
                execution ->
                        study.execution(execution).steadyState(mostFirings == null ? goal : goal.atMost(mostFirings)));
        answer("longRun", share, result.get(share).mean(), result.get(share));
        errors.put("longRun", result.get(share).standardError());
        result.warnings()
                .forEach(warning ->
                        warnings.add(warning.replace("Precision.atMost(), or a longer horizon", "--most-firings")));
    }

    private void estimateTime(Simulation study, Measure<Passage> passage, Precision goal) {
        // Once a run has missed the condition the mean is infinite, and only the chance is left to estimate.
        Function<SimulationResult, Estimate> figure = result -> {
            Passage found = result.get(passage);
            return found.probability().mean() < 1
                    ? found.probability()
                    : found.time().orElseThrow();
        };
        Precision capped = goal.atMost(simulation.replications(1_000_000));
        SimulationResult result = simulation.run(
                "Simulating", execution -> study.execution(execution).runUntil(figure, capped));
        double chance = result.get(passage).probability().mean();
        Estimate estimate = figure.apply(result);
        answer(
                "meanTime",
                passage,
                chance < 1 ? Double.POSITIVE_INFINITY : estimate.mean(),
                chance < 1 ? "Infinity" : estimate);
        chance(chance, chance < 1);
        errors.put(chance < 1 ? "probability" : "meanTime", estimate.standardError());
        if (estimate.standardError() > 0 && !capped.metBy(estimate)) {
            warnings.add("The passage is less precise than was asked. Allow more --replications.");
        }
    }

    private void answer(String key, Measure<?> measure, double value, Object shown) {
        output.field(key, value).text(measure.name() + ": " + shown);
    }

    private void chance(double chance, boolean uncertain) {
        output.field("probability", chance);
        if (uncertain) {
            warnings.add(
                    "The mean time is infinite, since the condition may never hold. Its chance is " + chance + ".");
        }
    }
}
