package dev.patina.simulation;

import static dev.patina.internal.drawing.SvgCanvas.GREY;
import static dev.patina.internal.drawing.SvgCanvas.INK;

import dev.patina.internal.Text;
import dev.patina.internal.drawing.SvgCanvas;
import dev.patina.internal.drawing.SvgCanvas.Anchor;
import dev.patina.report.Picture;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The figures of a sweep over two parameters, with the first across and the second upwards. */
record HeatMap(String title, Sweep sweep, List<Double> values, List<Estimate> estimates) implements Picture {
    /** Stops of the viridis scale, as charts use it: from light for the least to dark for the greatest. */
    private static final int[] COLOURS = {0xfde725, 0x5ec962, 0x21918c, 0x3b528b, 0x440154};

    private static final double TOP = 62;
    private static final double MOST_WIDTH = 880;
    private static final double MOST_HEIGHT = 600;
    private static final int SHADES = 40;

    @Override
    public String toSvg() {
        List<Double> across = sweep.values.get(0);
        List<Double> up = sweep.values.get(1);
        DoubleSummaryStatistics range = values.stream()
                .filter(Double::isFinite)
                .mapToDouble(value -> value)
                .summaryStatistics();
        double spread = range.getMax() - range.getMin();
        // Enough digits to tell availabilities such as 0.9991 and 0.9997 apart.
        int digits = spread > 0
                ? (int) Math.min(9, Math.max(3, 2 + Math.ceil(Math.log10(Math.abs(range.getMax()) / spread))))
                : 4;
        double left = 24 + widest(up, 6);
        double needed = 12 + widest(values, digits);
        double width = Math.min(Math.max(72, needed), MOST_WIDTH / across.size());
        double height = Math.min(36, MOST_HEIGHT / up.size());
        double bottom = TOP + height * up.size();
        double right = left + width * across.size();
        var canvas = new SvgCanvas().heading(10, 20, title).text(10, TOP - 14, Anchor.START, INK, sweep.names.get(1));
        for (int i = 0; i < values.size(); i++) {
            double x = left + width * (i % across.size());
            double y = bottom - height * (i / across.size() + 1);
            double value = values.get(i);
            double share = spread > 0 ? (value - range.getMin()) / spread : 0.5;
            String hint = sweep.names.get(0) + " " + Text.exact(across.get(i % across.size())) + ", "
                    + sweep.names.get(1) + " " + Text.exact(up.get(i / across.size())) + ": "
                    + (estimates.isEmpty() ? Text.rounded(value, 10) : estimates.get(i));
            canvas.box(x, y, width - 1, height - 1, Double.isFinite(value) ? colour(share) : "#e8ecee", hint);
            if (width >= needed && height >= 16) {
                canvas.text(
                        x + width / 2,
                        y + height / 2,
                        Anchor.MIDDLE,
                        Double.isFinite(value) && share > 0.45 ? "#fff" : INK,
                        Text.rounded(value, digits));
            }
        }
        for (int i = 0; i < across.size(); i += (int) Math.ceil((widest(across, 6) + 8) / width)) {
            canvas.text(left + width * (i + 0.5), bottom + 12, Anchor.MIDDLE, GREY, Text.rounded(across.get(i), 6));
        }
        for (int i = 0; i < up.size(); i += (int) Math.ceil(16 / height)) {
            canvas.text(left - 8, bottom - height * (i + 0.5), Anchor.END, GREY, Text.rounded(up.get(i), 6));
        }
        canvas.text(left, bottom + 32, Anchor.START, INK, sweep.names.get(0));
        if (spread > 0) {
            double step = Math.max(1, (bottom - TOP - 1) / SHADES);
            for (int shade = 0; shade < SHADES; shade++) {
                canvas.box(right + 16, TOP + step * shade, 14, step + 0.5, colour(1 - shade / (SHADES - 1.0)), "");
            }
            canvas.text(right + 36, TOP + 6, Anchor.START, GREY, Text.rounded(range.getMax(), digits))
                    .text(
                            right + 36,
                            TOP + step * SHADES - 6,
                            Anchor.START,
                            GREY,
                            Text.rounded(range.getMin(), digits));
        }
        String note = estimates.isEmpty()
                ? "Exact values."
                : "The widest 95% interval reaches "
                        + Text.rounded(
                                estimates.stream()
                                        .mapToDouble(e -> (e.upper() - e.lower()) / 2)
                                        .max()
                                        .orElse(0),
                                2)
                        + " to each side.";
        canvas.text(10, bottom + 56, Anchor.START, GREY, note);
        return canvas.finish(
                title,
                Math.max(right + 36 + needed, 20 + Math.max(1.3 * SvgCanvas.width(title), SvgCanvas.width(note))),
                bottom + 72);
    }

    private static double widest(List<Double> numbers, int digits) {
        return numbers.stream()
                .mapToDouble(number -> SvgCanvas.width(Text.rounded(number, digits)))
                .max()
                .orElse(0);
    }

    private static String colour(double share) {
        double position = share * (COLOURS.length - 1);
        int stop = Math.min((int) position, COLOURS.length - 2);
        int mixed = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = COLOURS[stop] >> shift & 0xff;
            mixed |= (int) Math.round(from + (position - stop) * ((COLOURS[stop + 1] >> shift & 0xff) - from)) << shift;
        }
        return "#%06x".formatted(mixed);
    }

    @Override
    public String toString() {
        return "Picture '" + title + "'";
    }
}
