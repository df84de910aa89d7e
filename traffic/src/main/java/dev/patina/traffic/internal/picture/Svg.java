package dev.patina.traffic.internal.picture;

import dev.patina.internal.Text;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** A drawing of fixed size, with a colour scale from 0 at its right edge. */
public final class Svg {
    static final double WIDTH = 900;
    static final double HEIGHT = 560;
    /** Where the room for the colour scale starts. */
    static final double RIGHT = 780;

    private static final int SHADES = 48;
    /** Stops of the viridis scale, light to dark, as in the other charts. */
    private static final int[] STOPS = {0xfde725, 0x5ec962, 0x21918c, 0x3b528b, 0x440154};

    final double top;
    private final StringBuilder body = new StringBuilder();
    private final String quantity;

    Svg(String quantity, double largest) {
        this.quantity = quantity;
        double step = tickStep(largest > 0 ? largest : 1);
        top = Math.max(1, Math.ceil(largest / step - 1e-9)) * step;
    }

    public static String escape(String text) {
        return Text.withoutMarkup(text).replaceAll("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}]", " ");
    }

    /** Round values from the first limit to the second. */
    static double[] ticks(double from, double to) {
        double step = tickStep(to - from);
        double first = Math.ceil(from / step - 1e-9) * step;
        return DoubleStream.iterate(0, i -> i + 1)
                .limit(20)
                .map(i -> first + i * step)
                .filter(tick -> tick <= to + 1e-9 * step)
                .toArray();
    }

    private static double tickStep(double span) {
        double power = Math.pow(10, Math.floor(Math.log10(span / 8)));
        return DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * power)
                .filter(step -> span / step <= 8 + 1e-9)
                .findFirst()
                .orElse(span);
    }

    /** The colour of a value. There are few shades, so that neighbours of one shade can share a rectangle. */
    String colour(double value) {
        double at = Math.rint(SHADES * Math.max(0, Math.min(1, value / top))) / SHADES * (STOPS.length - 1);
        int stop = (int) Math.min(at, STOPS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int low = STOPS[stop] >> shift & 0xff;
            int high = STOPS[stop + 1] >> shift & 0xff;
            rgb |= (int) Math.round(low + (at - stop) * (high - low)) << shift;
        }
        return "#" + Integer.toHexString(0x1000000 | rgb).substring(1);
    }

    void add(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    void rectangle(double x, double y, double width, double height, String colour) {
        add(
                "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\" shape-rendering=\"crispEdges\"/>",
                x, y, width + 0.3, height + 0.3, colour);
    }

    void text(double x, double y, String anchor, String text) {
        add(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" stroke=\"#fff\" stroke-width=\"3\""
                        + " stroke-linejoin=\"round\" paint-order=\"stroke\">%s</text>",
                x, y, anchor, escape(text));
    }

    void uprightText(double x, String text) {
        add(
                "<text transform=\"translate(%.1f %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>",
                x, HEIGHT / 2 - 20, escape(text));
    }

    String finish(String description) {
        double height = 320;
        double bottom = HEIGHT / 2 - 20 + height / 2;
        for (int shade = 0; shade < SHADES; shade++) {
            String colour = colour(top * (shade + 0.5) / SHADES);
            rectangle(RIGHT + 36, bottom - (shade + 1) * height / SHADES, 14, height / SHADES, colour);
        }
        for (double tick : ticks(0, top)) {
            text(RIGHT + 55, bottom - tick / top * height + 4, "start", Text.rounded(tick, 6));
        }
        uprightText(RIGHT + 28, quantity);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + (int) WIDTH + " " + (int) HEIGHT
                + "\" role=\"img\" aria-label=\"" + escape(description)
                + "\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#1d272e\">\n" + body + "</svg>\n";
    }
}
