package dev.patina.calibration.records;

import dev.patina.calibration.internal.xlsx.XlsxSheet;
import dev.patina.internal.table.Cells;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one cell of a time column may mean, in years. A reading that is impossible is NaN. The two differ only for a
 * date like 03/04/2012.
 */
record ParsedTime(Kind kind, double dayFirst, double monthFirst) {
    enum Kind {
        UNREADABLE,
        /** A small number: years since some origin. */
        AGE,
        YEAR,
        /** A spreadsheet's count of days. */
        SERIAL,
        DATE,
        /** A date whose day and month are both numbers, before the year. */
        ORDERED_DATE
    }

    private static final ParsedTime UNREADABLE = new ParsedTime(Kind.UNREADABLE, Double.NaN, Double.NaN);
    private static final int FIRST_YEAR = 1700;
    private static final int LAST_YEAR = 2500;
    private static final int LONGEST = 100;
    /** Ages are less than this. */
    static final int OLDEST = 200;

    private static final String CLOCK = "(?:(?:t|,? )\\d{1,2}:\\d\\d.*)?";
    private static final String GAP = "[-/., ]{1,2}";
    private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
    private static final String YEAR = "(\\d{4}|\\d\\d)";
    private static final String NAME = "([a-z]{3,9})";
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* ");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.\u5e74] ?(\\d{1,2}|[a-z]{3,9})(?:[-/.\u6708] ?(\\d{1,2})[.\u65e5]?)?" + CLOCK);
    private static final Pattern YEAR_LAST = Pattern.compile(DAY + GAP + DAY + GAP + YEAR + CLOCK);
    private static final Pattern DAY_NAME =
            Pattern.compile(DAY + "[-/., ]{0,2}" + NAME + "[-/., ]{0,2}" + YEAR + CLOCK);
    private static final Pattern NAME_DAY = Pattern.compile(NAME + GAP + DAY + GAP + YEAR + CLOCK);
    private static final Pattern MONTH_YEAR = Pattern.compile("(\\d{1,2}|[a-z]{3,9})" + GAP + "(\\d{4})");

    static ParsedTime of(String cell) {
        if (cell.length() > LONGEST) {
            return UNREADABLE;
        }
        String text = Cells.key(cell);
        Matcher m = COMPACT.matcher(text);
        if (m.matches()) {
            return certain(Kind.DATE, date(m.group(1), m.group(2), m.group(3) == null ? "1" : m.group(3)));
        }
        double number = Cells.number(text);
        return Double.isNaN(number) ? ofDate(WEEKDAY.matcher(text).replaceFirst("")) : ofNumber(number);
    }

    /** The year and the part of it that has passed when the day begins. */
    static double years(LocalDate date) {
        return date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear();
    }

    private static ParsedTime ofNumber(double number) {
        if (number >= 0 && number < OLDEST) {
            return certain(Kind.AGE, number);
        }
        if (number >= FIRST_YEAR && number <= LAST_YEAR) {
            return certain(Kind.YEAR, number);
        }
        boolean serial = number >= 10_000 && number < 80_000;
        return serial ? certain(Kind.SERIAL, years(XlsxSheet.DAY_ZERO.plusDays((long) number))) : UNREADABLE;
    }

    private static ParsedTime ofDate(String text) {
        Matcher m = YEAR_FIRST.matcher(text);
        if (m.matches()) {
            return certain(Kind.DATE, date(m.group(1), m.group(2), m.group(3) == null ? "1" : m.group(3)));
        }
        if (m.usePattern(YEAR_LAST).matches()) {
            double dayFirst = date(m.group(3), m.group(2), m.group(1));
            double monthFirst = date(m.group(3), m.group(1), m.group(2));
            boolean neither = Double.isNaN(dayFirst) && Double.isNaN(monthFirst);
            return neither ? UNREADABLE : new ParsedTime(Kind.ORDERED_DATE, dayFirst, monthFirst);
        }
        if (m.usePattern(DAY_NAME).matches()) {
            return certain(Kind.DATE, date(m.group(3), m.group(2), m.group(1)));
        }
        if (m.usePattern(NAME_DAY).matches()) {
            return certain(Kind.DATE, date(m.group(3), m.group(1), m.group(2)));
        }
        return m.usePattern(MONTH_YEAR).matches() ? certain(Kind.DATE, date(m.group(2), m.group(1), "1")) : UNREADABLE;
    }

    private static ParsedTime certain(Kind kind, double years) {
        return Double.isNaN(years) ? UNREADABLE : new ParsedTime(kind, years, years);
    }

    private static double date(String yearText, String monthText, String dayText) {
        int year = yearText.length() == 2 ? Cells.fullYear(yearText) : Integer.parseInt(yearText);
        int month = month(monthText);
        int day = Integer.parseInt(dayText);
        boolean valid = year >= FIRST_YEAR
                && year <= LAST_YEAR
                && month >= 1
                && month <= 12
                && YearMonth.of(year, month).isValidDay(day);
        return valid ? years(LocalDate.of(year, month, day)) : Double.NaN;
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        for (Month month : Month.values()) {
            if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        return 0;
    }
}
