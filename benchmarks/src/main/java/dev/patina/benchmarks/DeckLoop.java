package dev.patina.benchmarks;

import java.util.SplittableRandom;

/**
 * The deck net with no event queue. Each pass of the outer loop is one life of the deck, from CS1 to its repair: it
 * adds up the sojourns, then steps the inspections to the first that finds CS3 or worse. An inspection is two firings,
 * as in the net: the visit, and the repair or the decision against one.
 */
final class DeckLoop implements Loop {
    private static final double YEARS = Deck.YEARS;

    private final WeibullTable cs0;
    private final WeibullTable cs1;
    private final WeibullTable cs2;
    private final WeibullTable cs3;
    private final WeibullTable cs4;
    private final double meanInterval;
    private final SplittableRandom random;

    DeckLoop(Deck deck, long seed) {
        cs0 = deck.sojourns[0];
        cs1 = deck.sojourns[1];
        cs2 = deck.sojourns[2];
        cs3 = deck.sojourns[3];
        cs4 = deck.sojourns[4];
        meanInterval = deck.interval;
        random = new SplittableRandom(seed);
    }

    @Override
    public void replicate(LoopCounts tally) {
        double inspection = interval();
        double toCs1 = cs0.sample(random.nextLong());
        long firings = before(toCs1, YEARS);
        long repairs = 0;
        while (true) {
            double toCs2 = toCs1 + cs1.sample(random.nextLong());
            double toCs3 = toCs2 + cs2.sample(random.nextLong());
            double toCs4 = toCs3 + cs3.sample(random.nextLong());
            double toCs5 = toCs4 + cs4.sample(random.nextLong());
            double sound = toCs3 < YEARS ? toCs3 : YEARS;
            while (inspection < sound) {
                inspection += interval();
                firings += 2;
            }
            double end = inspection < YEARS ? inspection : YEARS;
            firings += before(toCs2, end) + before(toCs3, end) + before(toCs4, end) + before(toCs5, end);
            if (inspection >= YEARS) {
                break;
            }
            repairs++;
            firings += 2;
            toCs1 = inspection;
            inspection += interval();
        }
        tally.counted += repairs;
        tally.firings += firings;
    }

    private double interval() {
        return meanInterval + Deck.tent(random.nextLong());
    }

    /** 1 if the time is before the end, and otherwise 0, without a branch. */
    private static long before(double time, double end) {
        return Double.doubleToRawLongBits(time - end) >>> 63;
    }
}
