package dev.patina.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and names as messages and {@code toString} show them, the same in every locale. */
public final class Text {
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

    /** The names in quotes, separated by commas; a long list is cut short. */
    public static String quoted(Collection<String> names) {
        String shown = names.stream().limit(MOST_NAMES).map(n -> "'" + n + "'").collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? shown + " and " + (names.size() - MOST_NAMES) + " more" : shown;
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
