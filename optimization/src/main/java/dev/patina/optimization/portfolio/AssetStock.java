package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.programme.Sections.ComponentModel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;

/** An inventory with its models, and the way in which its work arises: by policies, or from a table of treatments. */
abstract sealed class AssetStock implements Serializable permits AssetClasses, TreatedStock {
    private static final long serialVersionUID = 1;
    private static final double LARGEST_SIZE = 1e100;

    final Inventory inventory;
    final long totalWeight;
    private final int weightBits;

    /** @param sizes those of the pieces that are simulated */
    AssetStock(Inventory inventory, double[] sizes) {
        this.inventory = inventory;
        for (RatedAsset asset : inventory.assets()) {
            if (asset.size() > LARGEST_SIZE || asset.size() < 1 / LARGEST_SIZE) {
                throw new PatinaException("Asset '" + asset.id() + "' has the size " + Text.exact(asset.size())
                        + ". Choose a unit in which sizes lie between 1E-100 and 1E+100.");
            }
        }
        weightBits = 51 - Math.getExponent(Arrays.stream(sizes).sum());
        totalWeight = Arrays.stream(sizes).mapToLong(this::weight).sum();
    }

    /** A size as a whole number, so that shares add up without rounding. */
    final long weight(double size) {
        return Math.round(Math.scalb(size, weightBits));
    }

    final int size() {
        return inventory.assets().size();
    }

    /** The most works that one asset can have. */
    abstract int mostActions();

    /** The name of one of an asset's works. */
    abstract String action(int asset, int work);

    /** The names of all works, each once. */
    abstract List<String> kindsOfWork();

    /** The different models, in the order that draws of them follow. */
    abstract List<ComponentModel> models();

    /** By state, the size that had it at the latest ratings. */
    abstract double[] ratedSizes();

    /** Whether a limit on the time since other work holds an asset's work back at the start, on an assumed date. */
    abstract boolean restIsAssumed(int asset);

    /** What one thread holds. */
    abstract double bytesAThread();

    /** The least that one thread holds, if memory is packed tightly. */
    abstract double leastBytes();

    /** For a thread's checkpoint, a simulator that gives each replication's row of {@link YearlyFigures}. */
    abstract Function<Runnable, LongFunction<double[]>> simulators(PortfolioSettings settings, AssetCounts counts);

    /** The work that the latest ratings and the first year's money lead to, by rank. */
    abstract List<ListedWork> firstYear(PortfolioSettings settings);

    /** Those that do not depend on the futures. */
    abstract List<String> warnings(PortfolioSettings settings);
}
