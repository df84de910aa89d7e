package dev.patina.traffic.network;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.TextLines;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The syntax that all TNTP files share: tags, comments after a tilde, and rows of fields. */
final class TntpFile {
    private static final Pattern BLANKS = Pattern.compile("[ ;]+");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private record Tag(String value, int line) {}

    final Path path;
    private final Limits limits;
    private final Map<String, Tag> tags = new HashMap<>();
    private int line;

    TntpFile(Path path, Limits limits) {
        this.limits = limits;
        this.path = path;
    }

    /** Gives the fields of each row; a colon is a field of its own. The tags above a row are known by then. */
    void forEachRow(Consumer<String[]> action) {
        TextLines.forEach(path, limits, (raw, number) -> {
            line = number;
            int comment = raw.indexOf('~');
            String text = Cells.narrow(Cells.clean(comment < 0 ? raw : raw.substring(0, comment)));
            int close = text.indexOf('>');
            if (text.startsWith("<") && close > 0) {
                String name = text.substring(1, close).strip().toUpperCase(Locale.ROOT);
                tags.put(
                        name,
                        new Tag(text.substring(close + 1).replace(';', ' ').strip(), number));
                return;
            }
            String[] fields = Arrays.stream(BLANKS.split(text.replace(":", " : ")))
                    .filter(field -> !field.isEmpty())
                    .toArray(String[]::new);
            if (fields.length > 0) {
                action.accept(fields);
            }
        });
    }

    int line() {
        return line;
    }

    boolean has(String tag) {
        return tags.containsKey(tag);
    }

    /** A tag's number. Errors from here on name the tag's line. */
    double tag(String name) {
        Tag tag = tags.get(name);
        if (tag == null) {
            throw new PatinaException(path + " has no <" + name + "> in its header. Add it, or check that this is the"
                    + " right kind of TNTP file.");
        }
        line = tag.line;
        return amount("<" + name + ">", tag.value);
    }

    int count(String name) {
        double count = tag(name);
        if (count != (int) count) {
            throw mistake("<" + name + "> must be a whole number below 2^31.");
        }
        return (int) count;
    }

    /** A tag's count, unless it is past the limit. */
    int count(String name, Limit limit) {
        int count = count(name);
        if (count > limits.get(limit)) {
            throw LimitExceeded.of(path + ", line " + line + ",", limit, limits);
        }
        return count;
    }

    double number(String what, String field) {
        double value = Cells.number(field);
        if (Double.isNaN(value)) {
            throw mistake(what + " must be a number, but is '" + Cells.shown(field) + "'.");
        }
        if (field.indexOf(',') >= 0 && GROUPED.matcher(field).matches()) {
            throw mistake(
                    what + " '" + field + "' may have decimals or thousands. Use a decimal point and no grouping.");
        }
        return value;
    }

    double amount(String what, String field) {
        double value = number(what, field);
        if (value < 0) {
            throw mistake(what + " must be 0 or more, but is " + field + ".");
        }
        return value;
    }

    /** As {@link #amount}, but it may be infinite. */
    double time(String what, String field) {
        boolean infinite = field.equalsIgnoreCase("inf") || field.equalsIgnoreCase("infinity");
        return infinite ? Double.POSITIVE_INFINITY : amount(what, field);
    }

    long node(String field) {
        double value = Cells.number(field);
        if (!(value >= 0 && value < 1e15 && value == Math.rint(value)) || field.indexOf(',') >= 0) {
            throw mistake("a node must be a whole number, but is '" + Cells.shown(field) + "'.");
        }
        return (long) value;
    }

    /**
     * Checks the numbers in use against a tag's count, and returns whether they run from 1 to it. Most files number
     * that way and may leave some unused; a few, such as Munich's, keep the numbers of another system.
     *
     * @param firstLines the line on which each number first appears
     */
    boolean checkNumbers(String tag, String kind, SortedMap<Long, Integer> firstLines) {
        int count = count(tag);
        SortedMap<Long, Integer> beyond = firstLines.tailMap(count + 1L);
        boolean consecutive = 2 * beyond.size() <= firstLines.size();
        if (!beyond.isEmpty() && (consecutive || firstLines.size() > count)) {
            line = beyond.getOrDefault(beyond.firstKey(), line);
            throw mistake(kind + " " + beyond.firstKey() + " is unknown: the header says <" + tag + "> " + count
                    + ". Correct the row or the header.");
        }
        if (firstLines.size() > count) {
            throw mistake("the header says <" + tag + "> " + count + ", but the file uses " + firstLines.size() + ".");
        }
        return consecutive && !firstLines.containsKey(0L);
    }

    PatinaException mistake(String sentence) {
        return new PatinaException(path + ", line " + line + ": " + sentence);
    }
}
