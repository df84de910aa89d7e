package dev.patina.calibration.internal.source;

import dev.patina.Limit;
import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.ElementSheet;
import dev.patina.calibration.internal.fhwa.FixedWidthSheet;
import dev.patina.calibration.internal.fhwa.SnbiSheet;
import dev.patina.calibration.internal.xlsx.Workbook;
import dev.patina.internal.LimitExceeded;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.CsvSheet;
import dev.patina.internal.table.OtherFormats;
import dev.patina.internal.table.Sheet;
import dev.patina.internal.table.Source;
import dev.patina.internal.table.ZipArchive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A file, whose content shows its format.
 *
 * @param name what messages call it
 */
public record FileInput(Path file, String name) implements RecordsInput {
    /** What a file manager adds to an archive. */
    private static final Pattern HIDDEN = Pattern.compile("(?i)(^|[/\\\\])(__MACOSX|\\.[^./\\\\]|Thumbs\\.db$)");

    private static final Pattern DOCUMENT =
            Pattern.compile("(?i)\\.(pdf|docx?|rtf|html?|md|xsd|png|jpe?g)$|(^|[/\\\\])(readme|licen[cs]e)[^/\\\\]*$");

    @Override
    public void forEachTable(TableQuery query, Consumer<NamedSheet> action, Consumer<String> warnings) {
        if (!isZip()) {
            action.accept(new NamedSheet(open(Source.of(file, name, query.limits()), query), List.of(name)));
            return;
        }
        try (ZipArchive zip = new ZipArchive(file, name, query.limits())) {
            if (Workbook.isIn(zip)) {
                new Workbook(zip, query.limits())
                        .sheets(query.sheets(), query.columns(), query.fits())
                        .forEach(sheet -> action.accept(new NamedSheet(sheet, List.of(sheet.title, name))));
            } else if (zip.has("content.xml") && zip.has("META-INF/manifest.xml")) {
                throw new PatinaException(
                        name + " cannot be read as a table. This is an ods workbook. Save it as xlsx or CSV.");
            } else {
                members(zip, query, warnings).forEach(action);
            }
        }
    }

    /** All members are measured before any is read, since together they may pass a limit. */
    private List<NamedSheet> members(ZipArchive zip, TableQuery query, Consumer<String> warnings) {
        List<NamedSheet> fitting = new ArrayList<>();
        List<NamedSheet> unfit = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        List<Source> markup = new ArrayList<>();
        long rows = 0;
        for (String member : zip.members()) {
            Source source = zip.source(member, Limit.TABLE_BYTES);
            if (HIDDEN.matcher(member).find()) {
                continue;
            }
            String start = DOCUMENT.matcher(member).find() ? "" : source.start();
            boolean other = OtherFormats.isMarkup(start) && !SnbiSheet.begins(start) && !ElementSheet.begins(start);
            if (other || start.isBlank()) {
                skipped.add(Cells.shown(member));
                markup.addAll(other ? List.of(source) : List.of());
                continue;
            }
            Sheet sheet = open(source, query);
            rows += sheet.size();
            if (rows > query.limits().get(Limit.ROWS)) {
                throw LimitExceeded.of(name, Limit.ROWS, query.limits());
            }
            boolean fits = query.fits().test(sheet.header());
            (fits ? fitting : unfit).add(new NamedSheet(sheet, List.of(member, name)));
            if (!fits) {
                skipped.add(Cells.shown(member));
            }
        }
        if (fitting.isEmpty() && unfit.isEmpty()) {
            markup.forEach(OtherFormats::refuse);
            throw new PatinaException(name + " cannot be read: it is a zip archive with no table. Check the file.");
        }
        if (!skipped.isEmpty()) {
            warnings.accept(
                    "In " + name + ", these files lack the columns and were not read: " + Text.quoted(skipped) + ".");
        }
        // Reading a table that does not fit names the column that it lacks.
        return fitting.isEmpty() ? unfit : fitting;
    }

    private static Sheet open(Source source, TableQuery query) {
        String start = source.start();
        if (SnbiSheet.begins(start)) {
            return new SnbiSheet(source, query.charset(), query.limits(), query.elements());
        } else if (ElementSheet.begins(start)) {
            return new ElementSheet(source, query.charset(), query.limits());
        } else if (FixedWidthSheet.begins(start)) {
            return new FixedWidthSheet(source, query.charset(), query.limits());
        }
        return CsvSheet.open(source, query.charset(), query.columns(), query.fits(), query.limits());
    }

    private boolean isZip() {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        } catch (IOException e) {
            return false; // The text reader will report it.
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
