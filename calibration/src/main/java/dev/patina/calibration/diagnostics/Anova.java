package dev.patina.calibration.diagnostics;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.SamplePath;
import dev.patina.internal.Parallel;
import dev.patina.internal.Require;
import dev.patina.internal.Seeds;
import dev.patina.internal.Text;
import dev.patina.maintenance.Deterioration;
import dev.patina.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A one-way analysis of variance, with Tukey's comparison of every two groups, as in Ferreira (2018), section 6.5.
 *
 * <pre>{@code
 * Anova anova = Anova.of(Map.of("coast", new double[] {11, 14, 12}, "inland", new double[] {17, 21, 18}));
 * System.out.println(anova.test() + "\n" + anova.tukeyTable());
 * }</pre>
 *
 * <p>Instances are immutable and thread safe.
 */
public final class Anova {
    private static final int MOST_GROUPS = 200;
    private static final int MOST_SAMPLES = 10_000_000;
    private static final String CAVEAT = "The samples are simulated from the fitted models, so any difference between"
            + " these becomes significant as the samples grow. Whether the records differ is answered by the"
            + " likelihood-ratio test.";

    private final List<Group> groups = new ArrayList<>();
    private final boolean simulated;
    private final double withinDegrees;
    private final double withinSquare;

    private record Group(String name, double size, double mean, double squares) {}

    private Anova(Map<String, SummaryStatistics> samples, boolean simulated) {
        samples.forEach((name, s) -> groups.add(new Group(name, s.getN(), s.getMean(), s.getSecondMoment())));
        this.simulated = simulated;
        withinDegrees = groups.stream().mapToDouble(g -> g.size - 1).sum();
        withinSquare = groups.stream().mapToDouble(Group::squares).sum() / withinDegrees;
        if (!(withinSquare > 0)) {
            throw new PatinaException("Nothing varies within any group, so there is no variance to analyse. Use more"
                    + " values, or an age at which assets are in different states.");
        }
    }

    /** Compares samples of your own, by the name of their group. */
    public static Anova of(Map<String, double[]> samples) {
        requireGroups(samples.size());
        Map<String, SummaryStatistics> sums = new TreeMap<>();
        samples.forEach((name, values) -> {
            Require.atLeast("The size of group '" + name + "'", 1, values.length);
            SummaryStatistics sum = new SummaryStatistics();
            for (double value : values) {
                sum.addValue(Require.finite("Each value of a group", value));
            }
            sums.put(name, sum);
        });
        return new Anova(sums, false);
    }

    /**
     * Compares the condition indices of so many simulated assets of each model, at an age.
     *
     * <p>This tests the models and not the records: its p-values shrink as {@code samples} grows, however few records
     * were fitted. {@link GroupComparison#likelihoodRatio()} answers whether the groups really differ.
     */
    public static Anova simulated(Map<String, Deterioration> models, double years, int samples, long seed) {
        requireGroups(models.size());
        Require.positive("The age", years);
        if (Require.atLeast("The number of samples", 2, samples) > MOST_SAMPLES) {
            throw new PatinaException(samples + " samples are more than the limit of " + MOST_SAMPLES + ". Use fewer.");
        }
        if (models.values().stream().map(Deterioration::scale).distinct().count() > 1) {
            throw new PatinaException("The models have different scales. Compare models of one scale.");
        }
        Map<String, SummaryStatistics> sums = new TreeMap<>();
        models.forEach((name, model) -> {
            SplittableRandom random = new SplittableRandom(Seeds.derive(seed, name));
            SummaryStatistics sum = new SummaryStatistics();
            for (int i = 0; i < samples; i++) {
                Parallel.checkInterrupt();
                sum.addValue(new SamplePath(model, years, random).stateAt(years));
            }
            sums.put(name, sum);
        });
        return new Anova(sums, true);
    }

    /** The F test of the hypothesis that all groups have one mean. */
    public Significance test() {
        double all = withinDegrees + groups.size();
        double mean = groups.stream().mapToDouble(g -> g.size * g.mean).sum() / all;
        double between = groups.stream()
                .mapToDouble(g -> g.size * Math.pow(g.mean - mean, 2))
                .sum();
        return Significance.f(between / (groups.size() - 1) / withinSquare, groups.size() - 1, withinDegrees);
    }

    /** The value above which a {@link #tukey} statistic is significant at 5%: the studentized range over √2. */
    public double tukeyThreshold() {
        return StudentizedRange.quantile(Significance.CONFIDENCE, groups.size(), withinDegrees) / Math.sqrt(2);
    }

    /** The distance between two groups' means, in standard errors of their difference. */
    public double tukey(String first, String second) {
        return tukey(group(first), group(second));
    }

    /** One row for every two groups. */
    public Table tukeyTable() {
        double threshold = tukeyThreshold();
        Table.Builder table = Table.builder(
                "Tukey's comparisons" + (simulated ? " of simulated samples" : ""),
                "Group",
                "Other group",
                "Difference",
                "Statistic",
                "Above " + Text.rounded(threshold, 4));
        for (int i = 0; i < groups.size(); i++) {
            for (Group other : groups.subList(i + 1, groups.size())) {
                Group one = groups.get(i);
                double statistic = tukey(one, other);
                table.row(one.name, other.name, one.mean - other.mean, statistic, statistic > threshold ? "yes" : "no");
            }
        }
        return table.build();
    }

    /** What a reader of the results should know. Show these. */
    public List<String> warnings() {
        return simulated ? List.of(CAVEAT) : List.of();
    }

    private double tukey(Group one, Group other) {
        return Math.abs(one.mean - other.mean) / Math.sqrt(withinSquare * (1 / one.size + 1 / other.size));
    }

    private Group group(String name) {
        return groups.stream()
                .filter(group -> group.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new PatinaException("There is no group '" + name + "'. The groups are "
                        + Text.quoted(groups.stream().map(Group::name).toList()) + "."));
    }

    private static void requireGroups(int count) {
        if (count < 2 || count > MOST_GROUPS) {
            throw new PatinaException(
                    "An analysis of variance needs from 2 to " + MOST_GROUPS + " groups, but has " + count + ".");
        }
    }

    @Override
    public String toString() {
        return test() + (simulated ? "\n" + CAVEAT : "");
    }
}
