package dev.patina.optimization.planning;

import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as a report's sentences give them to an owner. */
final class Wording {
    private Wording() {}

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** As in "1.2%". A share that is not 0 never reads as 0. */
    static String percent(double share) {
        return share > 0 && share < 0.0005 ? "under 0.1%" : format("%.1f%%", 100 * share);
    }

    /** As in "0.25", "12,500" and "60.5 million". */
    static String money(double amount) {
        double size = Math.abs(amount);
        if (size >= 1e6) {
            return size >= 1e9
                    ? Text.rounded(amount / 1e9, 3) + " billion"
                    : Text.rounded(amount / 1e6, 3) + " million";
        }
        return size >= 100 ? format("%,.0f", amount) : Text.rounded(amount, 3);
    }

    /** A mean condition index as a rating such as "6.0", or as the nearest state where ratings are no numbers. */
    static String condition(ConditionScale scale, double index) {
        OptionalDouble rating = scale.rating(index);
        return rating.isPresent()
                ? format("%.1f", rating.getAsDouble())
                : "about '" + scale.label((int) Math.round(index)) + "'";
    }

    /** What follows "every": "year", "2 years" or "2.5 years". */
    static String interval(double years) {
        return years == 1 ? "year" : Text.rounded(years, 3) + " years";
    }
}
