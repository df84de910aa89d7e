package dev.patina.internal.netfile;

import dev.patina.net.PetriNet;
import java.util.List;

/** What a reader made of a file. */
public record ParsedNet(PetriNet net, boolean timed, List<String> warnings) {}
