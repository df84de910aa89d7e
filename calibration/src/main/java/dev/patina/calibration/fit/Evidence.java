package dev.patina.calibration.fit;

import dev.patina.calibration.internal.Pairs;
import java.util.ArrayList;
import java.util.List;

/**
 * What the records show of one state, whatever the model.
 *
 * @param seen whether any rating of a history is in the state
 * @param endsPair whether any pair ends in it
 * @param departures pairs that leave it or pass through it
 * @param yearsStayed the length of the pairs that begin and end in it
 * @param roughYears the time spent in it, if each interval is shared equally among the states on the way
 */
record Evidence(boolean seen, boolean endsPair, double departures, double yearsStayed, double roughYears) {
    static List<Evidence> of(List<Pairs> groups, int states) {
        List<Evidence> all = new ArrayList<>();
        for (int k = 0; k < states; k++) {
            boolean begins = false;
            boolean ends = false;
            double departures = 0;
            double stayed = 0;
            double rough = 0;
            for (Pairs pairs : groups) {
                if (pairs.from() <= k && k <= pairs.to()) {
                    double years = pairs.weight() * pairs.years();
                    begins |= pairs.from() == k;
                    ends |= pairs.to() == k;
                    departures += k < pairs.to() ? pairs.weight() : 0;
                    stayed += pairs.from() == pairs.to() ? years : 0;
                    rough += years / (pairs.to() - pairs.from() + 1);
                }
            }
            all.add(new Evidence(begins || ends, ends, departures, stayed, rough));
        }
        return all;
    }
}
