package dev.patina.internal.measure;

/** The discounted reward of one replication so far. */
final class DiscountedReward {
    private final double force;
    private double total;
    private double rate;
    private double since;

    /** @param force the force of interest, which is the continuous rate of discounting */
    DiscountedReward(double force) {
        this.force = force;
    }

    void open(double firstRate) {
        total = 0;
        since = 0;
        rate = firstRate;
    }

    void changeRate(double now, double next) {
        total = upTo(now);
        since = now;
        rate = next;
    }

    void credit(double now, double amount) {
        total += force == 0 ? amount : amount * Math.exp(-force * now);
    }

    /** The total if nothing more happens before this time. */
    double upTo(double time) {
        if (rate == 0 || time <= since) {
            return total;
        }
        return force == 0
                ? total + rate * (time - since)
                : total - rate * Math.exp(-force * since) * Math.expm1(-force * (time - since)) / force;
    }
}
