package dev.patina.formats;

import static dev.patina.Limit.COLUMNS;
import static dev.patina.Limit.DEPTH;
import static dev.patina.Limit.DOCUMENT_BYTES;
import static dev.patina.Limit.ELEMENTS;
import static dev.patina.Limit.FIELD_LENGTH;
import static dev.patina.Limit.ROWS;
import static dev.patina.Limit.ROW_LENGTH;
import static dev.patina.Limit.TABLE_BYTES;
import static dev.patina.Limit.ZONES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Reads small files that unpack to more than the heap, under the standard limits, in a JVM of 256 MB. With {@code
 * -Dpatina.exhaustive} it adds those that take seconds to count, and prints the time of each refusal.
 */
class SmallHeapTest {
    private static final boolean EXHAUSTIVE = Boolean.getBoolean("patina.exhaustive");
    private static final String RECORDS = "asset,date,rating,built,area\n";
    private static final String LINKS = "<NUMBER OF LINKS> 1\n<NUMBER OF NODES> 2000000000\n";
    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final String STRINGS = "xl/sharedStrings.xml";
    private static final String DATA = "<worksheet><sheetData>";
    private static final String FHWA = "STATE_CODE_001,STRUCTURE_NUMBER_008,DECK_COND_058,DATE_OF_INSPECT_090\n";
    private static final String BRIDGE = "[{\"BL01\":97,\"BID01\":\"1\",";
    private static final String ELEMENT = "<FHWAElement><FHWAED>";
    private static final String NET = "<pnml><net id='n'>";

    @TempDir
    Path folder;

    private final List<String> arguments = new ArrayList<>();
    private final List<String> causes = new ArrayList<>();

    /** The forked JVM: reads each file in its format, and prints one line about it. */
    public static void main(String[] args) {
        for (int i = 0; i < args.length; i += 2) {
            long start = System.nanoTime();
            String outcome = "accepted";
            try {
                Format.valueOf(args[i]).read(Path.of(args[i + 1]), Limits.standard());
            } catch (PatinaException refusal) {
                outcome = refusal.getMessage().replace('\n', ' ');
            }
            System.out.println((System.nanoTime() - start) / 1_000_000 + " ms, " + args[i] + ": " + outcome);
        }
    }

