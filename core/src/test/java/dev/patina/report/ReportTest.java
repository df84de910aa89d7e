package dev.patina.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static Report withTextEverywhere(String text) {
        double[] one = {0};
        Series series = Series.points(text, one, one)
                .interval(text, one, one)
                .labels(List.of(text))
                .highlight(0, text);
        return Report.builder(text)
                .subtitle(text)
                .figure(text, text, text)
                .section(text)
                .paragraph(text)
                .bullets(List.of(text))
                .warning(text)
                .table(Table.builder(text, text).row(text).build())
                .chart(Chart.of(text, Axis.categories(text, List.of(text)), Axis.of(text, text), series)
                        .note(text))
                .alternatives(text, Map.of(text, Report.builder(text).build()), text)
                .build();
    }

    @Test
    void usersTextAddsNoMarkup() {
        String markup = "</script><b title=\"x\">&lt;\\";
        String plain = withTextEverywhere(markup.replaceAll("\\S", "x")).toHtml();
        String marked = withTextEverywhere(markup).toHtml();
        assertThat(marked.replaceAll("[^<>\"]", "")).isEqualTo(plain.replaceAll("[^<>\"]", ""));
        assertThat(marked).contains("<h1>&lt;/script&gt;&lt;b title=&quot;x&quot;&gt;&amp;lt;\\</h1>");
    }

    @Test
    void thePageCarriesItsScriptOnceWithItsNotice() {
        String html = withTextEverywhere("plain").toHtml();
        assertThat(html).containsOnlyOnce("function draw(").contains("Apache ECharts", "default-src 'none'");
        assertThat(html.substring(0, html.indexOf("<script>"))).doesNotContain(" src=", "http:", "https:");
        assertThat(Report.builder("No charts").build().toHtml()).doesNotContain("<script");
    }

    @Test
    void alternativesHideAllButOnePartAndHandOutEveryTable() {
        Map<String, Report> parts = new LinkedHashMap<>();
        for (String budget : List.of("40", "60")) {
            parts.put(
                    budget,
                    Report.builder("With " + budget)
                            .table(Table.builder("Spend", "x").build())
                            .table(Table.builder("Only " + budget, "x").build())
                            .build());
        }
        Report report = Report.builder("R").alternatives("Budget", parts, "60").build();
        assertThat(report.toHtml()).containsSubsequence("<section hidden><h3>With 40", "<section><h3>With 60");
        assertThat(report.tables()).map(Table::title).containsExactly("Spend (40)", "Only 40", "Spend (60)", "Only 60");
        assertThatThrownBy(() -> Report.builder("R").alternatives("Budget", parts, "50"))
                .hasMessageContaining("has no part '50'. It has '40', '60'");
    }

    @Test
    void adjacentFiguresShareARow() {
        Report.Builder report = Report.builder("R").figure("a", "1", "").figure("b", "2", "");
        assertThat(report.build().toHtml()).containsOnlyOnce("class=\"figures\"");
        assertThat(report.paragraph("p").figure("c", "3", "").build().toHtml().split("class=\"figures\""))
                .hasSize(3);
    }

    @Test
    void everyTableGetsItsOwnFileInsideTheFolder(@TempDir Path folder) {
        Report.Builder report = Report.builder("R");
        for (String title : List.of("Coût by year", "cout BY year", "../up", "橋", "NUL")) {
            report.table(Table.builder(title, "title").row(title).build());
        }
        List<Path> files = report.build().writeCsv(folder.resolve("new"));
        assertThat(files)
                .map(file -> folder.resolve("new").relativize(file).toString())
                .containsExactly("cout-by-year.csv", "cout-by-year-2.csv", "up.csv", "table.csv", "table-2.csv");
        assertThat(files.get(3)).usingCharset(StandardCharsets.UTF_8).hasContent("title\n橋");
    }
}
