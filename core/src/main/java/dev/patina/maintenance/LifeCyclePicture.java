package dev.patina.maintenance;

import dev.patina.internal.drawing.NetSvg;
import dev.patina.internal.lifecycle.LifeCyclePanels;
import dev.patina.internal.lifecycle.NetLayout;
import dev.patina.report.Picture;

/** The net of a life cycle, drawn in panels. */
record LifeCyclePicture(String title, NetLayout layout) implements Picture {
    @Override
    public String toSvg() {
        return NetSvg.of(title, LifeCyclePanels.of(layout));
    }

    @Override
    public String toString() {
        return "Picture '" + title + "'";
    }
}
