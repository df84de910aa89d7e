package dev.patina.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and names as messages and {@code toString} show them, the same in every locale. */
public final class Text {
    /** An interval that is narrower, relative to its ends, is one value. */
    public static final double ROUNDING_ERROR = 1e-10;

    private static final int MOST_NAMES = 40;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

    private Text() {}

    /** Text that reads back as the same double, without a needless ".0". */
    public static String exact(double value) {
        return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    /** The value rounded to so many significant digits. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? plain(BigDecimal.valueOf(value).round(new MathContext(digits)))
                : Double.toString(value);
    }

    /** The value with so many decimals, and perhaps with commas between its thousands. */
    public static String fixed(double value, int places, boolean grouped) {
        return String.format(Locale.ROOT, (grouped ? "%,." : "%.") + places + "f", value)
                .replaceFirst("^-(?=[0.]+$)", "");
    }

    /** A fraction as "1.2%". One that would round to none or to all reads "&lt;0.1%" or "&gt;99.9%". */
    public static String percent(double share, int places) {
        if (!Double.isFinite(share)) {
            return exact(share);
        }
        double step = Math.pow(10, -places);
        double percent = BigDecimal.valueOf(share).movePointRight(2).doubleValue();
        if (percent > 0 && percent < step / 2) {
            return "<" + fixed(step, places, false) + "%";
        }
        boolean nearlyAll = percent >= 100 - step / 2 && share < 1 - ROUNDING_ERROR;
        return (nearlyAll ? ">" + fixed(100 - step, places, false) : fixed(percent, places, true)) + "%";
    }

    /** "0.5698 to 0.5726", with at least so many significant digits, and more if the ends would read the same. */
    public static String interval(double low, double high, int digits) {
        if (oneValue(low, high)) {
            return rounded(low, digits);
        }
        int shown = digits;
        while (low < high && rounded(low, shown).equals(rounded(high, shown))) {
            shown++;
        }
        return rounded(low, shown) + " to " + rounded(high, shown);
    }

    /** Whether the ends of an interval differ by rounding error at most. */
    public static boolean oneValue(double low, double high) {
        return Double.isFinite(high - low) && high - low <= ROUNDING_ERROR * Math.abs(high);
    }

    /** The names in quotes, separated by commas; a long list is cut short. */
    public static String quoted(Collection<String> names) {
        String shown = names.stream().limit(MOST_NAMES).map(n -> "'" + n + "'").collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? shown + " and " + (names.size() - MOST_NAMES) + " more" : shown;
    }

    /** Warnings as lines that follow a result's text. */
    public static String warningLines(List<String> warnings) {
        return warnings.stream().map(warning -> "\nWarning: " + warning).collect(Collectors.joining());
    }

    /** "1 place" or "2 places", for a noun whose plural adds an s. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The text on one line, with a blank for each character that XML forbids. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    /** Text that is safe between the tags of HTML or XML, and in a double-quoted attribute. */
    public static String withoutMarkup(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String plain(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        int exponent = stripped.precision() - stripped.scale();
        return exponent > -6 && exponent < 16 ? stripped.toPlainString() : stripped.toString();
    }
}
