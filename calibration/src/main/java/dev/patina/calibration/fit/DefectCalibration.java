package dev.patina.calibration.fit;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.likelihood.DefectRates;
import dev.patina.calibration.internal.likelihood.DefectRates.Rated;
import dev.patina.calibration.internal.likelihood.DefectRates.Shared;
import dev.patina.calibration.internal.panel.JointPairs;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.util.List;
import java.util.Objects;

/**
 * Fits the rates of a network of defects to joint ratings, by exact maximum likelihood in continuous time.
 *
 * <pre>{@code
 * InspectionReader file = Inspections.csv(Path.of("girders.csv")).asset("girder").time("date");
 * DefectFit fit = DefectCalibration.of("paint", file.state("paint", scale).read())
 *         .defect("rust", file.state("rust", scale).read(), "paint")
 *         .fit();
 * Component girder = fit.network().component("girder");
 * }</pre>
 *
 * <p>A joint rating is a time at which every defect of an asset was rated. Each defect moves one state at a time, at a
 * rate that depends on the states of its parents. Instances are immutable: each setting returns a copy.
 */
public final class DefectCalibration {
    private final List<Rated> defects;
    private final List<Shared> shared;
    private final Execution execution;

    private DefectCalibration(List<Rated> defects, List<Shared> shared, Execution execution) {
        this.defects = defects;
        this.shared = shared;
        this.execution = execution;
    }

    /** Starts with one defect, its ratings and the names of its parents. */
    public static DefectCalibration of(String defect, Inspections ratings, String... parents) {
        return new DefectCalibration(List.of(), List.of(), Execution.allCores()).defect(defect, ratings, parents);
    }

    /** Adds a defect. Together they may have at most 1,024 joint states and 200 rates. */
    public DefectCalibration defect(String defect, Inspections ratings, String... parents) {
        Require.name("A defect's name", defect);
        PanelData.requireInspected(ratings.assets(), "A fit of defects");
        if (defects.stream().anyMatch(other -> other.name().equals(defect))) {
            throw new PatinaException("Two defects are named '" + defect + "'. Rename one.");
        }
        return new DefectCalibration(
                Lists.plus(defects, new Rated(defect, ratings, List.of(parents))), shared, execution);
    }

    /**
     * Fits one rate out of a state for several states of the parents, as suits sparse records. With several parents,
     * each of {@code given} joins their states by commas, as in "flaking, wet".
     */
    public DefectCalibration sharing(String defect, String state, String... given) {
        Require.atLeast("The number of cases that share a rate of '" + defect + "'", 2, given.length);
        return new DefectCalibration(defects, Lists.plus(shared, new Shared(defect, state, List.of(given))), execution);
    }

    /** The same defects on the same joint ratings, with no parents. */
    public DefectCalibration independent() {
        return new DefectCalibration(
                defects.stream()
                        .map(defect -> new Rated(defect.name(), defect.ratings(), List.of()))
                        .toList(),
                List.of(),
                execution);
    }

    /** Chooses the threads, which never change the result. The default is all cores. */
    public DefectCalibration execution(Execution execution) {
        return new DefectCalibration(defects, shared, Objects.requireNonNull(execution, "execution"));
    }

    /** Finds the most likely rates. */
    public DefectFit fit() {
        var rates = new DefectRates(defects, shared);
        var pairs =
                new JointPairs(rates.names, defects.stream().map(Rated::ratings).toList(), rates.joint);
        return new DefectFit(rates, pairs, execution);
    }

    @Override
    public String toString() {
        return "Calibration of the defects "
                + Text.quoted(defects.stream().map(Rated::name).toList());
    }
}
