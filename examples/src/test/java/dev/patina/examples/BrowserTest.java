package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.report.Axis;
import dev.patina.report.Chart;
import dev.patina.report.Report;
import dev.patina.report.Series;
import dev.patina.report.Table;
import dev.patina.traffic.network.LinkFlows;
import dev.patina.traffic.network.RoadNetwork;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens reports as local files in headless Chromium. */
class BrowserTest {
    private static final String MARKUP = "=\"'></script><img src=x onerror=alert(1)><blink>&amp;{a|b}{c}\\<!--";

    /** Counts the charts that have text on their axes and a mark of some size in a colour. */
    private static final String DRAWN = """
            [...document.querySelectorAll('[data-patina-chart] .plot svg')].filter(svg =>
              svg.getBoundingClientRect().width > 300 && svg.querySelector('text') &&
              [...svg.querySelectorAll('path')].some(path => {
                const box = path.getBoundingClientRect(), style = getComputedStyle(path);
                return box.width + box.height > 4 && [style.fill, style.stroke].some(colour => {
                  const rgb = (colour.match(/\\d+/g) || []).slice(0, 3);
                  return Math.max(...rgb) - Math.min(...rgb) > 40;
                });
              })).length""";

    /** Moves the mouse over the middle of each chart, and gives the text of the tooltips. */
    private static final String HOVER = """
            (async () => {
              let shown = '';
              for (const plot of document.querySelectorAll('.plot')) {
                const svg = plot.querySelector('svg'), box = svg.getBoundingClientRect();
                svg.parentNode.dispatchEvent(new MouseEvent('mousemove',
                  {bubbles: true, clientX: box.x + box.width / 2, clientY: box.y + box.height / 2}));
                await new Promise(done => setTimeout(done, 20));
                shown += [...plot.children].slice(1).map(tip => tip.textContent).join();
              }
              return shown;
            })()""";

    /** Counts what sticks out: the page from the window, a table from its frame, and a label from its chart. */
    private static final String CUT = """
            [document.documentElement, ...document.querySelectorAll('.scroll')]
              .filter(frame => frame.scrollWidth > frame.clientWidth).length +
            [...document.querySelectorAll('.plot svg text')].filter(text => {
              const box = text.getBoundingClientRect(), frame = text.closest('svg').getBoundingClientRect();
              return box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 ||
                box.bottom > frame.bottom + 1;
            }).length""";

    private static final String NEXT_FRAMES =
            "new Promise(done => { const wait = n => n ? requestAnimationFrame(() => wait(n - 1)) : done(0); wait(3); })";

    private static final Browser BROWSER = new Browser();

