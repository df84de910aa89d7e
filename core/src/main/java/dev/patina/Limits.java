package dev.patina;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How large input may be. Every reader takes these, as its last argument or through {@code limits(...)}.
 *
 * <pre>{@code
 * Limits limits = Limits.standard().with(Limit.ROWS, 50_000_000).with(Limit.DOCUMENT_BYTES, 800_000_000);
 * ImportedNet imported = Pnml.read(Path.of("large.pnml"), limits);
 * }</pre>
 *
 * <p>Input past a limit is refused with a {@link PatinaException} that names the {@link Limit}. Input within them may
 * still need a large heap, so lower them for files from strangers. Instances are immutable and thread-safe.
 */
public final class Limits {
    private static final Limits STANDARD = new Limits(
            Arrays.stream(Limit.values()).mapToLong(limit -> limit.standard).toArray());

    private final long[] values;

    private Limits(long[] values) {
        this.values = values;
    }

    /** The limits that hold wherever none are given. */
    public static Limits standard() {
        return STANDARD;
    }

    /**
     * A copy with one limit raised or lowered.
     *
     * @throws PatinaException if the value is below 1, or above the highest that can work
     */
    public Limits with(Limit limit, long value) {
        if (value < 1 || value > limit.highest) {
            throw new PatinaException(
                    "The limit " + limit + " must be from 1 to " + limit.highest + ", but is " + value + ".");
        }
        long[] changed = values.clone();
        changed[limit.ordinal()] = value;
        return new Limits(changed);
    }

    /** The most that is accepted. */
    public long get(Limit limit) {
        return values[limit.ordinal()];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Limits that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.stream(Limit.values())
                .map(limit -> limit + "=" + get(limit))
                .collect(Collectors.joining(", ", "Limits[", "]"));
    }
}
