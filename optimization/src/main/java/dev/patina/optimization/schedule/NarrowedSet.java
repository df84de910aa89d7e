package dev.patina.optimization.schedule;

import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.resilience.TrafficImpact;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A set of narrowed bridges and what it costs the users, as a node of a trie whose paths take bridges in rising order.
 * Nodes are made, and traffic is solved, when first asked for. Thread-safe: a race only computes the same value twice.
 */
final class NarrowedSet {
    /** The traffic, each bridge's disruption at each level, and the most bridges in a term of the shortcut. */
    record Context(TrafficImpact impact, List<List<Disruption>> narrowings, int order) {}

    final int size;
    private final Context context;
    private final @Nullable NarrowedSet parent;
    private final int bridge;
    private final int level;
    private final Map<Integer, NarrowedSet> children = new ConcurrentHashMap<>(1);
    private volatile double term = Double.NaN;
    private volatile double shortcut = Double.NaN;
    private volatile @Nullable Solution solution;

    /** The cost of one run of the trips' profile, and the traffic model's warnings. */
    record Solution(double cost, List<String> warnings) {}

    /** The empty set. */
    NarrowedSet(Context context) {
        this(context, null, -1, -1);
    }

    private NarrowedSet(Context context, @Nullable NarrowedSet parent, int bridge, int level) {
        this.context = context;
        this.parent = parent;
        this.bridge = bridge;
        this.level = level;
        size = parent == null ? 0 : parent.size + 1;
    }

    /** This set with a later bridge. */
    NarrowedSet plus(int laterBridge, int itsLevel) {
        Integer key = itsLevel * context.narrowings.size() + laterBridge;
        NarrowedSet known = children.get(key);
        return known != null
                ? known
                : children.computeIfAbsent(key, k -> new NarrowedSet(context, this, laterBridge, itsLevel));
    }

    /** Traffic under the whole set at once. */
    Solution solution() {
        Solution known = solution;
        if (known == null) {
            List<Disruption> set = path().stream()
                    .skip(1)
                    .map(member -> context.narrowings.get(member.bridge).get(member.level))
                    .toList();
            known = new Solution(
                    context.impact.cost(set),
                    context.impact.totals(set).warnings().stream()
                            .map(warning -> "Under " + set + ": " + warning)
                            .toList());
            solution = known;
        }
        return known;
    }

    /** The excess of its cost over the terms of all smaller subsets: the Moebius inversion. */
    double term() {
        if (Double.isNaN(term)) {
            List<NarrowedSet> path = path();
            term = solution().cost - path.get(0).terms(path, 1, size - 1);
        }
        return term;
    }

    /** Its cost by the shortcut: the sum of the terms of its small subsets. */
    double shortcut() {
        if (Double.isNaN(shortcut)) {
            List<NarrowedSet> path = path();
            shortcut = path.get(0).terms(path, 1, context.order);
        }
        return shortcut;
    }

    private double terms(List<NarrowedSet> members, int from, int largest) {
        double sum = 0;
        for (int i = from; size < largest && i < members.size(); i++) {
            NarrowedSet subset = plus(members.get(i).bridge, members.get(i).level);
            sum += subset.term() + subset.terms(members, i + 1, largest);
        }
        return sum;
    }

    /** From the empty set to this one. */
    private List<NarrowedSet> path() {
        List<NarrowedSet> path = new ArrayList<>();
        for (NarrowedSet set = this; set != null; set = set.parent) {
            path.add(0, set);
        }
        return path;
    }
}
