package dev.patina.maintenance;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.AtomicFile;
import dev.patina.internal.Mistakes;
import dev.patina.internal.json.Json;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an asset gets worse when nothing is done. In a chain it stays in each state for a random sojourn, in years, and
 * then moves to the next. In a graph several moves may leave a state, and the one with the shortest delay happens.
 *
 * <pre>{@code
 * var scale = ConditionScale.bestFirst("good", "fair", "poor");
 * var chain = Deterioration.chain(scale, weibull(scale(20), shape(1.5)), exponential(0.1));
 * var graph = Deterioration.graph(scale)
 *         .move("good", "fair", exponential(0.05))
 *         .move("good", "poor", exponential(0.002))
 *         .move("fair", "poor", exponential(0.1))
 *         .build();
 * }</pre>
 *
 * <p>Instances are immutable.
 */
public final class Deterioration implements Serializable {
    private static final long serialVersionUID = 1;

    private final ConditionScale scale;
    private final List<Move> moves;

    private Deterioration(ConditionScale scale, List<Move> moves) {
        this.scale = scale;
        this.moves = moves.stream()
                .sorted(Comparator.comparingInt(Move::from).thenComparingInt(Move::to))
                .toList();
    }

    /** A chain with one sojourn for each state but the worst, the best first. */
    public static Deterioration chain(ConditionScale scale, Distribution... sojourns) {
        return chain(scale, List.of(sojourns));
    }

    /** A chain with one sojourn for each state but the worst, the best first. */
    public static Deterioration chain(ConditionScale scale, List<Distribution> sojourns) {
        if (sojourns.size() != scale.size() - 1) {
            throw new PatinaException("The scale " + scale + " needs " + (scale.size() - 1)
                    + " sojourns, one for each state but the worst, but has " + sojourns.size() + ".");
        }
        return new Deterioration(
                scale,
                IntStream.range(0, sojourns.size())
                        .mapToObj(i -> new Move(i, i + 1, sojourns.get(i)))
                        .toList());
    }

    /** Starts a model with any moves between the states. */
    public static Builder graph(ConditionScale scale) {
        return new Builder(scale);
    }

    /** The states. */
    public ConditionScale scale() {
        return scale;
    }

    /** The moves, ordered by the state that they leave and then by the one that they enter. */
    public List<Move> moves() {
        return moves;
    }

    /** Whether this is a chain, in which each state but the worst has one move, to the next. */
    public boolean hasSojourns() {
        return moves.size() == scale.size() - 1 && moves.stream().allMatch(move -> move.to == move.from + 1);
    }

    /** The sojourns of a chain, the best state's first. */
    public List<Distribution> sojourns() {
        if (!hasSojourns()) {
            throw new PatinaException("This deterioration is not a chain, so it has no list of sojourns. Use moves().");
        }
        return moves.stream().map(Move::delay).toList();
    }

    /** Versioned JSON, which loads back equal. A custom distribution is refused. */
    public String toJson() {
        return Json.write(DeteriorationJson.FORMAT.document(DeteriorationJson.write(this)));
    }

    /** Writes {@link #toJson()} in UTF-8, replacing the file atomically. */
    public void writeJson(Path file) {
        AtomicFile.write(file, toJson());
    }

    /** The model that {@link #toJson()} wrote. An unknown key or a later version is refused. */
    public static Deterioration fromJson(String json) {
        return fromJson(json, Limits.standard());
    }

    /** The same under other limits. */
    public static Deterioration fromJson(String json, Limits limits) {
        return DeteriorationJson.FORMAT.parse(json, limits, DeteriorationJson::read);
    }

    /** The model that {@link #writeJson} wrote. */
    public static Deterioration readJson(Path file) {
        return readJson(file, Limits.standard());
    }

    /** The same under other limits. */
    public static Deterioration readJson(Path file, Limits limits) {
        return DeteriorationJson.FORMAT.read(file, limits, DeteriorationJson::read);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Deterioration that && scale.equals(that.scale) && moves.equals(that.moves);
    }

    @Override
    public int hashCode() {
        return Objects.hash(scale, moves);
    }

    @Override
    public String toString() {
        return moves.stream()
                .map(move -> "\n  " + scale.state(move.from) + " -> " + scale.state(move.to) + ": " + move.delay)
                .collect(Collectors.joining("", "Deterioration", ""));
    }

    /** A change of state. */
    public static final class Move implements Serializable {
        private static final long serialVersionUID = 1;

        private final int from;
        private final int to;
        private final Distribution delay;

        private Move(int from, int to, Distribution delay) {
            this.from = from;
            this.to = to;
            this.delay = Objects.requireNonNull(delay, "delay");
        }

        /** The condition index of the state that it leaves. */
        public int from() {
            return from;
        }

        /** The condition index of the state that it enters. */
        public int to() {
            return to;
        }

        /** The years from entering the first state to this move, unless another comes sooner. */
        public Distribution delay() {
            return delay;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Move that && from == that.from && to == that.to && delay.equals(that.delay);
        }

        @Override
        public int hashCode() {
            return Objects.hash(from, to, delay);
        }

        @Override
        public String toString() {
            return from + " -> " + to + ": " + delay;
        }
    }

    /** Collects the moves of a graph. Not safe for several threads. */
    public static final class Builder {
        private final ConditionScale scale;
        private final List<Move> moves = new ArrayList<>();
        private final Mistakes mistakes = new Mistakes();

        private Builder(ConditionScale scale) {
            this.scale = scale;
        }

        /** Adds a move between two states, with its delay in years. */
        public Builder move(String from, String to, Distribution delay) {
            mistakes.check(() -> {
                var move = new Move(scale.indexOf(from), scale.indexOf(to), delay);
                if (move.from == move.to) {
                    mistakes.add("The move from '" + from + "' to '" + to + "' does not change the state. Remove it.");
                } else if (moves.stream().anyMatch(other -> other.from == move.from && other.to == move.to)) {
                    mistakes.add("The move from '" + from + "' to '" + to + "' is given twice. Give it once.");
                }
                moves.add(move);
            });
            return this;
        }

        /** The model. All mistakes are reported together. */
        public Deterioration build() {
            mistakes.report("The deterioration");
            return new Deterioration(scale, moves);
        }
    }
}
