package dev.patina.internal;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;

/** The refusal of input that is past a limit, in the same words everywhere. */
public final class LimitExceeded {
    private LimitExceeded() {}

    /** {@code subject} opens the message, as in "Line 3". */
    public static PatinaException of(String subject, Limit limit, Limits limits) {
        return new PatinaException(subject + " passes the limit of " + limits.get(limit) + " " + unit(limit)
                + ". Check that it is the right file and undamaged, or " + cure(limit));
    }

    /** The end of a sentence that says how to raise the limit. */
    public static String cure(Limit limit) {
        return "raise " + limit + ": Limits.standard().with(Limit." + limit + ", n) in Java, --raise " + limit
                + "=n in a command.";
    }

    private static String unit(Limit limit) {
        return switch (limit) {
            case FIELD_LENGTH -> "characters in a field";
            case ROW_LENGTH -> "characters in a row, tag or text";
            case COLUMNS -> "columns";
            case ROWS -> "rows";
            case TABLE_BYTES, DOCUMENT_BYTES -> "bytes, unpacked";
            case ELEMENTS -> "elements";
            case DEPTH -> "levels of nesting";
            case ZONES -> "zones";
            case UNFOLDED_PARTS -> "places, transitions and arcs";
            case GRID_TIMES -> "times";
        };
    }
}