    @Test
    void filesPastALimitAreRefusedWithoutFillingTheHeap() throws Exception {
        tables();
        workbooks();
        federalFiles();
        documents();
        if (EXHAUSTIVE) {
            longCounts();
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapTest.class.getName()));
        command.addAll(arguments);
        Path output = folder.resolve("output");
        Process jvm = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        try {
            assertThat(jvm.waitFor(5, TimeUnit.MINUTES)).as("the readers end").isTrue();
        } finally {
            jvm.destroyForcibly();
        }
        List<String> outcomes = Files.readAllLines(output);
        if (EXHAUSTIVE) {
            outcomes.forEach(System.out::println);
        }
        assertThat(outcomes).as(Files.readString(folder.resolve("errors"))).hasSameSizeAs(causes);
        for (int i = 0; i < causes.size(); i++) {
            assertThat(outcomes.get(i)).contains(arguments.get(2 * i + 1), causes.get(i));
        }
    }

    private void tables() throws IOException {
        byte[] endlessRow = Archives.gzip("first line\n", "1,", 1000);
        for (Format format : Format.values()) {
            if (format.name().matches("RECORDS|WIDE|FHWA|PAIRS|LIFETIMES|TNTP.*|CSV.*")) {
                add(format, endlessRow, "line 2, passes the limit of 1000000 characters");
            }
        }
        add(Format.RECORDS, Archives.gzip(RECORDS + "\"", "x".repeat(99) + "\n", 5), ROW_LENGTH);
        add(Format.RECORDS, Archives.gzip(RECORDS, "x".repeat(100_001) + "\n", 1), FIELD_LENGTH);
        add(Format.RECORDS, Archives.gzip(RECORDS, ",".repeat(16_384) + "\n", 1), COLUMNS);
        add(Format.RECORDS, Archives.gzip(RECORDS, "a,2001,9\n", 1000), ROWS);
        add(Format.CSV_TRIPS, Archives.gzip("from,to,trips\n", "a,b,1\n", 1000), ROWS);
        add(Format.TNTP_LINKS, Archives.gzip(LINKS, "1 2 1 1 1 1 1\n", 1000), ROWS);
        add(Format.TNTP_LINKS, Archives.gzip(LINKS + "<NUMBER OF ZONES> 2000000000\n1 2 1 1 1 1 1", "\n", 0), ZONES);
    }

    private void workbooks() throws IOException {
        String cell = DATA + "<row r='1'><c r='A1' t='inlineStr'>";
        add(Format.XLSX, Archives.zip(Format.XLSX, SHEET, DATA + "<row r='1'>", "<c><v>1</v></c>", 1000), COLUMNS);
        add(Format.XLSX, Archives.zip(Format.XLSX, SHEET, DATA + "<row r='1'><c r='ZZZZZZ1'/></row>", " ", 0), COLUMNS);
        add(Format.XLSX, Archives.zip(Format.XLSX, SHEET, cell + "<is><t>", "x", 1000), ROW_LENGTH);
        add(Format.XLSX, Archives.zip(Format.XLSX, SHEET, cell + "<is>", "<t>xxxxxxxx</t>", 1000), FIELD_LENGTH);
        add(Format.XLSX, Archives.zip(Format.XLSX, SHEET, DATA + "<row r='", "1", 1000), ROW_LENGTH);
        add(Format.XLSX, Archives.zip(Format.XLSX, SHEET, DATA, "<a>", 1000), DEPTH);
        add(Format.XLSX, Archives.zip(Format.XLSX, STRINGS, "<sst><si><t>", "x", 1000), ROW_LENGTH);
    }

    private void federalFiles() throws IOException {
        String record = Format.FIXED_WIDTH.sample().lines().findFirst().orElseThrow() + "\n";
        add(Format.FIXED_WIDTH, Archives.gzip(record, "1", 1000), ROW_LENGTH);
        for (String start : List.of("\"", "\"a\":\"", "\"a\":")) {
            add(Format.SNBI, Archives.gzip(BRIDGE + start, "1", 1000), FIELD_LENGTH);
        }
        add(Format.SNBI, Archives.gzip(BRIDGE + "\"a\":", "[", 1000), DEPTH);
        add(Format.SNBI, Archives.gzip(BRIDGE + "\"Elements\":[", "{},", 1000), ROW_LENGTH);
        add(Format.ELEMENTS, Archives.gzip(ELEMENT + "<EN>", "x", 1000), ROW_LENGTH);
        add(Format.ELEMENTS, Archives.gzip(ELEMENT, "<a>", 1000), DEPTH);
        add(Format.ELEMENTS, Archives.gzip(ELEMENT, "<a>1</a>", 1000), ROW_LENGTH);
        add(Format.ZIP, Archives.zip(Format.ZIP, "XX03.txt", FHWA, "1,", 1000), ROW_LENGTH);
        add(Format.ZIP, Archives.zip(Format.ZIP, "XX03.json", BRIDGE + "\"a\":", "[", 1000), DEPTH);
        String members = IntStream.rangeClosed(0, 10_000)
                .mapToObj(i -> "== " + i + "\n\n")
                .collect(joining());
        add(Format.ZIP, Archives.zip(members.getBytes(UTF_8)), "10000");
    }

    private void documents() throws IOException {
        for (String start : List.of("<name><text>", "<place id='", "<!--", "<name><![CDATA[", "<?x ", "<")) {
            add(Format.PNML, Archives.gzip(NET + start, "x", 1000), ROW_LENGTH);
        }
        add(Format.PNML, Archives.gzip(NET + "<name>", "x<!-- <a> -->", 1000), ROW_LENGTH);
        add(Format.PNML, Archives.gzip(NET, "<page>", 1000), DEPTH);
        add(Format.PNML, Archives.gzip(NET, "<a/>", 1000), ELEMENTS);
        add(Format.PNML, Archives.gzip(NET, "<place id='p'/>", 1000), "1000000 places, which cannot be raised");
        for (String start : List.of("{\"", "{\"a\":\"", "{\"a\":")) {
            add(Format.FIT, Archives.gzip(start, "1", 1000), FIELD_LENGTH);
        }
        add(Format.FIT, Archives.gzip("{\"a\":", "[", 1000), DEPTH);
        add(Format.FIT, Archives.gzip("{\"a\":[", "1,", 1000), ELEMENTS);
        add(Format.FIT, Archives.gzip("{", " ", 1000), DOCUMENT_BYTES);
    }

    private void longCounts() throws IOException {
        String text = "x".repeat(990);
        add(Format.RECORDS, Archives.gzip(RECORDS, "a,2001,9,," + text + "\n", 2100), TABLE_BYTES);
        String record = Format.FIXED_WIDTH.sample().lines().findFirst().orElseThrow() + "\n";
        add(Format.FIXED_WIDTH, Archives.gzip("", record, 2100), TABLE_BYTES);
        add(Format.SNBI, Archives.gzip("[", BRIDGE.substring(1) + "\"BC01\":\"7\"},", 1000), ROWS);
        add(Format.ELEMENTS, Archives.gzip("<FHWAElement>", "<FHWAED><STRUCNUM>1</STRUCNUM></FHWAED>", 1000), ROWS);
        add(Format.ZIP, Archives.zip(Format.ZIP, "XX03.txt", FHWA, "97,1,7,401\n", 1000), ROWS);
        add(Format.PNML, Archives.gzip(NET, "<a>" + text + "</a>", 1000), DOCUMENT_BYTES);
        add(
                Format.XLSX,
                Archives.zip(Format.XLSX, STRINGS, "<sst>", "<si><t>" + text + "</t></si>", 1000),
                DOCUMENT_BYTES);
        add(Format.XLSX, Archives.zip(Format.XLSX, SHEET, DATA, "<row><c><v>1</v></c></row>", 1000), ROWS);
        add(
                Format.XLSX,
                Archives.zip(Format.XLSX, SHEET, DATA, "<row><c><v>" + text + "</v></c></row>", 2100),
                TABLE_BYTES);
    }

    private void add(Format format, byte[] content, Limit limit) throws IOException {
        add(format, content, "--raise " + limit + "=");
    }

    private void add(Format format, byte[] content, String cause) throws IOException {
        arguments.add(format.name());
        arguments.add(
                Files.write(folder.resolve("file" + causes.size()), content).toString());
        causes.add(cause);
    }
}
