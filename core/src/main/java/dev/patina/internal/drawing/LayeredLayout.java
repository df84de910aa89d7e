package dev.patina.internal.drawing;

import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Places boxes that have their rows, in the manner of Sugiyama: edges get a box in each row that they cross, rows are
 * sorted by barycentres to avoid crossings, and then each box moves as near to its neighbours as its row allows.
 */
final class LayeredLayout {
    private static final int SWEEPS = 24;
    private static final double ROW_GAP = 30;
    private static final double MARGIN = 10;
    private static final double EDGE_ROOM = 6;
    /** Long edges resist bending this much more than nodes resist moving. */
    private static final double STIFFNESS = 3;

    private final List<List<Box>> rows = new ArrayList<>();
    double width = 2 * MARGIN;
    double height = 2 * MARGIN;

    LayeredLayout(List<Box> nodes) {
        nodes.forEach(this::add);
    }

    /** The boxes through which an edge runs, from its start to its end. */
    List<Box> route(Box from, Box to) {
        boolean down = from.row < to.row;
        Box bottom = down ? to : from;
        List<Box> route = new ArrayList<>(List.of(down ? from : to));
        for (Box last = route.get(0); last.row < bottom.row; last = route.get(route.size() - 1)) {
            Box box = bottom;
            if (last.row + 1 < bottom.row) {
                box = new Box(EDGE_ROOM, EDGE_ROOM, 0);
                box.row = last.row + 1;
                add(box);
            }
            last.below.add(box);
            box.above.add(last);
            route.add(box);
        }
        if (!down) {
            Collections.reverse(route);
        }
        return route;
    }

    /** Sets every box's coordinates, and the size of the whole. */
    void arrange() {
        order();
        for (int sweep = 0; sweep < 4 * SWEEPS; sweep++) {
            Parallel.checkInterrupt();
            for (int i = 0; i < rows.size(); i++) {
                align(rows.get(sweep % 2 == 0 ? i : rows.size() - 1 - i), true);
            }
        }
        rows.forEach(row -> align(row, false));
        double start = boxes().mapToDouble(box -> box.x - box.left).min().orElse(0);
        boxes().forEach(box -> box.x += MARGIN - start);
        width = boxes().mapToDouble(box -> box.x + box.right).max().orElse(MARGIN) + MARGIN;
        double top = MARGIN;
        for (List<Box> row : rows) {
            double reach = row.stream().mapToDouble(box -> box.height).max().orElse(0) / 2;
            for (Box box : row) {
                box.y = top + reach;
                box.reach = reach;
            }
            height = top + 2 * reach + MARGIN;
            top += 2 * reach + gapBelow(row);
        }
    }

    /** Edges that go far sideways need more height to be told apart. */
    private static double gapBelow(List<Box> row) {
        double sideways = row.stream()
                .flatMapToDouble(box -> box.below.stream().mapToDouble(end -> Math.abs(end.x - box.x)))
                .max()
                .orElse(0);
        return Math.max(ROW_GAP, Math.min(4 * ROW_GAP, sideways / 6));
    }

    private void add(Box box) {
        while (rows.size() <= box.row) {
            rows.add(new ArrayList<>());
        }
        box.position = rows.get(box.row).size();
        rows.get(box.row).add(box);
    }

    private Stream<Box> boxes() {
        return rows.stream().flatMap(List::stream);
    }

    private void order() {
        long fewest = Long.MAX_VALUE;
        List<List<Box>> best = List.of();
        for (int sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
            boolean down = sweep % 2 == 0;
            for (int i = 0; i < rows.size(); i++) {
                Parallel.checkInterrupt();
                sort(rows.get(down ? i : rows.size() - 1 - i), down);
            }
            // Every other pair of sweeps also swaps ties, which may undo a crossing that no single swap would.
            for (List<Box> row : rows) {
                swapNeighbours(row, sweep % 4 < 2 ? 1 : 0);
            }
            long crossings = 0;
            for (int i = 0; i + 1 < rows.size(); i++) {
                crossings += crossings(rows.get(i), rows.get(i + 1).size());
            }
            if (crossings < fewest) {
                fewest = crossings;
                best = rows.stream().map(List::copyOf).toList();
            }
        }
        rows.clear();
        rows.addAll(best);
    }

