package dev.patina.simulation;

import dev.patina.internal.Text;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.Optional;

/** The chance that a level is reached before the horizon, as multilevel splitting estimates it. Immutable. */
public final class RareEvent implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] thresholds;
    private final Estimate[] chances;

    RareEvent(double[] thresholds, Estimate[] chances) {
        this.thresholds = thresholds;
        this.chances = chances;
    }

    /**
     * The probability, as the mean of independent repeats of the method. It is empty if no path got there: then the
     * event is impossible, or one step of the level is too rare for so few paths, and {@link #table()} shows which.
     */
    public Optional<Estimate> probability() {
        return Optional.of(chances[chances.length - 1]).filter(chance -> chance.mean() > 0);
    }

    /** A row for each stage, with the chance of reaching its level. */
    public Table table() {
        var table = Estimate.table("Chance of reaching each level", "Level");
        for (int i = 0; i < chances.length; i++) {
            chances[i].addTo(table, Text.exact(thresholds[i]));
        }
        return table.build();
    }

    @Override
    public String toString() {
        int stage = 0;
        while (stage < chances.length - 1 && chances[stage].mean() > 0) {
            stage++;
        }
        String stalled = "No path reached level " + Text.exact(thresholds[stage])
                + ". If one can, use more paths or a finer level.";
        return probability().map(chance -> "probability " + chance).orElse(stalled);
    }
}
