package dev.patina.internal.fleet;

import java.io.Serializable;

/** What a life cycle shows to a portfolio. */
public interface Fundable extends Serializable {
    /** Its net, with a gate before each work. The asset must have one component with one defect. */
    GatedNet gated();
}
