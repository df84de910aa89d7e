package dev.patina.internal.drawing;

import dev.patina.internal.Text;
import java.util.List;
import java.util.stream.Stream;

/** A node's name above its notes, wrapped to stand beside its symbol. */
final class NodeLabel {
    private static final int LINE_LENGTH = 32;
    private static final int MOST_LINES = 4;
    private static final int MOST_NOTE_LINES = 12;
    private static final double LINE_HEIGHT = 13;
    static final int NAME_SIZE = 12;
    private static final int NOTE_SIZE = 10;
    /** Scripts from here on are about as wide as they are tall. */
    private static final int FIRST_WIDE = 0x2E80;

    private final List<String> name;
    private final List<String> notes;
    private final String whole;

    NodeLabel(String name, List<String> notes) {
        this.name = wrap(name);
        List<String> lines = notes.stream().flatMap(note -> wrap(note).stream()).toList();
        this.notes = lines.size() <= MOST_NOTE_LINES
                ? lines
                : Stream.concat(lines.stream().limit(MOST_NOTE_LINES - 1), Stream.of("..."))
                        .toList();
        whole = notes.isEmpty() ? name : name + ": " + String.join("; ", notes);
    }

    /** Text that is safe between tags and in a double-quoted attribute. */
    static String escape(String text) {
        return Text.withoutMarkup(Text.printable(text));
    }

    /** An estimate, since the reader's fonts are not known. */
    double width() {
        return Math.max(NAME_SIZE * ems(name), NOTE_SIZE * ems(notes));
    }

    double height() {
        return LINE_HEIGHT * (name.size() + notes.size());
    }

    /** The text, centred on y = 0, with all of it to be seen on hovering. */
    String svg(double x) {
        StringBuilder out = new StringBuilder("<title>" + escape(whole) + "</title>");
        for (int i = 0; i < name.size() + notes.size(); i++) {
            boolean note = i >= name.size();
            out.append("<text x=\"" + Math.round(x) + "\" y=\"" + Math.round(LINE_HEIGHT * (i + 0.8) - height() / 2));
            out.append(note ? "\" font-size=\"" + NOTE_SIZE + "\" fill=\"#52616b\">" : "\">");
            out.append(escape(note ? notes.get(i - name.size()) : name.get(i))).append("</text>");
        }
        return out.toString();
    }

    static double ems(List<String> lines) {
        return lines.stream()
                .mapToDouble(line -> line.codePoints()
                        .mapToDouble(c -> c >= FIRST_WIDE ? 1 : Character.isUpperCase(c) ? 0.75 : 0.56)
                        .sum())
                .max()
                .orElse(0);
    }

    private static List<String> wrap(String text) {
        List<String> lines = Captions.wrap(Text.printable(text), LINE_LENGTH);
        if (lines.size() > MOST_LINES) {
            lines.set(MOST_LINES - 1, lines.get(MOST_LINES - 1) + "...");
        }
        return lines.stream()
                .limit(MOST_LINES)
                .map(line -> line.length() > 2 * LINE_LENGTH ? line.substring(0, 2 * LINE_LENGTH) + "..." : line)
                .map(String::strip)
                .toList();
    }
}
