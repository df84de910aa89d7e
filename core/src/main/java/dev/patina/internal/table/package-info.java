/** Reads tables as people and spreadsheets save them: bytes in, a header and numbered rows out. */
@NullMarked
package dev.patina.internal.table;

import org.jspecify.annotations.NullMarked;
