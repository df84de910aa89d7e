package dev.patina.traffic.flow;

import dev.patina.PatinaException;

/** The limit on a generated net. */
final class Size {
    static final int MOST_PARTS = 25_000;

    private Size() {}

    static void require(double parts) {
        if (parts > MOST_PARTS) {
            throw new PatinaException("The flow model takes up to " + MOST_PARTS + " combinations of a segment or an"
                    + " origin with a destination, and this network has more. Check the unit of its lengths, raise"
                    + " segmentKm, or use Assignment.");
        }
    }
}
