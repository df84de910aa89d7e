package dev.patina.internal.drawing;

import java.util.List;
import java.util.Locale;

/** An SVG document that needs no script, style sheet or id, so that a page can hold many. Text in it stays text. */
public final class SvgCanvas {
    public static final String INK = "#1d272e";
    public static final String GREY = "#52616b";

    private final StringBuilder body = new StringBuilder();

    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    /** An estimate at the usual size, since the reader's fonts are not known. */
    public static double width(String text) {
        return NodeLabel.NAME_SIZE * NodeLabel.ems(List.of(text));
    }

    /** A line of text whose middle is at this height. */
    public SvgCanvas text(double x, double y, Anchor anchor, String colour, String text) {
        return add("<text transform=\"translate(" + Arc.at(x, y + 4) + ")\" text-anchor=\""
                + anchor.name().toLowerCase(Locale.ROOT) + "\" fill=\"" + colour + "\">" + NodeLabel.escape(text)
                + "</text>");
    }

    public SvgCanvas heading(double x, double y, String text) {
        return add("<g font-size=\"14\" font-weight=\"bold\">")
                .text(x, y, Anchor.START, INK, text)
                .add("</g>");
    }

    /** @param hint is shown on hovering */
    public SvgCanvas box(double x, double y, double width, double height, String colour, String hint) {
        return add("<path d=\"M" + Arc.at(x, y) + "l" + Arc.at(width, 0) + " " + Arc.at(0, height) + " "
                + Arc.at(-width, 0) + "z\" fill=\"" + colour + "\">"
                + (hint.isEmpty() ? "" : "<title>" + NodeLabel.escape(hint) + "</title>") + "</path>");
    }

    public SvgCanvas line(double x, double y, double toX, double toY, String colour) {
        return add("<path d=\"M" + Arc.at(x, y) + "L" + Arc.at(toX, toY) + "\" stroke=\"" + colour + "\"/>");
    }

    SvgCanvas group(double x, double y, String markup) {
        return add("<g transform=\"translate(" + Arc.at(x, y) + ")\">" + markup + "</g>");
    }

    private SvgCanvas add(String markup) {
        body.append(markup).append('\n');
        return this;
    }

    public String finish(String label, double width, double height) {
        return document(label, width, height, body.toString());
    }

    static String document(String label, double width, double height, String markup) {
        long w = Math.round(width);
        long h = Math.round(height);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"" + NodeLabel.escape(label)
                + "\" width=\"" + w + "\" height=\"" + h
                + "\" viewBox=\"0 0 " + w + " " + h
                + "\" font-family=\"Helvetica,Arial,sans-serif\" font-size=\"12\" fill=\"" + INK
                + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + markup + "</svg>\n";
    }
}
