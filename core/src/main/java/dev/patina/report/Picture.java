package dev.patina.report;

import dev.patina.internal.Internals;
import dev.patina.internal.drawing.NetSvg;
import dev.patina.net.PetriNet;

/**
 * A drawing in SVG, which needs no script and no other program.
 *
 * <pre>{@code
 * var net = PetriNet.builder("pump");
 * net.transition("fail").delay(exponential(0.1)).input(net.place("up", 1)).output(net.place("down"));
 * Files.writeString(Path.of("pump.svg"), Picture.of(net.build()).toSvg());
 * }</pre>
 *
 * <p>You may implement it, to show a drawing of your own in a {@link Notebook}.
 */
public interface Picture {
    /**
     * Lays out a net from the top down.
     *
     * <p>A place is a circle with its tokens. An immediate transition is a thin black bar, an exponential one a white
     * box, a deterministic or periodic one a black box, and any other a grey box. An inhibitor arc ends in a ring and a
     * read arc has no head. Delays, guards and resets are written beside their transitions.
     *
     * @throws dev.patina.PatinaException if the net has over 500 places and transitions, or over 2,000 arcs
     */
    static Picture of(PetriNet net) {
        return new NetPicture(net.name(), NetSvg.of(Internals.of(net)));
    }

    /** The title, as plain text. */
    String title();

    /** An {@code svg} element, to save as a file or to put in a page. */
    String toSvg();
}
