package dev.patina.calibration.internal.fhwa;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.internal.Lists;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.Row;
import dev.patina.internal.table.Sheet;
import dev.patina.internal.table.Source;
import dev.patina.internal.xml.XmlCursor;
import dev.patina.internal.xml.XmlLimitCheck;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The XML of FHWA's element schema 1.0: a row for each element of a bridge, with its quantities by state and no date. */
public final class ElementSheet implements Sheet {
    private static final String RECORD = "FHWAED";
    private static final Pattern START = Pattern.compile("(?is)<.*?\\bFHWAE(D|LEMENT)\\b");
    private static final List<String> TAGS = Lists.plusAll(List.of("STATE", "STRUCNUM"), Nbi.OF_ELEMENTS);

    private final Source source;
    private final @Nullable Charset charset;
    private final Limits limits;
    private long rows;

    public ElementSheet(Source source, @Nullable Charset charset, Limits limits) {
        this.source = source;
        this.charset = charset;
        this.limits = limits;
        source.read(charset, new ElementLimitCheck()::scan);
    }

    public static boolean begins(String start) {
        return START.matcher(start.stripLeading()).lookingAt();
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public Header header() {
        return new Header(name(), new Row(0, Lists.plusAll(List.of(Nbi.STATE, Nbi.STRUCTURE), Nbi.OF_ELEMENTS)));
    }

    @Override
    public void forEachRow(Consumer<Row> action) {
        source.read(charset, text -> {
            for (XmlCursor xml = new XmlCursor(text, name()); xml.nextWithin(0); ) {
                if (xml.name().equalsIgnoreCase(RECORD)) {
                    Row row = new Row(xml.line(), new ArrayList<>(Collections.nCopies(TAGS.size(), "")));
                    for (int own = xml.depth(); xml.nextWithin(own); ) {
                        int column = TAGS.indexOf(xml.name().toUpperCase(Locale.ROOT));
                        if (column >= 0) {
                            row.fields().set(column, xml.text());
                        }
                    }
                    action.accept(row);
                }
            }
            return rows;
        });
    }

    @Override
    public long size() {
        return rows;
    }

    private final class ElementLimitCheck extends XmlLimitCheck {
        private int rowDepth;
        private long rowStart;

        ElementLimitCheck() {
            super(ElementSheet.this.limits);
        }

        @Override
        protected String where() {
            return name() + ", line " + line() + ",";
        }

        @Override
        protected void opened(String tag, int depth) {
            if (rowDepth == 0 && tag.equalsIgnoreCase(RECORD)) {
                rowDepth = depth;
                rowStart = text();
                require(++rows, Limit.ROWS);
            }
        }

        @Override
        protected void closed(int depth) {
            if (rowDepth > 0) {
                require(text() - rowStart, Limit.ROW_LENGTH);
            }
            rowDepth = depth == rowDepth ? 0 : rowDepth;
        }
    }
}
