package dev.patina.traffic.internal.picture;

import dev.patina.internal.Text;
import java.util.Arrays;

/** Density as colour, with time to the right and distance upwards. */
public record TimeSpace(double[] hours, double[] km, double[][] density) {
    /** Just past the critical density, so that a day without a queue is not drawn in the colour of a jam. */
    private static final double LEAST_TOP = 30;

    private static final double LEFT = 64;
    private static final double TOP = 12;
    private static final double BOTTOM = Svg.HEIGHT - 50;

    public String draw() {
        var values = Arrays.stream(density).flatMapToDouble(Arrays::stream).filter(Double::isFinite);
        Svg svg = new Svg("Density (vehicles a km and lane)", values.reduce(LEAST_TOP, Math::max));
        for (int s = 0; s < density.length; s++) {
            int from = 0;
            for (int i = 1; i <= density[s].length; i++) {
                String colour = colour(svg, density[s][from]);
                if (i == density[s].length || !colour(svg, density[s][i]).equals(colour)) {
                    double left = x(hours[from]);
                    svg.rectangle(left, y(km[s + 1]), x(hours[i]) - left, y(km[s]) - y(km[s + 1]), colour);
                    from = i;
                }
            }
        }
        for (double tick : Svg.ticks(hours[0], hours[hours.length - 1])) {
            svg.rectangle(x(tick), BOTTOM, 0.7, 5, "#7b8a93");
            svg.text(x(tick), BOTTOM + 20, "middle", Text.rounded(tick, 6));
        }
        for (double tick : Svg.ticks(km[0], km[km.length - 1])) {
            svg.rectangle(LEFT - 5, y(tick), 5, 0.7, "#7b8a93");
            svg.text(LEFT - 9, y(tick) + 4, "end", Text.rounded(tick, 6));
        }
        svg.text((LEFT + Svg.RIGHT) / 2, BOTTOM + 42, "middle", "Time (hours)");
        svg.uprightText(16, "Distance in the direction of travel (km)");
        return svg.finish("Density by time and distance");
    }

    private static String colour(Svg svg, double value) {
        return Double.isFinite(value) ? svg.colour(value) : "none";
    }

    private double x(double hour) {
        return LEFT + (Svg.RIGHT - LEFT) * (hour - hours[0]) / (hours[hours.length - 1] - hours[0]);
    }

    private double y(double at) {
        return BOTTOM - (BOTTOM - TOP) * (at - km[0]) / (km[km.length - 1] - km[0]);
    }
}
