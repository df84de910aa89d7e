package dev.patina.internal.table;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The names of a table's columns. They are found whatever their letter case and padding. */
public final class Header {
    /** The score of a row that passes the test. */
    public static final long FITS = Long.MAX_VALUE;

    private final String source;
    private final int line;
    private final List<String> names;

    public Header(String source, Row row) {
        this.source = source;
        this.line = row.line();
        this.names = IntStream.range(0, row.size()).mapToObj(row::cell).toList();
    }

    /** What messages call its table. */
    public String source() {
        return source;
    }

    /** The line of the file on which the header starts; 0 if the format has none. */
    public int line() {
        return line;
    }

    /** One name a column; a column without a name has an empty one. */
    public List<String> names() {
        return names;
    }

    public boolean has(String name) {
        return matches(name).length > 0;
    }

    public boolean hasAll(List<String> columns) {
        return columns.stream().allMatch(this::has);
    }

    /** Ranks rows as headers: {@link #FITS}, or else by how many of the columns they have, and then how many names. */
    public long score(List<String> columns, Predicate<Header> test) {
        if (test.test(this)) {
            return FITS;
        }
        return (columns.stream().filter(this::has).count() << 32)
                + names.stream().filter(name -> !name.isEmpty()).count();
    }

    /** The position of the one column with this name. An exact spelling settles a tie. */
    public int column(String name) {
        int[] found = matches(name);
        if (found.length == 0) {
            throw new PatinaException(source + " has no column '" + name + "'. " + listing() + " Name one of them.");
        }
        int[] exact = IntStream.of(found)
                .filter(i -> names.get(i).equals(Cells.unquoted(name)))
                .toArray();
        if (found.length > 1 && exact.length != 1) {
            throw new PatinaException(source + " has the column '" + name + "' more than once, as columns "
                    + (found[0] + 1) + " and " + (found[1] + 1) + ". Rename one of them.");
        }
        return found.length == 1 ? found[0] : exact[0];
    }

    /** The position of the first column with this name, or -1. A repeated name is warned of. */
    public int first(String name, Consumer<String> warnings) {
        int[] found = matches(name);
        if (found.length > 1) {
            warnings.accept(source + " has the column '" + name + "' more than once. The first is used.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** A sentence that lists the columns, for messages. */
    public String listing() {
        return (line == 0 ? "The columns are " : "The columns on line " + line + " are ")
                + Text.quoted(names.stream()
                        .filter(name -> !name.isEmpty())
                        .map(Cells::shown)
                        .toList())
                + ".";
    }

    private int[] matches(String name) {
        String key = Cells.key(Cells.unquoted(name));
        return IntStream.range(0, names.size())
                .filter(i -> !names.get(i).isEmpty() && Cells.key(names.get(i)).equals(key))
                .toArray();
    }
}
