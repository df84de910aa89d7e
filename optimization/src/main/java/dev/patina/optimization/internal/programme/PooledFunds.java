package dev.patina.optimization.internal.programme;

import dev.patina.optimization.internal.programme.Funding.CommittedWork;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The money of several budgets in one future, year by year. A work may be paid from any of the budgets that may fund it,
 * also in parts.
 *
 * <p>By Hall's theorem, works can all be paid just if, for each set of budgets, those works that can draw on no other cost
 * no more than the set holds. So only these sums are kept, and which budget pays is settled at the end of the year.
 */
public final class PooledFunds {
    /** Decimal amounts are not exact in binary, so an excess of this share of the money still fits. */
    private static final double ROUNDING = 1e-11;

    /** The set of all budgets. */
    final int all;

    private final Funding funding;
    /** The order in which budgets are drawn on: those that lapse first, and of those the narrowest. */
    private final int[] order;

    private final double[] carried;
    /** By set of budgets: what it holds, and what the works cost that can draw on no other. */
    private final double[] held;

    private final double[] claimed;
    /** By year and budget, what it must carry into the next year to meet later inspections and committed work. */
    private final double[][] wanted;
    /** By budget, what it keeps back this year. */
    private final double[] reserved;
    /** By set of budgets, the overrun of the claims that just those may pay. */
    private final double[] missed;

    private double overrun;
    private int overdrawn;

    public PooledFunds(Funding funding) {
        this.funding = funding;
        int count = funding.sources.size();
        all = (1 << count) - 1;
        carried = new double[count];
        held = new double[all + 1];
        claimed = new double[all + 1];
        order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer b) -> funding.sources.get(b).carriesOver())
                        .thenComparing(b -> Long.bitCount(funding.sources.get(b).treatments())))
                .mapToInt(b -> b)
                .toArray();
        reserved = new double[count];
        missed = new double[all + 1];
        wanted = new double[funding.years][count];
        if (funding.carrying != 0) {
            planSavings();
        }
    }

    /** Each claim that its year cannot meet is laid on the budgets that may pay it, as far as each can have saved by then. */
    private void planSavings() {
        double[][] spare = new double[funding.years][order.length];
        double[] savable = new double[order.length];
        for (int year = 0; year < funding.years; year++) {
            payFixed(year);
            double[] paid = paid();
            for (int b : order) {
                spare[year][b] = held[1 << b] - paid[b];
                for (int payers = 1; payers <= all; payers++) {
                    double laid =
                            ((payers & funding.carrying) >> b & 1) == 0 ? 0 : Math.min(missed[payers], savable[b]);
                    missed[payers] -= laid;
                    savable[b] -= laid;
                    spare[year][b] -= laid;
                }
                savable[b] += held[1 << b] - paid[b];
            }
        }
        for (int year = funding.years - 1; year > 0; year--) {
            for (int b : order) {
                wanted[year - 1][b] = Math.max(0, wanted[year][b] - spare[year][b]);
            }
        }
    }

    /** Opens a year. It pays the inspections and committed work as far as the money goes, and saves for later ones. */
    public void open(int year) {
        if (year == 0) {
            Arrays.fill(carried, 0);
        }
        payFixed(year);
        double[] paid = paid();
        Arrays.setAll(reserved, b -> Math.min(wanted[year][b], held[1 << b] - paid[b]));
        for (int set = 1; set <= all; set++) {
            for (int b = 0; b < reserved.length; b++) {
                held[set] -= (set >> b & 1) * reserved[b];
            }
        }
    }

    private void payFixed(int year) {
        Arrays.fill(missed, 0);
        for (int set = 1; set <= all; set++) {
            int b = Integer.numberOfTrailingZeros(set);
            held[set] = held[set & (set - 1)] + funding.sources.get(b).amounts().applyAsDouble(year) + carried[b];
        }
        Arrays.fill(claimed, 0);
        overrun = 0;
        overdrawn = 0;
        if (funding.inspectionPayers != 0) {
            pay(funding.inspectionPayers, funding.inspectionCosts[year]);
        }
        for (CommittedWork work : funding.committed.get(year)) {
            pay(funding.payers[work.treatment()], work.cost());
        }
    }

    private void pay(int payers, double cost) {
        double paid = cost;
        for (int set = 0; set <= all; set++) {
            paid = within(payers, set) && !covers(set, paid) ? Math.max(0, held[set] - claimed[set]) : paid;
        }
        for (int set = 0; set <= all; set++) {
            claimed[set] += within(payers, set) ? paid : 0;
        }
        overrun += cost - paid;
        overdrawn |= cost > paid ? payers : 0;
        missed[payers] += cost - paid;
    }

    static boolean within(int payers, int set) {
        return (payers & ~set) == 0;
    }

    /** Whether the works that can draw only on a set of budgets may cost so much more. */
    boolean covers(int set, double more) {
        return more <= 0 || claimed[set] + more - held[set] <= ROUNDING * held[set];
    }

    void claim(int set, double more) {
        claimed[set] += more;
    }

    /** What these budgets hold beyond all that they could pay so far, and would lose at the end of the year. */
    public double lapsing(int payers) {
        int lapsing = payers & ~funding.carrying;
        return held[lapsing] - mostPaidBy(lapsing);
    }

    /** What would be carried over if the year ended now. */
    public double saved() {
        return left() - lapsing(all) + Arrays.stream(reserved).sum();
    }

    /** The budgets in which more money would go to this year's overrun. */
    public int overdrawn() {
        return overdrawn;
    }

    double left() {
        return held[all] - claimed[all];
    }

    /** What is claimed by works that just these budgets may pay for, by Möbius inversion of the sums. */
    public double claimedFrom(int payers) {
        double sum = 0;
        for (int set = payers; set > 0; set = (set - 1) & payers) {
            sum += Integer.bitCount(payers ^ set) % 2 == 0 ? claimed[set] : -claimed[set];
        }
        return sum;
    }

    /** What the budgets pay this year. Rounding never shows as more than there was. */
    public double spent() {
        return Math.max(0, Math.min(claimed[all], held[all]));
    }

    /** What inspections and committed work cost beyond the budgets this year. */
    public double overrun() {
        return overrun;
    }

    /** Ends a year, and returns what each budget paid. */
    public double[] close() {
        double[] paid = paid();
        Arrays.setAll(carried, b -> (funding.carrying >> b & 1) == 0 ? 0 : held[1 << b] + reserved[b] - paid[b]);
        return paid;
    }

    /** Ends a year as if other work had taken all that was not kept back. */
    public void closeSpent() {
        System.arraycopy(reserved, 0, carried, 0, carried.length);
    }

    /** Each budget in turn pays as much as it can. */
    private double[] paid() {
        double[] paid = new double[order.length];
        int drawnOn = 0;
        for (int b : order) {
            paid[b] = Math.max(0, Math.min(held[1 << b], mostPaidBy(drawnOn | 1 << b) - mostPaidBy(drawnOn)));
            drawnOn |= 1 << b;
        }
        return paid;
    }

    /** The maximum flow from the works to some budgets, as the least cut. */
    private double mostPaidBy(int budgets) {
        double least = held[budgets];
        for (int open = budgets; open > 0; open = (open - 1) & budgets) {
            least = Math.min(least, held[budgets ^ open] + claimed[all] - claimed[all ^ open]);
        }
        return least;
    }
}
