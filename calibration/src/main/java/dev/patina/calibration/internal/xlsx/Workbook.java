package dev.patina.calibration.internal.xlsx;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.FhwaSheet;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Header;
import dev.patina.internal.table.ZipArchive;
import dev.patina.internal.xml.XmlCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the sheets of a workbook share: their titles, their texts, and which styles show a date. */
public final class Workbook {
    private static final String USUAL_PART = "xl/workbook.xml";
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]\\[]*+]|\\\\.");
    private static final Pattern DATE_CODE = Pattern.compile("(?i)yy|dd|d\\W*+m|m\\W*+d");
    /** The built-in formats of dates, those of Chinese, Japanese and Korean included: ECMA-376, part 1, 18.8.30. */
    private static final Pattern DATE_FORMAT = Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-478]");

    final List<String> texts = new ArrayList<>();
    final List<Boolean> dateStyles = new ArrayList<>();
    final Limits limits;
    boolean from1904;

    private final ZipArchive zip;
    private final Map<String, String> partByTitle = new LinkedHashMap<>();

    private interface Visitor {
        void at(XmlCursor element) throws IOException;
    }

    public Workbook(ZipArchive zip, Limits limits) {
        this.zip = zip;
        this.limits = limits;
        String book = relations("", "").getOrDefault("officeDocument", USUAL_PART);
        String folder = book.substring(0, book.lastIndexOf('/') + 1);
        Map<String, String> parts = relations(folder, book.substring(folder.length()));
        visit(book, element -> {
            if (element.name().equals("workbookPr") && element.depth() == 2) {
                from1904 = List.of("1", "true").contains(element.attribute("date1904"));
            } else if (element.name().equals("sheet")) {
                partByTitle.put(element.attribute("name"), parts.getOrDefault("#" + element.attribute("id"), ""));
            }
        });
        visit(parts.getOrDefault("sharedStrings", folder + "sharedStrings.xml"), element -> {
            if (element.name().equals("si")) {
                texts.add(richText(element));
            }
        });
        readStyles(parts.getOrDefault("styles", folder + "styles.xml"));
    }

    public static boolean isIn(ZipArchive zip) {
        return zip.has("[Content_Types].xml") || zip.has(USUAL_PART);
    }

    /** The sheets with these titles or, if none is given, the one sheet whose header passes the test. */
    public List<XlsxSheet> sheets(List<String> titles, List<String> columns, Predicate<Header> test) {
        List<String> all = List.copyOf(partByTitle.keySet());
        if (all.isEmpty()) {
            throw new PatinaException(zip.name + " has no sheet in the xlsx format. Save it again as xlsx or CSV.");
        }
        List<XlsxSheet> sheets = new ArrayList<>();
        for (String wanted : titles.isEmpty() ? all : titles) {
            String title = all.stream()
                    .filter(name -> Cells.key(name).equals(Cells.key(wanted)))
                    .findFirst()
                    .orElseThrow(() -> new PatinaException(
                            zip.name + " has no sheet '" + wanted + "'. Name one of " + Text.quoted(all) + "."));
            String name = zip.name + ", sheet '" + Cells.shown(title) + "'";
            String part = partByTitle.getOrDefault(title, "");
            if (!zip.has(part)) {
                throw new PatinaException(name + ", is missing from the file. Save it again as xlsx or CSV.");
            }
            var source = XlsxLimitCheck.checked(zip.source(part, Limit.TABLE_BYTES), false, limits);
            sheets.add(new XlsxSheet(this, source, title, name, columns, test));
        }
        return titles.isEmpty() ? List.of(only(sheets, columns, test)) : sheets;
    }

    /** A sheet of FHWA's passes the test even without the columns. It then gives way to an owner's that has them. */
    private XlsxSheet only(List<XlsxSheet> all, List<String> columns, Predicate<Header> test) {
        boolean anyOwn = all.stream()
                .map(XlsxSheet::header)
                .anyMatch(header -> test.test(header) && !FhwaSheet.describes(header));
        List<XlsxSheet> sheets = all.stream()
                .filter(sheet -> !anyOwn || sheet.header().hasAll(columns))
                .toList();
        List<String> fitting = sheets.stream()
                .filter(sheet -> test.test(sheet.header()))
                .map(sheet -> sheet.title)
                .toList();
        if (fitting.size() > 1) {
            throw new PatinaException(zip.name + " has these columns on the sheets " + Text.quoted(fitting)
                    + ". Name those to read: sheets(...) in Java, --sheet in a command.");
        }
        return Collections.max(
                sheets, Comparator.comparingLong(sheet -> sheet.header().score(columns, test)));
    }

    /** The runs of the element that has just begun, without the phonetic guides of Japanese text. */
    static String richText(XmlCursor xml) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            if (xml.name().equals("t")) {
                text.append(xml.text());
            } else if (xml.name().equals("rPh")) {
                xml.text();
            }
        }
        return unescaped(text.toString());
    }

    /** A character that XML cannot hold is spelled like _x000D_. */
    static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(
                                m -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(m.group(1), 16))));
    }

    /** The parts that a part refers to: by the last word of their type, and by their id after a #. */
    private Map<String, String> relations(String folder, String file) {
        Map<String, String> parts = new HashMap<>();
        visit(folder + "_rels/" + file + ".rels", element -> {
            String target = element.attribute("Target");
            String part = target.startsWith("/") ? target.substring(1) : folder + target.replaceFirst("^\\./", "");
            String type = element.attribute("Type");
            parts.put(type.substring(type.lastIndexOf('/') + 1), part);
            parts.put("#" + element.attribute("Id"), part);
        });
        return parts;
    }

    private void readStyles(String part) {
        Map<String, Boolean> custom = new HashMap<>();
        visit(part, element -> {
            if (element.name().equals("numFmt")) {
                String code = LITERALS.matcher(element.attribute("formatCode")).replaceAll("");
                custom.put(
                        element.attribute("numFmtId"), DATE_CODE.matcher(code).find());
            } else if (element.name().equals("cellXfs")) {
                for (int own = element.depth(); element.nextWithin(own, "xf"); ) {
                    String id = element.attribute("numFmtId");
                    dateStyles.add(
                            custom.getOrDefault(id, DATE_FORMAT.matcher(id).matches()));
                }
            }
        });
    }

    /** Visits each element of a part that stays in memory, if the workbook has it. */
    private void visit(String part, Visitor visitor) {
        if (zip.has(part)) {
            var source = XlsxLimitCheck.checked(zip.source(part, Limit.DOCUMENT_BYTES), true, limits);
            source.read(null, text -> {
                for (XmlCursor xml = new XmlCursor(text, source.name()); xml.nextWithin(0); ) {
                    visitor.at(xml);
                }
                return this;
            });
        }
    }
}
