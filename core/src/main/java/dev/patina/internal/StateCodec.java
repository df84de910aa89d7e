package dev.patina.internal;

/**
 * Moves a simulator's fields to or from an array. Each part names its fields once, as {@code x = codec.of(x)}, which
 * serves for saving, loading and counting alike.
 */
public final class StateCodec {
    private long[] cells = {};
    private int position;
    private boolean loading;

    /** With an empty array it only counts. */
    public void start(long[] store, int offset, boolean load) {
        cells = store;
        position = offset;
        loading = load;
    }

    public int position() {
        return position;
    }

    public long of(long value) {
        if (loading) {
            return cells[position++];
        }
        if (cells.length > 0) {
            cells[position] = value;
        }
        position++;
        return value;
    }

    public double of(double value) {
        return Double.longBitsToDouble(of(Double.doubleToRawLongBits(value)));
    }

    public boolean of(boolean value) {
        return of(value ? 1L : 0L) != 0;
    }

    public void of(long[] values) {
        if (loading) {
            System.arraycopy(cells, position, values, 0, values.length);
        } else if (cells.length > 0) {
            System.arraycopy(values, 0, cells, position, values.length);
        }
        position += values.length;
    }

    /** Token counts, two to a cell. */
    public void of(int[] values) {
        for (int i = 0; i < values.length; i += 2) {
            int other = Math.min(i + 1, values.length - 1);
            long both = of((long) values[other] << 32 | values[i]);
            values[i] = (int) both;
            values[other] = (int) (both >>> 32);
        }
    }
}
