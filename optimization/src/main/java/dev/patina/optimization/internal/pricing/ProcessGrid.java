package dev.patina.optimization.internal.pricing;

import dev.patina.PatinaException;
import dev.patina.maintenance.Deterioration;
import dev.patina.optimization.internal.programme.EquivalentChain;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.Sections.AssetType;
import dev.patina.optimization.internal.programme.TreatmentRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The decision processes that stand for an inventory. Assets of one type differ only in their importance and in the size
 * over which a set-up cost is spread. Each lies between up to four nodes of a grid over those two.
 *
 * <p>A process's least cost is a minimum of functions that are linear in both, so it is concave. Interpolation between
 * the nodes therefore never exceeds it, and a bound from the grid is a bound for the assets.
 */
final class ProcessGrid {
    /** A section's corners: bit 0 picks the greater importance, and bit 1 the greater inverse size. */
    static final int CORNERS = 4;

    private static final int MOST_NODES = 16;
    private static final int MOST_NODES_OF_TWO_AXES = 8;
    /** The nodes span this ratio at most, and a last one at 0 takes the rest. */
    private static final double WIDEST = 1e4;
    /** What a joint state takes for each year, with its gains for a few ages of ratings. */
    private static final double BYTES_A_STATE_YEAR = 300;

    final List<AssetProcess> processes = new ArrayList<>();
    final List<EquivalentChain> chains;
    /** By section and corner. */
    private final int[] node;
    /** By section, the weight of the greater node on each axis. */
    final double[] importanceWeight;

    final double[] sizeWeight;

    ProcessGrid(Sections sections, List<Deterioration> models, Funding funding) {
        chains = models.stream().map(EquivalentChain::new).toList();
        boolean mayImprove = models.stream().flatMap(m -> m.moves().stream()).anyMatch(m -> m.to() < m.from());
        boolean setUps = sections.treatments.stream().anyMatch(t -> t.terms().setUp() > 0);
        int count = sections.count();
        double[] importances = sections.importance;
        double[] inverseSizes = IntStream.range(0, count)
                .mapToDouble(s -> setUps ? 1 / sections.whole(s).size() : 0)
                .toArray();
        boolean twoAxes = nodes(importances, MOST_NODES).length > 1 && nodes(inverseSizes, MOST_NODES).length > 1;
        double[] across = nodes(importances, twoAxes ? MOST_NODES_OF_TWO_AXES : MOST_NODES);
        double[] down = nodes(inverseSizes, MOST_NODES_OF_TWO_AXES);
        node = new int[CORNERS * count];
        importanceWeight = new double[count];
        sizeWeight = new double[count];
        Map<TreatmentRules, JointSpace> spaces = new HashMap<>();
        double[] largest = IntStream.range(0, funding.payers.length)
                .mapToDouble(k -> funding.largestFor(k, true))
                .toArray();
        Map<List<Number>, Integer> numbers = new HashMap<>();
        for (int section = 0; section < count; section++) {
            int left = locate(across, importances[section], importanceWeight, section);
            int top = locate(down, inverseSizes[section], sizeWeight, section);
            AssetType type = sections.types.get(sections.type[section]);
            long tooDear = tooDear(sections, section, largest, funding.sources.size() == 1);
            for (int corner = 0; corner < CORNERS; corner++) {
                int i = left + (importanceWeight[section] > 0 ? corner & 1 : 0);
                int j = top + (sizeWeight[section] > 0 ? corner >> 1 : 0);
                node[CORNERS * section + corner] =
                        numbers.computeIfAbsent(List.of(sections.type[section], i, j, tooDear), key -> {
                            processes.add(new AssetProcess(
                                    spaces.computeIfAbsent(
                                            type.rules(), r -> new JointSpace(r, sections.states(), mayImprove)),
                                    type.models().stream().map(chains::get).toList(),
                                    across[i],
                                    down[j],
                                    tooDear));
                            return processes.size() - 1;
                        });
            }
        }
        double bytes = processes.stream().mapToDouble(p -> p.space().size).sum() * funding.years * BYTES_A_STATE_YEAR;
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new PatinaException("Optimising " + processes.size() + " classes of assets would take about "
                    + (long) (bytes / (1 << 20))
                    + " MB, which is more than the heap has. Raise it with -Xmx, or round the"
                    + " covariates, so that like assets share a model.");
        }
    }

    /** The set-up cost counts only where no other section, and no other budget, could bear it. */
    private static long tooDear(Sections sections, int section, double[] largest, boolean oneBudget) {
        TreatmentRules rules = sections.rules(section);
        boolean alone =
                oneBudget && sections.size[section] == sections.whole(section).size();
        long tooDear = 0;
        for (int k = 0; k < largest.length; k++) {
            double cost = rules.unitCost(k) * sections.size[section] + (alone ? rules.setUp(k) : 0);
            tooDear |= rules.has(k) && cost > largest[k] * (1 + 1e-9) ? 1L << k : 0;
        }
        return tooDear;
    }

    /** The values themselves if they are few, and otherwise a geometric series that spans them. */
    private static double[] nodes(double[] values, int most) {
        double[] distinct = Arrays.stream(values).sorted().distinct().toArray();
        if (distinct.length <= most) {
            return distinct;
        }
        double high = distinct[distinct.length - 1];
        double low = Math.max(high / WIDEST, distinct[distinct[0] > 0 ? 0 : 1]);
        return DoubleStream.concat(
                        DoubleStream.of(distinct[0], high),
                        IntStream.range(0, most - 1).mapToDouble(i -> low * Math.pow(high / low, i / (most - 1.0))))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the node at or below a value, and notes the weight of the next. */
    private static int locate(double[] nodes, double value, double[] weights, int section) {
        int found = Arrays.binarySearch(nodes, value);
        int below = found >= 0 ? found : -found - 2;
        weights[section] = found >= 0 ? 0 : (value - nodes[below]) / (nodes[below + 1] - nodes[below]);
        return below;
    }

    int node(int section, int corner) {
        return node[CORNERS * section + corner];
    }

    double weight(int section, int corner) {
        return ((corner & 1) == 0 ? 1 - importanceWeight[section] : importanceWeight[section])
                * (corner < 2 ? 1 - sizeWeight[section] : sizeWeight[section]);
    }

    JointSpace space(int section) {
        return processes.get(node(section, 0)).space();
    }
}
