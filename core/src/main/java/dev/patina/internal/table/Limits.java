package dev.patina.internal.table;

/**
 * The largest table that is read.
 *
 * @param fieldLength characters in one field
 * @param rowLength characters in one row
 * @param columns fields in one row
 * @param rows rows, empty ones included
 * @param bytes size after decompression
 */
record Limits(int fieldLength, int rowLength, int columns, int rows, long bytes) {
    static final Limits STANDARD = new Limits(100_000, 1_000_000, 16_384, 10_000_000, 2_000_000_000L);
}
