package dev.patina.internal.drawing;

import java.util.ArrayList;
import java.util.List;

/** The bounding box of a node, or of the dummy node by which a long edge crosses a row. */
final class Box {
    final double left;
    final double right;
    final double height;
    /** The neighbours in the rows above and below. */
    final List<Box> above = new ArrayList<>();

    final List<Box> below = new ArrayList<>();
    int row;
    int position;
    double x;
    double y;
    /** Half the height of its row. */
    double reach;

    Box(double left, double right, double height) {
        this.left = left;
        this.right = right;
        this.height = height;
    }

    /** Whether this is a piece of an edge. */
    boolean passing() {
        return height == 0;
    }
}
