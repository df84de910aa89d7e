package dev.patina;

/**
 * A bound on the size of input, which {@link Limits} can change. Each has a standard value, and a highest one that
 * arrays, the stack or the engine set. Later releases may add constants.
 */
public enum Limit {
    /** Characters in a field of a table, or in a string or number of JSON: 100,000. */
    FIELD_LENGTH(100_000, 250_000_000),
    /** Characters in a row of a table, in a line of TNTP, or in one tag, text or comment of XML: 1,000,000. */
    ROW_LENGTH(1_000_000, 250_000_000),
    /** Fields in a row of a table: 16,384. */
    COLUMNS(16_384, 10_000_000),
    /** Lines in a CSV or TNTP file, or rows in a sheet, empty ones included: 10,000,000. */
    ROWS(10_000_000, 1_000_000_000),
    /** Bytes of a CSV, xlsx or TNTP file, unpacked: 2,000,000,000. */
    TABLE_BYTES(2_000_000_000, Long.MAX_VALUE),
    /** Unpacked bytes of a document, which is held whole: PNML, JSON, or a workbook's shared text: 256,000,000. */
    DOCUMENT_BYTES(256_000_000, 1_000_000_000),
    /** XML elements or JSON values in a document: 10,000,000. */
    ELEMENTS(10_000_000, 1_000_000_000),
    /** Levels of nesting in XML or JSON: 400. */
    DEPTH(400, 1000),
    /** Zones that a TNTP network declares, each of which becomes a node: 100,000. */
    ZONES(100_000, 100_000_000),
    /** Places, transitions and arcs that the coloured parts of a net unfold to: 1,000,000. */
    UNFOLDED_PARTS(1_000_000, 1_000_000_000),
    /** Times in a time grid: 100,000. */
    GRID_TIMES(100_000, 10_000_000);

    final long standard;
    final long highest;

    Limit(long standard, long highest) {
        this.standard = standard;
        this.highest = highest;
    }
}
