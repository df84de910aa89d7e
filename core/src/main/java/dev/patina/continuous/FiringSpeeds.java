package dev.patina.continuous;

import dev.patina.continuous.FluidModel.Arc;
import dev.patina.continuous.FluidModel.Flow;
import dev.patina.continuous.FluidModel.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/**
 * The speed of every transition in a marking, before conflicts over empty places.
 *
 * <p>Each speed is min(ceiling, factor × marking, …). Term t is the first of transition t, so the usual transition takes
 * one pass of a flat loop; further terms follow after those. A transition or limit with no term reads an extra last
 * entry of the marking, which is always 1. Inputs that change over time rewrite ceilings and factors when they do.
 */
final class FiringSpeeds {
    private final double[] ceiling;
    private final int[] termPlace;
    private final int[] termOwner;
    private final double[] termFactor;
    private final int[] limitStart;
    private final int[] limitMember;
    private final int[] limitPlace;
    private final double[] limitCeiling;
    private final double[] limitFactor;
    private final NavigableMap<Double, List<Runnable>> changes = new TreeMap<>();

    FiringSpeeds(FluidModel model) {
        int one = model.initial().length;
        List<Flow> flows = model.flows();
        ceiling = new double[flows.size()];
        termPlace = new int
                [flows.stream().mapToInt(f -> Math.max(1, f.terms().size())).sum()];
        termOwner = new int[termPlace.length];
        termFactor = new double[termPlace.length];
        int further = flows.size();
        for (int t = 0; t < flows.size(); t++) {
            addTransition(t, flows.get(t), further, one);
            further += Math.max(0, flows.get(t).terms().size() - 1);
        }
        List<Limit> limits = model.limits();
        limitStart = new int[limits.size() + 1];
        limitMember =
                limits.stream().flatMapToInt(l -> Arrays.stream(l.members())).toArray();
        limitPlace = new int[limits.size()];
        limitCeiling = new double[limits.size()];
        limitFactor = new double[limits.size()];
        for (int l = 0; l < limits.size(); l++) {
            addLimit(l, limits.get(l), one);
        }
    }

    private void addTransition(int t, Flow flow, int further, int one) {
        double servers = flow.variable() ? flow.servers() : 1;
        follow(flow.speed(), speed -> ceiling[t] = speed == 0 ? 0 : speed * servers);
        termPlace[t] = one;
        termFactor[t] = Double.POSITIVE_INFINITY;
        for (int i = 0; i < flow.terms().size(); i++) {
            Arc term = flow.terms().get(i);
            int k = i == 0 ? t : further + i - 1;
            termPlace[k] = term.place();
            termOwner[k] = t;
            follow(flow.speed(), rate -> termFactor[k] = rate / term.weight());
        }
    }

    private void addLimit(int l, Limit limit, int one) {
        limitStart[l + 1] = limitStart[l] + limit.members().length;
        limitPlace[l] = limit.place() < 0 ? one : limit.place();
        limitCeiling[l] = Double.POSITIVE_INFINITY;
        limitFactor[l] = Double.POSITIVE_INFINITY;
        if (limit.maxSpeed() != null) {
            follow(limit.maxSpeed(), speed -> limitCeiling[l] = speed);
        }
        if (limit.place() >= 0) {
            follow(limit.rate(), rate -> limitFactor[l] = rate);
        }
    }

    private void follow(StepFunction function, DoubleConsumer setter) {
        setter.accept(function.values[0]);
        for (int i = 1; i < function.times.length; i++) {
            double value = function.values[i];
            if (value != function.values[i - 1]) {
                changes.computeIfAbsent(function.times[i], time -> new ArrayList<>())
                        .add(() -> setter.accept(value));
            }
        }
    }

    /** Applies the changes up to this time, and returns the time of the next. */
    double advanceTo(double time) {
        while (!changes.isEmpty() && changes.firstKey() <= time) {
            changes.pollFirstEntry().getValue().forEach(Runnable::run);
        }
        return changes.isEmpty() ? Double.POSITIVE_INFINITY : changes.firstKey();
    }

    void compute(double[] marking, double[] speed) {
        for (int t = 0; t < ceiling.length; t++) {
            double wanted = termFactor[t] * marking[termPlace[t]];
            speed[t] = wanted < ceiling[t] ? wanted : ceiling[t];
        }
        for (int k = ceiling.length; k < termPlace.length; k++) {
            double allowed = termFactor[k] * marking[termPlace[k]];
            if (allowed < speed[termOwner[k]]) {
                speed[termOwner[k]] = allowed;
            }
        }
        for (int l = 0, k = 0; l < limitPlace.length; l++) {
            int end = limitStart[l + 1];
            double total = 0;
            for (; k < end; k++) {
                total += speed[limitMember[k]];
            }
            double allowed = limitFactor[l] * marking[limitPlace[l]];
            if (total > allowed || total > limitCeiling[l]) {
                double factor = Math.min(allowed, limitCeiling[l]) / total;
                for (int i = limitStart[l]; i < end; i++) {
                    speed[limitMember[i]] *= factor;
                }
            }
        }
    }
}
