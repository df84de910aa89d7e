package dev.patina.traffic.resilience;

import dev.patina.PatinaException;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Functionality over the days after an event, as a share of the normal.
 *
 * <pre>{@code
 * var path = RecoveryPath.start().hold(10, 0.4).hold(20, 0.7).rise(30, 1);
 * double resilience = path.resilience(365);
 * }</pre>
 *
 * <p>After its last phase it is 1, unless it is given another end. Instances are immutable and thread-safe.
 */
public final class RecoveryPath implements Serializable {
    private static final long serialVersionUID = 1;

    private record Phase(double start, double days, double from, double to) implements Serializable {
        double after(double elapsed) {
            return from + (to - from) * elapsed / days;
        }
    }

    private final List<Phase> phases;
    private final double end;
    private final List<String> warnings;

    private RecoveryPath(List<Phase> phases, double end, List<String> warnings) {
        this.phases = phases;
        this.end = end;
        this.warnings = List.copyOf(warnings);
    }

    /** A path with no phase yet. */
    public static RecoveryPath start() {
        return start(List.of());
    }

    static RecoveryPath start(List<String> warnings) {
        return new RecoveryPath(List.of(), 1, warnings);
    }

    /** The resilience triangle: a drop to this functionality, then a straight line back to 1. */
    public static RecoveryPath linear(double robustness, double days) {
        return start().then(days, robustness, 1);
    }

    /** A copy with one more phase of constant functionality. */
    public RecoveryPath hold(double days, double functionality) {
        return then(days, functionality, functionality);
    }

    /** A copy with one more phase, in a straight line from the end of the last to this functionality. */
    public RecoveryPath rise(double days, double functionality) {
        if (phases.isEmpty()) {
            throw new PatinaException("A rise needs a phase to start from. Begin with hold or with linear.");
        }
        return then(days, phases.get(phases.size() - 1).to, functionality);
    }

    /** A copy that stays at this functionality after its last phase. */
    public RecoveryPath endingAt(double functionality) {
        return new RecoveryPath(phases, Require.nonNegative("A functionality", functionality), warnings);
    }

    /** The functionality so many days after the event. */
    public double functionality(double day) {
        Require.nonNegative("The day", day);
        return phases.stream()
                .filter(phase -> day < phase.start + phase.days)
                .mapToDouble(phase -> phase.after(day - phase.start))
                .findFirst()
                .orElse(end);
    }

    /** The days until the last phase ends. */
    public double recoveryDays() {
        return phases.isEmpty() ? 0 : phases.get(phases.size() - 1).start + phases.get(phases.size() - 1).days;
    }

    /** The functionality just after the event. */
    public double robustness() {
        return functionality(0);
    }

    /** The functionality regained in a day, on average over the recovery; 0 if there is none. */
    public double rapidity() {
        return phases.isEmpty() ? 0 : (end - robustness()) / recoveryDays();
    }

    /** The loss of resilience of Bruneau et al. (2003): the integral of 1 - Q over the recovery, in days. */
    public double lostDays() {
        return recoveryDays() - functionalDays(recoveryDays());
    }

    /** The integral of Q up to the horizon, in days. */
    public double functionalDays(double horizonDays) {
        Require.nonNegative("The horizon", horizonDays);
        double total = end * Math.max(0, horizonDays - recoveryDays());
        for (Phase phase : phases) {
            double days = Math.max(0, Math.min(phase.days, horizonDays - phase.start));
            total += days * phase.after(days / 2);
        }
        return total;
    }

    /** R: the mean of Q up to the horizon. Compare paths at one horizon. */
    public double resilience(double horizonDays) {
        return functionalDays(Require.positive("The horizon", horizonDays)) / horizonDays;
    }

    /** What the traffic model warned of, for a path from {@link TrafficImpact#recovery}. */
    public List<String> warnings() {
        return warnings;
    }

    /** The recovery curve up to the horizon. */
    public Chart chart(double horizonDays) {
        String note = "Resilience over " + Text.rounded(horizonDays, 6) + " days: "
                + Text.rounded(resilience(horizonDays), 4) + "." + warned(" ");
        List<double[]> points = new ArrayList<>(List.of(new double[] {0, 1}));
        for (Phase phase : phases) {
            double days = Math.min(phase.days, horizonDays - phase.start);
            if (days > 0) {
                points.add(new double[] {phase.start, phase.from});
                points.add(new double[] {phase.start + days, phase.after(days)});
            }
        }
        if (horizonDays > recoveryDays()) {
            points.addAll(List.of(new double[] {recoveryDays(), end}, new double[] {horizonDays, end}));
        }
        double[] times = points.stream().mapToDouble(point -> point[0]).toArray();
        double[] percent = points.stream().mapToDouble(point -> 100 * point[1]).toArray();
        double top = Math.ceil(10 * points.stream().mapToDouble(p -> p[1]).max().orElse(1));
        return Chart.of(
                        "Recovery",
                        Axis.of("Time after the event", "days"),
                        Axis.of("Functionality", "%").range(0, 10 * top),
                        Series.line("Functionality", times, percent))
                .note(note);
    }

    @Override
    public String toString() {
        return "Recovery from " + Text.rounded(robustness(), 4) + " to " + Text.rounded(end, 4) + " in "
                + Text.rounded(recoveryDays(), 6) + " days" + warned("\n");
    }

    private String warned(String separator) {
        return warnings.stream()
                .map(warning -> separator + "Warning: " + warning)
                .collect(Collectors.joining());
    }

    private RecoveryPath then(double days, double from, double to) {
        Phase next = new Phase(
                recoveryDays(),
                Require.positive("The days of a phase", days),
                Require.nonNegative("A functionality", from),
                Require.nonNegative("A functionality", to));
        return new RecoveryPath(Lists.plus(phases, next), end, warnings);
    }
}
