package dev.patina.io;

import dev.patina.internal.pnml.PnmlReader;
import dev.patina.net.PetriNet;
import java.util.List;
import java.util.stream.Collectors;

/** A net from a file, with what the reader had to leave out or assume. Instances are immutable. */
public final class ImportedNet {
    private final PnmlReader.Result read;

    ImportedNet(PnmlReader.Result read) {
        this.read = read;
    }

    /** The net. */
    public PetriNet net() {
        return read.net();
    }

    /**
     * Whether the file says when its transitions fire. If it does not, each is exponential with rate 1. That keeps the
     * reachable markings of the untimed net, but its times mean nothing until you set the delays.
     */
    public boolean timed() {
        return read.timed();
    }

    /** One sentence for each way in which the net may behave otherwise than in the tool that wrote it. */
    public List<String> warnings() {
        return read.warnings();
    }

    @Override
    public String toString() {
        return net() + warnings().stream().map(w -> "\nWarning: " + w).collect(Collectors.joining());
    }
}
