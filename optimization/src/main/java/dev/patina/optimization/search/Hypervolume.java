package dev.patina.optimization.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The exact volume of a union of boxes that share a corner at the origin, by the exclusive contributions of While,
 * Bradstreet and Barone (2012). Its cost grows quickly with the dimension.
 */
final class Hypervolume {
    private Hypervolume() {}

    /** The volume that the points dominate and the reference bounds, when less is better on every axis. */
    static double of(List<double[]> points, double[] reference) {
        List<double[]> boxes = new ArrayList<>();
        for (double[] point : points) {
            double[] sides = new double[reference.length];
            Arrays.setAll(sides, i -> reference[i] - point[i]);
            if (Arrays.stream(sides).allMatch(side -> side > 0)) {
                boxes.add(sides);
            }
        }
        return union(boxes, reference.length);
    }

    /** Takes the boxes tallest first. Each adds its height times the part of its base that no taller one covers. */
    private static double union(List<double[]> boxes, int dimensions) {
        int last = dimensions - 1;
        boxes.sort(Comparator.comparingDouble(box -> -box[last]));
        if (dimensions == 1) {
            return boxes.isEmpty() ? 0 : boxes.get(0)[0];
        }
        double volume = 0;
        List<double[]> bases = new ArrayList<>();
        for (double[] box : boxes) {
            if (bases.stream().anyMatch(base -> covers(base, box, last))) {
                continue;
            }
            List<double[]> overlaps = new ArrayList<>();
            for (double[] base : bases) {
                double[] overlap = new double[last];
                Arrays.setAll(overlap, i -> Math.min(base[i], box[i]));
                overlaps.add(overlap);
            }
            double area = Arrays.stream(box, 0, last).reduce(1, (a, b) -> a * b);
            volume += box[last] * (area - union(overlaps, last));
            bases.removeIf(base -> covers(box, base, last));
            bases.add(box);
        }
        return volume;
    }

    private static boolean covers(double[] outer, double[] inner, int dimensions) {
        for (int i = 0; i < dimensions; i++) {
            if (outer[i] < inner[i]) {
                return false;
            }
        }
        return true;
    }
}
