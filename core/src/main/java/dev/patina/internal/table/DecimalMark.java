package dev.patina.internal.table;

import dev.patina.PatinaException;
import java.util.Collection;
import java.util.regex.Pattern;

/** Which of point and comma marks the decimals in a column whose numbers may also group their thousands. */
public enum DecimalMark {
    POINT,
    COMMA,
    /** No cell shows it. Then 1.234 has a decimal point, and 1,234 is refused. */
    OPEN,
    /** The cells disagree. Then both 1.234 and 1,234 are refused. */
    MIXED;

    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*+)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d*+)?");
    private static final Pattern OTHER_GROUPS = Pattern.compile("[+-]?\\d{1,3}([ '\u2019]\\d{3})++([.,]\\d*+)?");

    /** Settles the mark from all the cells of a column. */
    public static DecimalMark of(Collection<String> cells) {
        DecimalMark mark = OPEN;
        for (String cell : cells) {
            mark = mark.with(cell);
        }
        return mark;
    }

    /** What the column shows with one more cell. */
    public DecimalMark with(String cell) {
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
            return this;
        }
        boolean withPoint = !Double.isNaN(read(cell, '.'));
        boolean withComma = !Double.isNaN(read(cell, ','));
        DecimalMark shown = withPoint ? POINT : COMMA;
        return withPoint == withComma ? this : this == OPEN || this == shown ? shown : MIXED;
    }

    /** The number in a cell, or NaN if it holds none. {@code where} opens the message if it is ambiguous. */
    public double number(String cell, String where) {
        double withPoint = read(cell, '.');
        double withComma = read(cell, ',');
        if (Double.isNaN(withPoint) || Double.isNaN(withComma) || withPoint == withComma) {
            return Double.isNaN(withPoint) ? withComma : withPoint;
        }
        if (this == MIXED || (this == OPEN && cell.indexOf(',') >= 0)) {
            throw new PatinaException(where + ": the other numbers do not show whether '" + cell
                    + "' has decimals or thousands. Write the numbers with a decimal point and no grouping.");
        }
        return this == COMMA ? withComma : withPoint;
    }

    private static double read(String cell, char mark) {
        String text = Cells.narrow(cell).replace('\u2212', '-');
        String other = mark == '.' ? "," : ".";
        if (text.contains(other)) {
            boolean grouped =
                    (mark == '.' ? COMMA_GROUPS : POINT_GROUPS).matcher(text).matches();
            return grouped ? Cells.number(text.replace(other, "")) : Double.NaN;
        }
        return Cells.number(OTHER_GROUPS.matcher(text).matches() ? text.replaceAll("[ '\u2019]", "") : text);
    }
}
