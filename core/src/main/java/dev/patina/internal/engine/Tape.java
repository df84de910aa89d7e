package dev.patina.internal.engine;

/**
 * Moves an engine's fields to or from an array. Each part names its fields once, as {@code x = tape.of(x)}, which
 * serves for saving, loading and counting alike.
 */
final class Tape {
    private long[] cells = {};
    private int position;
    private boolean loading;

    /** With an empty array it only counts. */
    Tape start(long[] store, int offset, boolean load) {
        cells = store;
        position = offset;
        loading = load;
        return this;
    }

    int position() {
        return position;
    }

    long of(long value) {
        if (loading) {
            return cells[position++];
        }
        if (cells.length > 0) {
            cells[position] = value;
        }
        position++;
        return value;
    }

    double of(double value) {
        return Double.longBitsToDouble(of(Double.doubleToRawLongBits(value)));
    }

    boolean of(boolean value) {
        return of(value ? 1L : 0L) != 0;
    }

    void of(long[] values) {
        if (loading) {
            System.arraycopy(cells, position, values, 0, values.length);
        } else if (cells.length > 0) {
            System.arraycopy(values, 0, cells, position, values.length);
        }
        position += values.length;
    }

    /** Token counts, two to a cell. */
    void of(int[] values) {
        for (int i = 0; i < values.length; i += 2) {
            int other = Math.min(i + 1, values.length - 1);
            long both = of((long) values[other] << 32 | values[i]);
            values[i] = (int) both;
            values[other] = (int) (both >>> 32);
        }
    }
}
