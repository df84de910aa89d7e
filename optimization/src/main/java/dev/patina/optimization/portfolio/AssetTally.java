package dev.patina.optimization.portfolio;

/** What the {@link AssetCounts} have already counted for one asset in one replication. */
class AssetTally {
    final int index;
    int lastYearFunded;
    int lastYearAsked;
    /** A bit for each work that was counted as unaffordable, and as funded after the first year. */
    long tooDear;

    long fundedLater;

    AssetTally(int index) {
        this.index = index;
    }

    final void reset() {
        lastYearFunded = -1;
        lastYearAsked = -1;
        tooDear = 0;
        fundedLater = 0;
    }
}
