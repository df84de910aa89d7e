package dev.patina.internal.table;

import dev.patina.PatinaException;
import java.util.List;
import java.util.regex.Pattern;

/** Names a file that is not delimited text, so that its bytes are never taken for the names of columns. */
public final class OtherFormats {
    private static final String EXPORT = "Export the table as CSV.";
    private static final String SAVE = "Save the sheet as CSV.";
    private static final String UNPACK = "Unpack it.";
    /** One line of JSON, with other text below it, is the title of a table. */
    private static final String NO_TITLE = "(?!\\{[^\\n]*}\\r?\\n\\s*+[^\\s{}\\[\\],])";

    private static final List<Format> BY_BYTES = List.of(
            new Format("PAR1[\\x00-\\x1f]", "Parquet", EXPORT),
            new Format("ARROW1\\x00|FEA1\\x00", "Arrow or Feather", EXPORT),
            new Format("\\x89HDF", "OMX, or another HDF5 file", EXPORT),
            new Format("SQLite format 3\\x00", "an SQLite database or a GeoPackage", EXPORT),
            new Format(".{4}Standard (Jet|ACE) DB", "an Access database", EXPORT),
            new Format("RD[XA][23]\\n|X\\n\\x00", "R data", EXPORT),
            new Format("\\x00\\x00\\x27\\x0a", "the geometry of a shapefile", "Export its attributes as CSV."),
            new Format("%PDF-", "PDF", "Ask its maker for the table as CSV."),
            new Format("\\xd0\\xcf\\x11\\xe0", "an xls workbook, or one with a password", SAVE),
            new Format("PK\\x03\\x04.*opendocument", "an ods workbook", SAVE),
            new Format(
                    "PK(\\x03\\x04|\\x05\\x06)", "a workbook or a zip archive", "Save the sheet as CSV, or unpack it."),
            new Format("\\x1f\\x8b", "a gzip file inside an archive", UNPACK),
            new Format(
                    "7z\\xbc\\xaf|Rar!\\x1a|BZh[1-9]1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|.{257}ustar[\\x00 ]",
                    "a 7z, rar, bzip2, xz, zstd or tar archive",
                    UNPACK));

    private static final List<Format> BY_TEXT = List.of(
            new Format(NO_TITLE + "[\\s\\[]*+\\{\\s*+[\"}]|\\s*+\\[\\s*+(\\[|]\\s*+$)", "JSON", EXPORT),
            new Format("(?i)\\s*+<(!doctype html|html|table)\\b", "HTML", SAVE),
            new Format("\\s*+<(\\?xml|!--|[\\w:]++[^<>]*+>\\s*+<\\w)", "XML", EXPORT));

    private record Format(Pattern start, String name, String cure) {
        Format(String start, String name, String cure) {
            this(Pattern.compile(start, Pattern.DOTALL), name, cure);
        }
    }

    private OtherFormats() {}

    /** Whether the text begins as JSON, HTML or XML does. */
    public static boolean isMarkup(String start) {
        return BY_TEXT.stream().anyMatch(format -> format.start.matcher(start).lookingAt());
    }

    /** Returns if the source may be delimited text. */
    public static void refuse(Source source) {
        refuse(source, BY_BYTES, source.magic());
        String start = source.start();
        refuse(source, BY_TEXT, start);
        // Some programs fill the end of a file, or an empty field, with NUL.
        String text = start.trim();
        long nuls = text.chars().filter(c -> c == 0).count();
        long controls = text.chars()
                .filter(c -> c > 0 && c < ' ' && !Character.isWhitespace(c))
                .count();
        if (3 * nuls > text.length() || controls > 2 + text.length() / 50) {
            throw new PatinaException(
                    source.name() + " cannot be read: it is a binary file of an unknown kind. " + EXPORT);
        }
    }

    private static void refuse(Source source, List<Format> formats, String start) {
        for (Format format : formats) {
            if (format.start.matcher(start).lookingAt()) {
                throw new PatinaException(
                        source.name() + " cannot be read as a table. This is " + format.name + ". " + format.cure);
            }
        }
    }
}
