package dev.patina.optimization.portfolio;

/** One work's claim on a year's money. The first in order has the highest score, then the longest wait, then the lot. */
final class FundingRequest implements Comparable<FundingRequest> {
    /** How far a request has come. */
    enum Status {
        /** Its asset is parked at it, and waits for the answer. */
        PRESENT,
        /** Its asset will come to it later in the year, and has earlier requests that rank below it. */
        FORESEEN,
        /** It was foreseen, and its cost is set aside. */
        RESERVED,
        /** It was foreseen, and needs no answer any more. */
        WITHDRAWN
    }

    final ParkedAsset asset;
    final int work;
    final double cost;
    final double score;
    Status status = Status.PRESENT;

    private final double since;
    /** The asset's, copied so that ranking reads the requests alone. */
    private final long lot;
    /** Orders the equal requests of one asset: the earlier goes first. */
    private final long serial;

    FundingRequest(ParkedAsset asset, int work, double cost, double score, double since, long serial) {
        this.asset = asset;
        this.work = work;
        this.cost = cost;
        this.score = score;
        this.since = since;
        lot = asset.lot;
        this.serial = serial;
    }

    @Override
    public int compareTo(FundingRequest other) {
        if (score != other.score) {
            return score > other.score ? -1 : 1;
        }
        if (since != other.since) {
            return since < other.since ? -1 : 1;
        }
        return lot != other.lot ? Long.compare(lot, other.lot) : Long.compare(serial, other.serial);
    }
}
