package dev.patina.optimization.schedule;

import dev.patina.analysis.DiscreteMarkovChain;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.List;

/**
 * A bridge whose condition follows a yearly Markov chain.
 *
 * <pre>{@code
 * Bridge viaduct = Bridge.named("viaduct", chain.startWith(0, 0.9, 0.1)).size(1_200).at("north", "south");
 * }</pre>
 *
 * <p>Instances are immutable: each setting returns a copy.
 */
public final class Bridge implements Serializable {
    private static final long serialVersionUID = 1;

    final List<String> states;
    final double[][] yearly;
    final double[] start;
    final double size;
    final List<String> sites;
    private final String name;

    private Bridge(
            String name, List<String> states, double[][] yearly, double[] start, double size, List<String> sites) {
        this.name = name;
        this.states = states;
        this.yearly = yearly;
        this.start = start;
        this.size = size;
        this.sites = sites;
    }

    /** A bridge of size 1 that starts where the chain does. The chain's states go from the best to the worst. */
    public static Bridge named(String name, DiscreteMarkovChain yearly) {
        Require.name("A bridge's name", name);
        double[] start = yearly.after(0).toArray();
        return new Bridge(name, List.copyOf(yearly.states()), yearly.matrix(), start, 1, List.of(name));
    }

    /** Its name. */
    public String name() {
        return name;
    }

    /** Its size, such as its deck's area, in the unit that the costs of work are given for. */
    public Bridge size(double size) {
        return new Bridge(name, states, yearly, start, Require.positive("The size of '" + name + "'", size), sites);
    }

    /** The links or bridges of the road network that work on it narrows. By default, the one of its own name. */
    public Bridge at(String... sites) {
        Require.atLeast("The number of sites of '" + name + "'", 1, sites.length);
        return new Bridge(name, states, yearly, start, size, List.of(sites));
    }

    /** Takes past repairs out of an observed chain: each chance of improving becomes one of staying. */
    public Bridge withoutMaintenance() {
        double[][] pure = new double[yearly.length][];
        for (int from = 0; from < pure.length; from++) {
            pure[from] = yearly[from].clone();
            for (int to = 0; to < from; to++) {
                pure[from][from] += pure[from][to];
                pure[from][to] = 0;
            }
        }
        return new Bridge(name, states, pure, start, size, sites);
    }

    @Override
    public String toString() {
        return "Bridge '" + name + "' of size " + Text.exact(size) + " at " + Text.quoted(sites);
    }
}
