package dev.patina.calibration.internal;

import dev.patina.PatinaException;
import dev.patina.maintenance.Deterioration;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** The random life of one asset that is never repaired. */
public final class SamplePath {
    private static final int MOST_MOVES = 100_000;

    private final List<Entry> entries = new ArrayList<>();

    private record Entry(double age, int state) {}

    /** Draws the life, from new to at least this age. */
    public SamplePath(Deterioration model, double years, RandomGenerator random) {
        Entry now = new Entry(0, 0);
        while (now.age < Double.POSITIVE_INFINITY
                && (now.age <= years || entries.size() < model.scale().size())) {
            if (entries.size() == MOST_MOVES) {
                throw new PatinaException("An asset makes more than " + MOST_MOVES + " moves, round and round through '"
                        + model.scale().state(now.state) + "'. Lengthen the delays of that loop.");
            }
            entries.add(now);
            Entry next = new Entry(Double.POSITIVE_INFINITY, now.state);
            for (Deterioration.Move move : model.moves()) {
                double age = move.from() == now.state ? now.age + move.delay().sample(random) : next.age;
                next = age < next.age ? new Entry(age, move.to()) : next;
            }
            now = next;
        }
    }

    public int stateAt(double age) {
        int last = entries.size() - 1;
        while (last > 0 && entries.get(last).age > age) {
            last--;
        }
        return entries.get(last).state;
    }
}
