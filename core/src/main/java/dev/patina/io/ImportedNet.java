package dev.patina.io;

import dev.patina.net.PetriNet;
import java.util.List;

/** A net from a file, with what the reader had to leave out or assume. Instances are immutable. */
public final class ImportedNet {
    private final PetriNet net;
    private final boolean timed;
    private final List<String> warnings;

    ImportedNet(PetriNet net, boolean timed, List<String> warnings) {
        this.net = net;
        this.timed = timed;
        this.warnings = List.copyOf(warnings);
    }

    /** The net. */
    public PetriNet net() {
        return net;
    }

    /**
     * Whether the file says when its transitions fire. If it does not, each is exponential with rate 1. That keeps the
     * reachable markings of the untimed net, but its times mean nothing until you set the delays.
     */
    public boolean timed() {
        return timed;
    }

    /** One sentence for each way in which the net may behave otherwise than in the tool that wrote it. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return net
                + String.join("", warnings.stream().map(w -> "\nWarning: " + w).toList());
    }
}
