package dev.patina.maintenance;

import static dev.patina.internal.drawing.SvgCanvas.GREY;
import static dev.patina.internal.drawing.SvgCanvas.INK;

import dev.patina.internal.Text;
import dev.patina.internal.drawing.SvgCanvas;
import dev.patina.internal.drawing.SvgCanvas.Anchor;
import dev.patina.report.Picture;
import dev.patina.simulation.Estimate;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The effects of a {@link Sensitivity} as bars to either side of no change. */
record TornadoChart(String title, String axis, List<Sensitivity.Effect> effects) implements Picture {
    private static final String LOWERED = "#0072b2";
    private static final String RAISED = "#e69f00";
    private static final double TOP = 66;
    private static final double ROW = 30;
    private static final double BAR = 11;
    private static final double HALF_WIDTH = 270;

    @Override
    public String toSvg() {
        double zero = 24
                + HALF_WIDTH
                + effects.stream()
                        .mapToDouble(e -> SvgCanvas.width(label(e)))
                        .max()
                        .orElse(0);
        double bottom = TOP + ROW * effects.size();
        double reach = effects.stream()
                .flatMap(e -> Stream.of(e.lowered(), e.raised()))
                .flatMapToDouble(change -> DoubleStream.of(change.mean(), change.lower(), change.upper()))
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(0, Math::max);
        double tick = tick(reach > 0 ? reach : 1);
        int ticks = (int) Math.max(1, Math.ceil(reach / tick));
        double scale = HALF_WIDTH / (ticks * tick);
        var canvas = new SvgCanvas()
                .heading(10, 20, title)
                .box(10, 38, 14, BAR, LOWERED, "")
                .text(30, 44, Anchor.START, INK, "Lowered")
                .box(95, 38, 14, BAR, RAISED, "")
                .text(115, 44, Anchor.START, INK, "Raised")
                .line(175, 44, 195, 44, INK)
                .text(201, 44, Anchor.START, INK, "95% interval");
        for (int i = -ticks; i <= ticks; i++) {
            double x = zero + i * tick * scale;
            canvas.line(x, TOP, x, bottom, i == 0 ? GREY : "#e8ecee")
                    .text(x, bottom + 12, Anchor.MIDDLE, GREY, Text.rounded(i * tick, 3));
        }
        for (int i = 0; i < effects.size(); i++) {
            Sensitivity.Effect effect = effects.get(i);
            double middle = TOP + ROW * (i + 0.5);
            canvas.text(zero - HALF_WIDTH - 12, middle, Anchor.END, INK, label(effect));
            bar(canvas, zero, middle - BAR, scale, effect.lowered(), LOWERED);
            bar(canvas, zero, middle, scale, effect.raised(), RAISED);
        }
        canvas.text(zero, bottom + 34, Anchor.MIDDLE, INK, axis);
        return canvas.finish(title, Math.max(zero + HALF_WIDTH + 36, 20 + 1.3 * SvgCanvas.width(title)), bottom + 50);
    }

    private static void bar(SvgCanvas canvas, double zero, double top, double scale, Estimate change, String colour) {
        canvas.box(zero, top, scale * change.mean(), BAR, colour, change.toString());
        if (change.upper() > change.lower()) {
            canvas.line(
                    zero + scale * change.lower(), top + BAR / 2, zero + scale * change.upper(), top + BAR / 2, INK);
        }
    }

    private static String label(Sensitivity.Effect effect) {
        return effect.parameter() + " (" + Text.rounded(effect.value(), 3) + ")";
    }

    /** A round step of which at most four cover the reach. */
    private static double tick(double reach) {
        double power = Math.pow(10, Math.floor(Math.log10(reach / 4)));
        return power
                * DoubleStream.of(1, 2, 5)
                        .filter(step -> 4 * step * power >= reach)
                        .findFirst()
                        .orElse(10);
    }

    @Override
    public String toString() {
        return "Picture '" + title + "'";
    }
}
