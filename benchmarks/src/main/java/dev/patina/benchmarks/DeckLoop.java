package dev.patina.benchmarks;

import java.util.SplittableRandom;

/**
 * The deck net with no event queue. Each pass of the outer loop is one life of the deck, from CS1 to its repair: it
 * adds up the sojourns, then steps the inspections to the first that finds CS3 or worse. An inspection is two firings,
 * as in the net: the visit, and the repair or the decision against one.
 */
final class DeckLoop implements Loop {
    private static final double YEARS = 150;
    private static final WeibullTable CS0 = new WeibullTable(2.8330, 0.4419);
    private static final WeibullTable CS1 = new WeibullTable(23.6165, 0.7653);
    private static final WeibullTable CS2 = new WeibullTable(16.9646, 0.8647);
    private static final WeibullTable CS3 = new WeibullTable(11.2627, 7.9990);
    private static final WeibullTable CS4 = new WeibullTable(3.7143, 7.0281);

    private final SplittableRandom random;

    DeckLoop(long seed) {
        random = new SplittableRandom(seed);
    }

    @Override
    public void replicate(Tally tally) {
        double inspection = interval();
        double toCs1 = CS0.sample(random.nextLong());
        long firings = before(toCs1, YEARS);
        long repairs = 0;
        while (true) {
            double toCs2 = toCs1 + CS1.sample(random.nextLong());
            double toCs3 = toCs2 + CS2.sample(random.nextLong());
            double toCs4 = toCs3 + CS3.sample(random.nextLong());
            double toCs5 = toCs4 + CS4.sample(random.nextLong());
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

    /** Triangular(5, 6, 7) is 6 plus two uniforms from -1/2 to 1/2, here the halves of one draw. */
    private double interval() {
        long bits = random.nextLong();
        return 6 + ((bits >> 32) + (int) bits) * 0x1p-32;
    }

    /** 1 if the time is before the end, and otherwise 0, without a branch. */
    private static long before(double time, double end) {
        return Double.doubleToRawLongBits(time - end) >>> 63;
    }
}
