package dev.patina.internal.table;

import dev.patina.internal.Text;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The text and numbers of cells, whichever way they were typed. */
public final class Cells {
    private static final int LONGEST_SHOWN = 60;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d++)?");
    /** Unicode's compatibility form would turn 10³ into 103. */
    private static final Pattern RAISED_DIGIT = Pattern.compile("[\\p{Nd}.,]\\p{No}");

    private Cells() {}

    /** The text without padding, with each run of blanks or line breaks as one space, and with accents composed. */
    public static String clean(String text) {
        if (isPlain(text)) {
            return text;
        }
        StringBuilder cleaned = new StringBuilder(text.length());
        boolean gap = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= ' ' || Character.isSpaceChar(c)) {
                gap = cleaned.length() > 0;
            } else if (c != '\uFEFF' && c != '\u200B') {
                cleaned.append(gap ? " " : "").append(c);
                gap = false;
            }
        }
        return Normalizer.normalize(cleaned, Normalizer.Form.NFC);
    }

    /** The clean text, less apostrophes on both sides, which some exports use as quotes. */
    public static String unquoted(String cell) {
        String text = clean(cell);
        boolean quoted = text.length() > 1 && text.charAt(0) == '\'' && text.charAt(text.length() - 1) == '\'';
        return quoted ? clean(text.substring(1, text.length() - 1)) : text;
    }

    /** What two spellings of one name have in common. */
    public static String key(String text) {
        return narrow(clean(text)).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** The text with full-width digits and the like in their usual form. A power or a footnote after a digit stays. */
    public static String narrow(String text) {
        return isPlain(text) || RAISED_DIGIT.matcher(text).find()
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKC);
    }

    /** The finite number in a cell, with a decimal point or comma, or NaN if it holds none. */
    public static double number(String cell) {
        double plain = plainNumber(cell);
        if (plain >= 0) {
            return plain;
        }
        String text = narrow(cell).replace('\u2212', '-');
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    /** Up to 15 digits with at most one point, or else -1. Both parts of the quotient are exact, so it rounds right. */
    private static double plainNumber(String cell) {
        long digits = 0;
        long unit = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && i < 15) {
                digits = 10 * digits + c - '0';
                unit *= 10;
            } else if (c == '.' && unit == 0 && i > 0) {
                unit = 1;
            } else {
                return -1;
            }
        }
        return cell.isEmpty() ? -1 : (double) digits / Math.max(1, unit);
    }

    /** Two digits stand for a year from 1950 to 2049. */
    public static int fullYear(String twoDigits) {
        int year = Integer.parseInt(twoDigits);
        return year + (year < 50 ? 2000 : 1900);
    }

    /** The text, printable and cut to a length that suits a message. */
    public static String shown(String text) {
        return Text.printable(text.length() <= LONGEST_SHOWN ? text : text.substring(0, LONGEST_SHOWN) + "...");
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
