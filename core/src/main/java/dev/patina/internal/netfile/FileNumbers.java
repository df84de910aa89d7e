package dev.patina.internal.netfile;

import dev.patina.PatinaException;
import java.util.regex.Pattern;

/** Numbers and truth values as files spell them. {@code what} names one in a message, as in "rate". */
public final class FileNumbers {
    public static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    /** 1.000 is one to some writers and a thousand to others. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}\\.000");

    private FileNumbers() {}

    public static boolean isNumber(String text) {
        return DECIMAL.matcher(text.strip()).matches();
    }

    public static double real(String what, String text) {
        double value = isNumber(text) ? Double.parseDouble(text.strip()) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new PatinaException("The " + what + " '" + text + "' is not a finite number. Write it like 0.25.");
        }
        return value;
    }

    public static int whole(String what, String text) {
        double value = isNumber(text) ? real(what, text) : Double.NaN;
        if (value != (int) value || AMBIGUOUS.matcher(text.strip()).matches()) {
            throw new PatinaException("The " + what + " '" + text + "' is not a plain whole number up to "
                    + Integer.MAX_VALUE + ". Write it with digits alone.");
        }
        return (int) value;
    }

    public static boolean truth(String what, String text) {
        if (!text.matches("(?i)true|false|0|1")) {
            throw new PatinaException("The value of " + what + " is '" + text + "'. Write true or false.");
        }
        return text.equalsIgnoreCase("true") || text.equals("1");
    }
}