    @TempDir
    static Path profile;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        BROWSER.start(Browser.find(), profile);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        BROWSER.stop();
    }

    @BeforeEach
    void useADesktop() throws InterruptedException {
        BROWSER.emulate(1200, "screen");
    }

    /** Returns the text of the tooltips. */
    private static String assertSound(Path page, int leastCharts) throws Exception {
        int charts = Files.readString(page).split("data-patina-chart=\"", -1).length - 1;
        assertThat(charts).isGreaterThanOrEqualTo(leastCharts);
        BROWSER.open(page);
        assertThat(BROWSER.evaluate(DRAWN)).as("charts drawn").isEqualTo(Integer.toString(charts));
        String tooltips = BROWSER.evaluate(HOVER);
        assertThat(BROWSER.evaluate("document.querySelectorAll('img, blink, [onerror]').length"))
                .isEqualTo("0");
        assertThat(BROWSER.complaints).isEmpty();
        assertThat(BROWSER.requests).isEmpty();
        return tooltips;
    }

    private static String text(String selector) throws InterruptedException {
        return BROWSER.evaluate("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent).join()");
    }

    @Test
    void aFaultyPageIsNoticed() throws Exception {
        BROWSER.open(Files.writeString(
                folder.resolve("faulty.html"), "<img src=absent.png><script>console.error('one'); two()</script>"));
        assertThat(BROWSER.evaluate(DRAWN)).isEqualTo("0");
        assertThat(BROWSER.complaints.toString()).contains("\"one\"", "two is not defined");
        assertThat(BROWSER.requests).singleElement().asString().endsWith("absent.png");
    }

    @Test
    void aStudyDrawsItsChartsAndShowsTheNamesInItsRecordsAsText() throws Exception {
        Path file = folder.resolve("records.csv");
        SampleRecords.writeAndRead(file);
        String quoted = '"' + MARKUP.replace("\"", "\"\"") + '"';
        String worn = "=<blink>'7";
        Files.writeString(file, Files.readString(file).replace("rating", quoted).replaceAll("(?m),7$", "," + worn));
        String study = "study --json --family exponential --replications 100 --asset asset --time year --scale";
        Run.of(study, "9,8," + worn + ",6,5,4,3", "--state", MARKUP, "--out", folder, file)
                .json();

        assertThat(assertSound(folder.resolve("report.html"), 4)).contains(worn);
        assertThat(text("header")).contains(MARKUP);
        assertThat(text("td, th")).contains(worn);
    }

    @Test
    void markupStaysTextInEveryPartOfAReport() throws Exception {
        double[] x = {1, 2, 3};
        double[] y = {2, 1, 3};
        Chart lines = Chart.of(
                        "title" + MARKUP,
                        Axis.of("x" + MARKUP),
                        Axis.of("y", MARKUP),
                        Series.line("line" + MARKUP, x, y).interval("band" + MARKUP, y, new double[] {3, 2, 4}),
                        Series.points("points" + MARKUP, x, y)
                                .labels(List.of("a" + MARKUP, "b" + MARKUP, "c" + MARKUP))
                                .highlight(1, "best" + MARKUP))
                .note("note" + MARKUP);
        Chart bars = Chart.of(
                "bars", Axis.categories("kind", List.of(MARKUP)), Axis.of("n"), Series.bars("n", new double[] {1}));
        Path page = folder.resolve("markup.html");
        Report.builder("report" + MARKUP)
                .subtitle("subtitle" + MARKUP)
                .figure("label" + MARKUP, "value" + MARKUP, "aside" + MARKUP)
                .section("section" + MARKUP)
                .paragraph("paragraph" + MARKUP)
                .table(Table.builder("table" + MARKUP, "column" + MARKUP)
                        .row("cell" + MARKUP)
                        .build())
                .chart(lines)
                .chart(bars)
                .build()
                .writeHtml(page);

        assertThat(assertSound(page, 2)).contains("line" + MARKUP);
        assertThat(BROWSER.evaluate("document.title")).isEqualTo("report" + MARKUP);
        for (String part :
                "subtitle label value aside section paragraph table column cell title note points".split(" ")) {
            assertThat(text("main")).contains(part + MARKUP);
        }
        // A long label is broken into lines, each an element.
        assertThat(text("svg text").replace(",", "")).containsIgnoringWhitespaces("x" + MARKUP, "best" + MARKUP);
    }

    /** 718 pixels is A4 with margins of a centimetre. */
    @ParameterizedTest
    @CsvSource({"1200, screen", "390, screen", "718, print"})
    void thePartThatIsPickedFitsWithEveryLabel(int width, String media) throws Exception {
        List<String> kinds = List.of(
                "Expansion joints and seals",
                "Superstructure",
                "Substructure",
                "Bearings",
                "Waterproofing",
                "Parapets",
                "Drainage",
                "Culverts");
        double[] years = {2027, 2028, 2029};
        Report part = Report.builder("With more")
                .chart(Chart.of(
                        "Spend",
                        Axis.years("Year"),
                        Axis.of("Spend"),
                        Series.stackedBars("Repair", years, new double[] {1e9, 2e9, 1e9}),
                        Series.stackedBars("Renew", years, new double[] {3e9, 1e9, 0})))
                .chart(Chart.of(
                        "Kinds",
                        Axis.categories("Kind", kinds),
                        Axis.percent("Share of the deck area of all of the state's bridges that is rated poor"),
                        Series.bars("Poor", new double[] {0.0121, 0, 0, 0, 0, 0, 0, 0.01})))
                .table(Table.builder(
                                "Programme",
                                "Rank",
                                "Asset",
                                "Component",
                                "Rating",
                                "Rated on",
                                "Treatment",
                                "Cost",
                                "Why")
                        .row(
                                1,
                                "24-100000150077011",
                                "superstructure",
                                "4",
                                "2024-05-01",
                                "rehabilitate",
                                12_345_678,
                                "It is poor now, and no other work avoids as much poor deck area for its money.")
                        .build())
                .table(Table.builder(
                                "Sums",
                                IntStream.range(0, 14).mapToObj(i -> "Sum " + i).toList())
                        .row(Collections.nCopies(14, 1_234_567_890))
                        .build())
                .build();
        Path page = folder.resolve("parts.html");
        var parts = new TreeMap<>(Map.of("less", Report.builder("With less").build(), "more", part));
        Report.builder("Plan").alternatives("Budget", parts, "less").build().writeHtml(page);

        BROWSER.emulate(width, media);
        BROWSER.open(page);
        assertThat(BROWSER.evaluate("document.body.innerText"))
                .contains("With less")
                .doesNotContain("With more");
        BROWSER.evaluate("document.querySelectorAll('button')[1].click(); " + NEXT_FRAMES);
        assertThat(BROWSER.evaluate("document.body.innerText"))
                .contains("With more")
                .doesNotContain("With less");
        assertThat(BROWSER.evaluate(DRAWN)).isEqualTo("2");
        assertThat(BROWSER.evaluate(CUT)).isEqualTo("0");
        assertThat(text("svg text").replace(',', ' '))
                .contains(kinds)
                .contains("2027 2028 2029", "in billions", "1.2%")
                .doesNotContain("2027.5");
        assertThat(BROWSER.complaints).isEmpty();
    }

    @Test
    void aUsersOwnPageDrawsAFragmentAndStoredJsonWithoutInlineScript() throws Exception {
        Files.writeString(folder.resolve("patina.js"), Chart.script());
        Files.writeString(folder.resolve("own.js"), """
                const stored = document.getElementById('json').textContent, holder = document.getElementById('own');
                Patina.draw(holder, stored);
                Patina.draw(holder, JSON.parse(stored));""");
        String stored = Files.readString(Path.of(
                getClass().getResource("/dev/patina/formats/0.2.0/chart.json").toURI()));
        Chart marked = Chart.of(MARKUP, Axis.of("x"), Axis.of(MARKUP), Series.bars("n", new double[] {1, 2}));
        BROWSER.open(Files.writeString(folder.resolve("own.html"), """
                <!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,">
                <meta http-equiv="Content-Security-Policy"
                  content="default-src 'none'; img-src data:; script-src file:; style-src 'unsafe-inline'">
                <script src="patina.js"></script>%s<div id="own"></div>
                <script type="application/json" id="json">%s</script><script src="own.js"></script>""".formatted(marked.toHtmlFragment(), stored)));
        assertThat(BROWSER.evaluate(DRAWN.replace("[data-patina-chart] ", ""))).isEqualTo("2");
        assertThat(text("#own svg text")).contains("2028", "30%");
        assertThat(text("figcaption")).isEqualTo(MARKUP);
        assertThat(BROWSER.evaluate(HOVER)).contains("Poor: ");
        assertThat(BROWSER.complaints).isEmpty();
    }

    @Test
    void markupStaysTextInAMap() throws Exception {
        var roads = RoadNetwork.builder().node(MARKUP, 0, 0).node("b", 1, 1);
        roads.link("road" + MARKUP, MARKUP, "b").lengthKm(1);
        Path page = folder.resolve("map.html");
        LinkFlows.of(roads.build(), new double[] {100}, new double[] {1}).map().writeHtml(page);

        assertSound(page, 0);
        assertThat(text("svg")).contains("road" + MARKUP);
    }
}
