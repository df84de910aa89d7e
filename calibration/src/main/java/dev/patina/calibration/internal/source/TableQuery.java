package dev.patina.calibration.internal.source;

import dev.patina.Limits;
import dev.patina.internal.table.Header;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which tables a reader wants.
 *
 * @param columns by how many of these a row has, the likeliest header is found if none fits
 * @param sheets the titles of a workbook's sheets; empty for the one that fits
 * @param elements whether a file that has both should give its elements, and not its bridges
 */
public record TableQuery(
        List<String> columns,
        Predicate<Header> fits,
        List<String> sheets,
        boolean elements,
        @Nullable Charset charset,
        Limits limits) {}
