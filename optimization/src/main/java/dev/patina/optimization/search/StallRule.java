package dev.patina.optimization.search;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;

/** Says whether a front's hypervolume has grown by less than a share {@code gain} in so many generations. */
record StallRule(int generations, double gain) {
    private static final int MOST_EXACT_OBJECTIVES = 3;
    private static final int SAMPLES = 20_000;
    private static final double MARGIN = 0.1;

    /** Both are measured in one box: the later front's, with a margin so that its ends count. */
    boolean between(List<Score> earlier, List<Score> later) {
        if (!earlier.get(0).feasible()) {
            return !later.get(0).feasible()
                    && later.get(0).violation() >= (1 - gain) * earlier.get(0).violation();
        }
        int objectives = later.get(0).costs().length;
        double[] ideal = new double[objectives];
        double[] corner = new double[objectives];
        for (int axis = 0; axis < objectives; axis++) {
            DoubleSummaryStatistics range = Score.range(later, axis);
            double extent = range.getMax() - range.getMin();
            ideal[axis] = range.getMin();
            corner[axis] =
                    range.getMax() + (extent > 0 ? MARGIN * extent : ideal[axis] == 0 ? 1 : Math.abs(ideal[axis]));
        }
        return volume(earlier, ideal, corner) >= (1 - gain) * volume(later, ideal, corner);
    }

    /** In many dimensions the exact volume is too slow, so fixed random points are counted instead. */
    private static double volume(List<Score> front, double[] ideal, double[] corner) {
        if (corner.length <= MOST_EXACT_OBJECTIVES) {
            return Hypervolume.of(front.stream().map(score -> score.costs()).toList(), corner);
        }
        SplittableRandom random = new SplittableRandom(0);
        int dominated = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double[] costs = new double[corner.length];
            for (int axis = 0; axis < costs.length; axis++) {
                costs[axis] = ideal[axis] + random.nextDouble() * (corner[axis] - ideal[axis]);
            }
            Score probe = new Score(front.get(0).candidate(), costs, 0);
            dominated += front.stream().anyMatch(score -> score.covers(probe)) ? 1 : 0;
        }
        return dominated;
    }
}
