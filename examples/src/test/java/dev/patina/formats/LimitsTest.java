package dev.patina.formats;

import static dev.patina.distribution.Distribution.deterministic;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.io.Pnml;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.net.Colours;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import dev.patina.simulation.TimeGrid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
    private static final Limits STANDARD = Limits.standard();

    @TempDir
    Path folder;

    private Path write(Format format, String text) throws IOException {
        return Files.write(folder.resolve("file"), format.pack(text.getBytes(UTF_8)));
    }

    private static void assertNeeds(Format format, Path file, Limit limit, long needed) {
        assertThat(format.read(file, STANDARD.with(limit, needed))).isNotNull();
        assertThatThrownBy(() -> format.read(file, STANDARD.with(limit, needed - 1)))
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll(file.toString(), "limit of " + (needed - 1) + " ", "Limit." + limit);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"XLSX", "ZIP"})
    void everyReaderCountsUnpackedBytes(Format format) throws IOException {
        byte[] text = (format.sample() + "\n".repeat(500)).getBytes(UTF_8);
        Path file = Files.write(folder.resolve("file"), Archives.gzip(text));
        assertNeeds(format, file, format.document() ? Limit.DOCUMENT_BYTES : Limit.TABLE_BYTES, text.length);
    }

    /** What each sample needs, counted in its text. */
    @ParameterizedTest
    @CsvSource({
        "RECORDS, ROWS, 8",
        "RECORDS, COLUMNS, 6",
        "RECORDS, FIELD_LENGTH, 21",
        "RECORDS, ROW_LENGTH, 60",
        "XLSX, ROWS, 5",
        "XLSX, COLUMNS, 5",
        "XLSX, DEPTH, 6",
        "XLSX, FIELD_LENGTH, 14",
        "FIXED_WIDTH, ROWS, 3",
        "FIXED_WIDTH, ROW_LENGTH, 432",
        "SNBI, DEPTH, 4",
        "SNBI, FIELD_LENGTH, 17",
        "ELEMENTS, ROWS, 3",
        "ELEMENTS, DEPTH, 3",
        "ZIP, ROWS, 6",
        "CSV_LINKS, ROWS, 4",
        "CSV_TRIPS, COLUMNS, 3",
        "TNTP_NODES, ROWS, 4",
        "TNTP_NODES, ROW_LENGTH, 18",
        "PIPE, DEPTH, 5",
        "PIPE, ELEMENTS, 42",
        "PNPRO, DEPTH, 4",
        "PNPRO, ELEMENTS, 19",
        "MACCHIATO, ROW_LENGTH, 54",
        "MACCHIATO, ELEMENTS, 52",
        "FIT, DEPTH, 5",
        "DETERIORATION, DEPTH, 5",
        "STRUCTURE, FIELD_LENGTH, 18",
        "SIMPLE_POLICY, ELEMENTS, 25",
        "INVENTORY, DEPTH, 6",
        "BUDGET, ELEMENTS, 11",
        "EARLY_FRONT, DEPTH, 4"
    })
    void aLimitIsExact(Format format, Limit limit, long needed) throws IOException {
        assertNeeds(format, write(format, format.sample()), limit, needed);
        if (!format.zipped()) {
            assertNeeds(format, write(format, format.sample().replace("\n", "\r\n")), limit, needed);
        }
    }

    @Test
    void raisedLimitsAdmitWhatTheStandardOnesRefuse() throws IOException {
        String remark = "x".repeat(3_000_000);
        Limits raised = STANDARD.with(Limit.FIELD_LENGTH, 4_000_000).with(Limit.ROW_LENGTH, 4_000_000);
        for (Format format : new Format[] {Format.RECORDS, Format.XLSX, Format.PIPE, Format.FIT, Format.TNTP_NODES}) {
            Path file = write(format, format.sample().replaceFirst("cracks|north|Default|timber|Node", remark));
            assertThatThrownBy(() -> format.read(file, STANDARD)).hasMessageContaining("_LENGTH");
            assertThat(format.read(file, raised)).isNotNull();
        }
    }

    @Test
    void theDeepestNestingThatCanBeAllowedFitsTheStack() {
        Limits deepest = STANDARD.with(Limit.DEPTH, 1000);
        String pages =
                "<pnml><net>" + "<page>".repeat(997) + "<place id='p'/>" + "</page>".repeat(997) + "</net></pnml>";
        assertThat(Pnml.parse(pages, deepest).net().places()).hasSize(1);
        String formula = "<pnml><net><transition id='t'><toolspecific tool='Patina' version='1'>"
                + "<delay><exponential rate='1'/></delay><guard>"
                + "<not>".repeat(990) + "<x/>" + "</not>".repeat(990)
                + "</guard></toolspecific></transition></net></pnml>";
        assertThatThrownBy(() -> Pnml.parse(formula, deepest)).hasMessageContaining("<x>");
        assertThatThrownBy(() -> STANDARD.with(Limit.DEPTH, 1001)).hasMessageContaining("from 1 to 1000");
    }

    @Test
    void soDoesTheDeepestCriterion() {
        for (String[] level : new String[][] {{"{\"not\":", "}"}, {"{\"any\":[", "]}"}}) {
            int levels = 995 / level[1].length();
            String json = "{\"format\":\"patina-policy\",\"version\":1,\"actions\":[{\"name\":\"a\",\"when\":"
                    + level[0].repeat(levels) + "{\"in\":[\"1\"]}" + level[1].repeat(levels) + "}]}";
            assertThat(Policy.fromJson(json, STANDARD.with(Limit.DEPTH, 1000)).actions())
                    .hasSize(1);
            assertThatThrownBy(() -> Policy.fromJson(json)).hasMessageContaining("Limit.DEPTH");
        }
    }

    @Test
    void textHasTheLimitOfAFileThatHoldsIt() {
        String json = Format.INVENTORY.sample();
        int bytes = json.getBytes(UTF_8).length;
        assertThat(Inventory.fromJson(json, STANDARD.with(Limit.DOCUMENT_BYTES, bytes))
                        .assets())
                .hasSize(2);
        assertThatThrownBy(() -> Inventory.fromJson(json, STANDARD.with(Limit.DOCUMENT_BYTES, bytes - 1)))
                .hasMessageContaining("Limit.DOCUMENT_BYTES");
    }

    @Test
    void markupInCommentsAndAttributesIsNotCounted() {
        String xml = "<?x <a><a> ?><pnml><!-- <a><a> ' --><net id='a>b/'><![CDATA[<a><a>\"]]]></net></pnml>";
        Limits tight = STANDARD.with(Limit.DEPTH, 2).with(Limit.ELEMENTS, 2);
        assertThat(Pnml.parse(xml, tight).net().name()).isEqualTo("a>b/");
    }

    @Test
    void aLongEmpiricalSampleReadsBackUnderTheStandardLimits() {
        NetBuilder builder = PetriNet.builder("sample");
        builder.transition("t")
                .delay(Distribution.empirical(
                        new SplittableRandom(1).doubles(65_000).toArray()));
        PetriNet net = builder.build();
        assertThat(Pnml.parse(Pnml.toXml(net)).net().equals(net)).isTrue();
    }

    @Test
    void aFinerGridCanBeAllowed() {
        assertThatThrownBy(() -> TimeGrid.every(1, 120_000)).hasMessageContaining("GRID_TIMES");
        TimeGrid grid = TimeGrid.every(1, 120_000, STANDARD.with(Limit.GRID_TIMES, 120_001));
        NetBuilder net = PetriNet.builder("clock");
        Place ticks = net.place("ticks");
        net.transition("tick").delay(deterministic(50_000)).output(ticks);
        var count = Measure.valueOn(grid, ticks.tokens());
        var profile = Simulation.of(net.build())
                .horizon(120_000)
                .measure(count)
                .run(2)
                .get(count);
        assertThat(profile.at(99_999).mean()).isEqualTo(1);
        assertThat(profile.at(119_999).mean()).isEqualTo(2);
    }

    @Test
    void aLargerUnfoldingCanBeAllowed() {
        for (int most : new int[] {1_000_000, 1_200_000}) {
            NetBuilder net = PetriNet.builder("large").limits(STANDARD.with(Limit.UNFOLDED_PARTS, most));
            Colours<Integer> many = Colours.range(1, 1050);
            var anyToken = net.place("p", many).marked();
            Runnable watch = () -> net.transition("watch", many).guard(i -> anyToken);
            if (most < 1050 * 1050) {
                assertThatThrownBy(watch::run).hasMessageContaining("UNFOLDED_PARTS");
            } else {
                watch.run();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptStopsEveryReader(Format format) throws IOException {
        Path file = write(format, format.sample());
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> format.read(file, STANDARD)).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void limitsAreValues() {
        assertThat(STANDARD.with(Limit.ROWS, 5)).isNotEqualTo(STANDARD).isEqualTo(STANDARD.with(Limit.ROWS, 5));
        assertThat(STANDARD.toString()).contains("ROWS=10000000");
        assertThatThrownBy(() -> STANDARD.with(Limit.ROWS, 0)).hasMessageContaining("ROWS must be from 1");
    }

    @ParameterizedTest
    @EnumSource
    void theManualStatesEachLimit(Limit limit) throws IOException {
        assertThat(Files.readString(Path.of(System.getProperty("patina.root"), "docs", "formats.md")))
                .contains(String.format(Locale.ROOT, "| `%s` | %,d |", limit, STANDARD.get(limit)));
    }
}
