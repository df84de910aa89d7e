package dev.patina.calibration.records;

import dev.patina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Finds times that are likely to be mistyped, such as 2102 for 2012: those of a few ratings that a long gap parts from
 * all others. The gap must be longer before the others than after them, since old records are often sparse.
 */
final class DoubtfulTimes {
    private static final double LATE_YEARS = 5;
    private static final double EARLY_YEARS = 20;
    /** A gap must also be longer than this many median intervals between inspections. */
    private static final double INTERVALS = 3;

    private static final int MOST_NAMED = 5;

    /** The latest time that is not in doubt. */
    final double latest;

    final List<String> warnings = new ArrayList<>();

    /** Only dates are judged: a few assets may well be much older than the rest. */
    DoubtfulTimes(List<Asset> assets, TimeOrigin origin) {
        double[] times = assets.stream()
                .flatMapToDouble(a -> Arrays.stream(a.times))
                .sorted()
                .toArray();
        double[] intervals = assets.stream()
                .flatMapToDouble(a -> IntStream.range(1, a.size()).mapToDouble(i -> a.time(i) - a.time(i - 1)))
                .sorted()
                .toArray();
        double usual = intervals.length == 0 ? 0 : INTERVALS * intervals[(intervals.length - 1) / 2];
        int few = origin != TimeOrigin.CALENDAR ? 0 : Math.min(times.length / 5, Math.max(3, times.length / 100));
        double early = Double.NEGATIVE_INFINITY;
        double late = Double.POSITIVE_INFINITY;
        for (int i = 1; i <= few; i++) {
            int j = times.length - 1 - i;
            early = times[i] - times[i - 1] > Math.max(EARLY_YEARS, usual) ? times[i] : early;
            late = times[j + 1] - times[j] > Math.max(LATE_YEARS, usual) ? times[j] : late;
        }
        double earliest = early;
        latest = late;
        warn(
                ratings(assets, time -> time < earliest),
                "Dated long before all other ratings, which start in " + Text.rounded(earliest, 6),
                "A fit takes such a time as it stands. Correct it if it is mistyped.");
        warn(
                ratings(assets, time -> time > latest),
                "Dated long after all other ratings, which end in " + Text.rounded(latest, 6),
                "A fit takes such a time as it stands, but an inventory does not move its start to it."
                        + " Correct it if it is mistyped.");
        warn(
                assets.stream()
                        .filter(a -> a.built().orElse(Double.NaN) > a.time(a.size() - 1))
                        .map(a -> name(a, a.size() - 1) + ", built in "
                                + Text.rounded(a.built().orElseThrow(), 6))
                        .toList(),
                "Built after its last rating",
                "An inventory has such an asset as it was last rated. Correct the date, or add a rating of the new asset.");
        if (origin == TimeOrigin.CALENDAR && times.length > 0) {
            warnOfSurvivors(assets, times[0]);
        }
    }

    /** Assets that failed before the records began are missing from them, which is known as left truncation. */
    private void warnOfSurvivors(List<Asset> assets, double began) {
        int worst = assets.get(0).context.scale().size() - 1;
        List<Asset> older = assets.stream()
                .filter(a -> a.built().orElse(began) < began - LATE_YEARS)
                .toList();
        if (older.stream().noneMatch(a -> a.state(0) == worst)
                && older.stream().filter(a -> a.state(a.size() - 1) == worst).count() >= MOST_NAMED) {
            warnings.add(older.size() + " assets were built long before the records begin in " + Text.rounded(began, 6)
                    + ", yet none was first found in the worst state. If those that had reached it were removed, the"
                    + " records hold only survivors, and a fit from the time of building makes lives too long. Read them as"
                    + " lifetimes with an age of entry, or leave out the time of building.");
        }
    }

    private void warn(List<String> cases, String finding, String cure) {
        if (!cases.isEmpty()) {
            warnings.add(finding + ": " + String.join("; ", cases.subList(0, Math.min(cases.size(), MOST_NAMED)))
                    + (cases.size() > MOST_NAMED ? "; and " + (cases.size() - MOST_NAMED) + " more. " : ". ") + cure);
        }
    }

    private static List<String> ratings(List<Asset> assets, DoublePredicate when) {
        return assets.stream()
                .flatMap(a -> IntStream.range(0, a.size())
                        .filter(i -> when.test(a.time(i)))
                        .mapToObj(i -> name(a, i)))
                .toList();
    }

    private static String name(Asset asset, int rating) {
        return "asset '" + asset.id() + "' on " + asset.location(rating) + ", rated in "
                + Text.rounded(asset.time(rating), 6);
    }
}
