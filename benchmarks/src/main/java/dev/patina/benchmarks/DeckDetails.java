package dev.patina.benchmarks;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What {@code LifeCycle.run} gathers for deck-3 beyond the totals: yearly means and deviations of the condition, the
 * shares and the costs, the years in each true and revealed state, and the distributions of costs, counts and first
 * times. A yearly figure is kept as its steps from year to year, so an event costs the same however many years follow.
 */
final class DeckDetails {
    private static final int POINTS = (int) Deck.YEARS + 1;
    private static final int STATES = 6;

    final Yearly cost = new Yearly();
    final Yearly discountedCost = new Yearly();
    final Yearly[] actionCosts = Stream.generate(Yearly::new).limit(3).toArray(Yearly[]::new);
    final Moments[] years = Moments.several(STATES);
    final Moments[] revealedYears = Moments.several(STATES);
    final Moments[] firstTimes = Moments.several(3);
    final Buckets costs = new Buckets();
    final Buckets discountedCosts = new Buckets();
    final Buckets[] firstTimeBuckets = Stream.generate(Buckets::new).limit(3).toArray(Buckets[]::new);
    /** For each action, the lives by their count of it. Inspections are at least five years apart. */
    final int[][] livesByCount = new int[3][32];

    /** The lives that entered each state in each year, less those that left it. */
    private final int[] moves = new int[STATES * POINTS];

    private final double[] inState = new double[STATES];
    private final double[] inRevealed = new double[STATES];
    private int lives;
    private int revealed;
    private double revealedAt;
    private double spent;

    void move(double time, int from, int to) {
        int at = STATES * year(time);
        moves[at + from]--;
        moves[at + to]++;
        inState[from] -= Deck.YEARS - time;
        inState[to] += Deck.YEARS - time;
    }

    void reveal(double time, int state) {
        inRevealed[revealed] += time - revealedAt;
        revealed = state;
        revealedAt = time;
    }

    void pay(double time, int action, int doneBefore, double worthBefore, double present) {
        int year = year(time);
        double price = MaintainedDeckLoop.PRICES[action];
        cost.raise(year, spent, price);
        spent += price;
        discountedCost.raise(year, worthBefore, present);
        actionCosts[action].raise(year, doneBefore * price, price);
        if (doneBefore == 0) {
            firstTimes[action].add(time);
            firstTimeBuckets[action].add(time);
        }
    }

    void close(int[] done, double total, double worth) {
        reveal(Deck.YEARS, 0);
        inState[0] += Deck.YEARS;
        for (int state = 0; state < STATES; state++) {
            years[state].add(inState[state]);
            revealedYears[state].add(inRevealed[state]);
            inState[state] = 0;
            inRevealed[state] = 0;
        }
        for (int action = 0; action < 3; action++) {
            livesByCount[action][done[action]]++;
        }
        costs.add(total);
        discountedCosts.add(worth);
        revealedAt = 0;
        spent = 0;
        lives++;
    }

    Moments share(int state, int year) {
        int count = livesIn(state, year);
        return Moments.of(count, count);
    }

    Moments condition(int year) {
        double sum = 0;
        double squares = 0;
        for (int state = 1; state < STATES; state++) {
            sum += (double) state * livesIn(state, year);
            squares += (double) state * state * livesIn(state, year);
        }
        return Moments.of(sum, squares);
    }

    private int livesIn(int state, int year) {
        int count = state == 0 ? lives : 0;
        for (int earlier = 0; earlier <= year; earlier++) {
            count += moves[STATES * earlier + state];
        }
        return count;
    }

    /** The first whole year that shows an event. None falls on a whole year. */
    private static int year(double time) {
        return (int) time + 1;
    }

    /** A cumulative cost in each year. */
    static final class Yearly {
        private final double[] sums = new double[POINTS];
        private final double[] squares = new double[POINTS];

        void raise(int year, double before, double by) {
            sums[year] += by;
            squares[year] += by * (2 * before + by);
        }

        Moments at(int year) {
            return Moments.of(
                    Arrays.stream(sums, 0, year + 1).sum(),
                    Arrays.stream(squares, 0, year + 1).sum());
        }
    }

    /** A distribution in 4,096 buckets, 256 for each doubling from 1 up, found from the top bits of a double. */
    static final class Buckets {
        private static final int SHIFT = 44;
        private static final long FIRST = Double.doubleToRawLongBits(1) >>> SHIFT;

        private final int[] counts = new int[4096];

        void add(double value) {
            counts[(int) Math.max(0, (Double.doubleToRawLongBits(value) >>> SHIFT) - FIRST)]++;
        }

        int size() {
            return Arrays.stream(counts).sum();
        }

        double quantile(double p) {
            int bucket = 0;
            for (double left = p * size(); left > counts[bucket]; bucket++) {
                left -= counts[bucket];
            }
            return Double.longBitsToDouble((FIRST + bucket) << SHIFT | 1L << (SHIFT - 1));
        }
    }
}