    private static void sort(List<Box> row, boolean byRowAbove) {
        double last = 0;
        for (Box box : row) {
            List<Box> neighbours = byRowAbove ? box.above : box.below;
            box.x = neighbours.stream().mapToInt(end -> end.position).average().orElse(last);
            last = box.x;
        }
        row.sort(Comparator.comparingDouble(box -> box.x));
        for (int i = 0; i < row.size(); i++) {
            row.get(i).position = i;
        }
    }

    private static void swapNeighbours(List<Box> row, int leastGain) {
        for (int i = 0; i + 1 < row.size(); i++) {
            Box first = row.get(i);
            Box second = row.get(i + 1);
            if (tangle(first.above, second.above) + tangle(first.below, second.below) >= leastGain) {
                Collections.swap(row, i, i + 1);
                second.position = i;
                first.position = i + 1;
            }
        }
    }

    /** The crossings among the edges of two neighbours, less those that they would have if swapped. */
    private static int tangle(List<Box> endsOfFirst, List<Box> endsOfSecond) {
        int tangle = 0;
        for (Box one : endsOfFirst) {
            for (Box other : endsOfSecond) {
                tangle += Integer.signum(one.position - other.position);
            }
        }
        return tangle;
    }

    /** Counts, for each edge below the row, the earlier ones that end further right, in a Fenwick tree. */
    private static long crossings(List<Box> row, int boxesBelow) {
        int[] tree = new int[boxesBelow + 1];
        long crossings = 0;
        for (Box box : row) {
            for (Box end : box.below) {
                for (int i = boxesBelow - end.position - 1; i > 0; i -= i & -i) {
                    crossings += tree[i];
                }
            }
            for (Box end : box.below) {
                for (int i = boxesBelow - end.position; i <= boxesBelow; i += i & -i) {
                    tree[i]++;
                }
            }
        }
        return crossings;
    }

    /**
     * Boxes do not overlap if x, less the width of the boxes before, rises along the row. The nearest such values to the
     * wanted ones are an isotonic regression, found by pooling adjacent violators. Unless pulled both ways, a box with
     * one neighbour above wants to stand right under it, which straightens chains.
     */
    private static void align(List<Box> row, boolean bothWays) {
        double[] offsets = new double[row.size()];
        double[] means = new double[row.size()];
        double[] weights = new double[row.size()];
        int[] starts = new int[row.size() + 1];
        int pools = 0;
        for (int i = 0; i < row.size(); i++) {
            Box box = row.get(i);
            offsets[i] = i == 0 ? 0 : offsets[i - 1] + row.get(i - 1).right + box.left;
            double weight = 1e-3;
            double sum = weight * box.x;
            for (List<Box> side :
                    bothWays || box.above.size() != 1 ? List.of(box.above, box.below) : List.of(box.above)) {
                for (Box end : side) {
                    double pull = pull(box, end);
                    weight += pull;
                    sum += pull * end.x;
                }
            }
            double mean = sum / weight - offsets[i];
            int start = i;
            while (pools > 0 && means[pools - 1] > mean) {
                pools--;
                mean = (mean * weight + means[pools] * weights[pools]) / (weight + weights[pools]);
                weight += weights[pools];
                start = starts[pools];
            }
            means[pools] = mean;
            weights[pools] = weight;
            starts[pools++] = start;
        }
        starts[pools] = row.size();
        for (int pool = 0; pool < pools; pool++) {
            for (int i = starts[pool]; i < starts[pool + 1]; i++) {
                row.get(i).x = means[pool] + offsets[i];
            }
        }
    }

    /** Falls with distance, so that a box lines up with one neighbour rather than hang between two. */
    private static double pull(Box box, Box end) {
        double stiffness = box.passing() == end.passing() ? STIFFNESS : 1;
        return stiffness / (EDGE_ROOM + Math.abs(box.x - end.x)) * ROW_GAP;
    }
}
