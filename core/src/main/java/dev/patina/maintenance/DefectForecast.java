package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.analysis.StateValues;
import dev.patina.report.Chart;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The exact probabilities of a {@link DefectNetwork}. Each array has one for each year from 0. Immutable. */
public final class DefectForecast {
    private static final int MOST_YEARS = 1000;

    private final DefectNetwork network;
    private final List<List<Integer>> states;
    private final List<StateValues> byYear;

    DefectForecast(DefectNetwork network, int years) {
        if (years < 1 || years > MOST_YEARS) {
            throw new PatinaException("A forecast covers from 1 to " + MOST_YEARS + " years, not " + years + ".");
        }
        var chain = new JointChain(network);
        this.network = network;
        states = chain.states;
        byYear = chain.solve(years);
    }

    /** The probability of each joint state in one year. It is named by its defects' states, as in "flaking, light". */
    public StateValues joint(int year) {
        if (year < 0 || year >= byYear.size()) {
            throw new PatinaException(
                    "The forecast covers the years 0 to " + (byYear.size() - 1) + ", not " + year + ".");
        }
        return byYear.get(year);
    }

    /** The probability that one defect is in a state. */
    public double[] share(String defect, String state) {
        return probability(Criterion.defect(defect).in(state));
    }

    /** The probability that a criterion on the defects holds. */
    public double[] probability(Criterion criterion) {
        Predicate<List<Integer>> test = criterion.node.fold(
                this::test,
                (all, parts) -> parts.stream().reduce(state -> all, all ? Predicate::and : Predicate::or),
                Predicate::negate);
        double[] holds =
                states.stream().mapToDouble(state -> test.test(state) ? 1 : 0).toArray();
        return byYear.stream().mapToDouble(year -> year.weighted(holds)).toArray();
    }

    /** A row for each year, and a column for each state of each defect. */
    public Table table() {
        List<String> columns = new ArrayList<>(List.of("Year"));
        List<double[]> values = new ArrayList<>(List.of(years()));
        for (DefectNode node : network.nodes) {
            for (String state : node.scale().states()) {
                columns.add(node.name() + ": " + state);
                values.add(share(node.name(), state));
            }
        }
        var table = Table.builder("Probability of each state", columns);
        IntStream.range(0, byYear.size())
                .forEach(year ->
                        table.row(values.stream().map(column -> column[year]).toList()));
        return table.build();
    }

    /** The shares of one defect's states over time, stacked. */
    public Chart sharesChart(String defect) {
        DefectNode node = network.nodes.get(network.position(defect));
        return LifeCycleCharts.shares(
                "Share of each state: " + node.name(), node.scale(), years(), state -> share(node.name(), state));
    }

    private double[] years() {
        return IntStream.range(0, byYear.size()).asDoubleStream().toArray();
    }

    private Predicate<List<Integer>> test(Criterion.Statement node) {
        if (node instanceof Criterion.In subject && subject.component().isEmpty()) {
            int position = network.position(subject.defect());
            List<Integer> indices = subject.indices(network.nodes.get(position).scale());
            return state -> indices.contains(state.get(position));
        }
        throw new PatinaException("A forecast knows only its own defects, so it cannot tell the probability of: " + node
                + ". Simulate the network's component() instead.");
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
