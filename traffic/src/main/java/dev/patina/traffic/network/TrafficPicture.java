package dev.patina.traffic.network;

import dev.patina.PatinaException;
import dev.patina.internal.AtomicFile;
import dev.patina.report.Picture;
import dev.patina.report.Table;
import dev.patina.traffic.internal.picture.Svg;
import dev.patina.traffic.internal.picture.TimeSpace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A map or a time-space diagram, as SVG that needs no script. Immutable and thread-safe. */
public final class TrafficPicture implements Picture {
    private final String title;
    private final String svg;
    private final Table table;

    TrafficPicture(String title, String svg, Table table) {
        this.title = title;
        this.svg = svg;
        this.table = table;
    }

    /**
     * A time-space diagram, for example of detector data to set beside a simulation's.
     *
     * @param hours the rising limits of the intervals of time
     * @param km the rising limits of the stretches of road
     * @param density vehicles a km and lane, by stretch and then by interval; NaN leaves a gap
     */
    public static TrafficPicture timeSpace(String title, double[] hours, double[] km, double[][] density) {
        if (!rises(hours)
                || !rises(km)
                || density.length != km.length - 1
                || Arrays.stream(density).anyMatch(row -> row.length != hours.length - 1)) {
            throw new PatinaException("Diagram '" + title + "' needs at least two rising hours and two rising"
                    + " distances, and a density for each stretch and interval between them.");
        }
        Table.Builder table = Table.builder(title, "From km", "To km", "From hour", "To hour", "Vehicles/km/lane");
        for (int s = 0; s < density.length; s++) {
            for (int i = 0; i < density[s].length; i++) {
                table.row(km[s], km[s + 1], hours[i], hours[i + 1], density[s][i]);
            }
        }
        return new TrafficPicture(title, new TimeSpace(hours, km, density).draw(), table.build());
    }

    /** The data. */
    public Table table() {
        return table;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String toSvg() {
        return svg;
    }

    /** A whole HTML page with the title and the picture. */
    public String toHtml() {
        String text = Svg.escape(title);
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>" + text
                + "</title></head>\n<body style=\"font-family:sans-serif;color:#1d272e;max-width:60rem;margin:2rem auto;"
                + "padding:0 1rem\"><h1 style=\"font-size:1.2rem\">" + text + "</h1>\n" + svg + "</body></html>\n";
    }

    /** Writes {@link #toHtml()} in UTF-8, replacing the file atomically and making its folder if needed. */
    public void writeHtml(Path file) {
        AtomicFile.write(file, toHtml());
    }

    @Override
    public String toString() {
        return "Picture '" + title + "'";
    }

    private static boolean rises(double[] limits) {
        return limits.length > 1
                && Arrays.stream(limits).allMatch(Double::isFinite)
                && IntStream.range(1, limits.length).allMatch(i -> limits[i] > limits[i - 1]);
    }
}
