package dev.patina.internal.asset;

import dev.patina.internal.Require;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.io.Serializable;

/**
 * A time for which each use of an action disrupts traffic. The closures of one action that have a length follow each
 * other from the start of the work.
 *
 * @param years its length, or 0 if it lasts as long as the work does
 */
public record RoadClosure(String action, double years) implements Serializable {
    public static final double DAYS_A_YEAR = 365;

    public static RoadClosure forDays(String action, double days) {
        return new RoadClosure(
                action, Require.positive("The days for which '" + action + "' disrupts traffic", days) / DAYS_A_YEAR);
    }

    public static RoadClosure whileUnderWay(String action) {
        return new RoadClosure(action, 0);
    }

    /** The place with a token for each use that keeps a life cycle's closure of this index in force. */
    public static Place place(int index) {
        return PetriNet.builder("closures").place("road closure " + (index + 1));
    }
}
