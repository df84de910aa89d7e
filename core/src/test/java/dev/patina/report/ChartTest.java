package dev.patina.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChartTest {
    private static final Axis TIME = Axis.of("Time", "years");
    private static final Axis COST = Axis.of("Cost");
    private static final double[] LOW = {0, 1};
    private static final double[] MID = {2, 3};
    private static final double[] HIGH = {4, 5};

    @Test
    void seriesOnOneGridShareRows() {
        Chart chart = Chart.of("C", TIME, COST, Series.line("A", LOW, MID).interval("90%", LOW, HIGH))
                .with(Series.steps("B", LOW, HIGH));
        assertThat(chart.table().toCsv().lines())
                .containsExactly(
                        "Time (years),A: Cost,\"A: 90%, low\",\"A: 90%, high\",B: Cost", "0,2,0,4,4", "1,3,1,5,5");
    }

    @Test
    void theLimitsOfAnAxisAreWrittenAsItsDataAre() {
        String html = Chart.of("C", TIME.range(0, 1e7), COST, Series.line("A", LOW, new double[] {1e7, Double.NaN}))
                .toHtml();
        assertThat(html.replace("&quot;", ""))
                .contains("min:0,max:10000000,", "min:null,max:null,", "x:[0,1],y:[10000000,null]");
    }

    @Test
    void seriesOnDifferentGridsGetARowForEachPoint() {
        Series points = Series.points("B", MID, HIGH)
                .xInterval("90%", LOW, HIGH)
                .labels(List.of("p", "q"))
                .highlight(1, "best");
        assertThat(Chart.of("C", TIME, COST, Series.line("A", LOW, MID), points)
                        .table()
                        .toCsv()
                        .lines()
                        .skip(1))
                .containsExactly("A,0,2,,,", "A,1,3,,,", "B,2,4,0,4,p", "B,3,5,1,5,q (best)");
    }

    @Test
    void barsAreListedByCategoryAndCopyTheirValues() {
        double[] values = {7, 8};
        Chart chart = Chart.of("C", Axis.categories("Cost", List.of("a", "b")), COST, Series.bars("N", values));
        values[0] = 0;
        assertThat(chart.table().toCsv().lines()).containsExactly("Cost,Cost 2", "a,7", "b,8");
    }

    @Test
    void theDataOfAnAxisOfPercentagesReadAsItsMarksDo() {
        Series poor = Series.line("Poor", new double[] {2027}, new double[] {0.0121});
        Table table =
                Chart.of("C", Axis.years("Year"), Axis.percent("Share"), poor).table();
        assertThat(table.toString()).endsWith("2027   1.2%");
        assertThat(table.numbers("Share")).containsExactly(0.0121);
    }

    @Test
    void valuesThatAreNotFiniteBecomeGaps() {
        Series gaps = Series.line("A", LOW, new double[] {Double.NaN, Double.POSITIVE_INFINITY});
        assertThat(Chart.of("C", TIME, COST, gaps).figure()).contains("[null,null]");
    }

    @Test
    void mistakesAreNamed() {
        Series line = Series.line("A", LOW, MID);
        assertThatThrownBy(() -> Series.line("A", LOW, new double[3])).hasMessageContaining("2 x values but 3 y");
        assertThatThrownBy(() -> Series.line("A", new double[] {Double.NaN}, new double[1]))
                .hasMessageContaining("must be finite");
        assertThatThrownBy(() -> line.interval("90%", HIGH, LOW)).hasMessageContaining("lower limits first");
        assertThatThrownBy(() -> line.highlight(2, "x")).hasMessageContaining("has 2 points");
        assertThatThrownBy(() -> TIME.range(1, 1)).hasMessageContaining("must rise");
        assertThatThrownBy(() -> Chart.of("C", TIME, COST, line, line)).hasMessageContaining("two series named 'A'");
        assertThatThrownBy(() -> Chart.of("C", TIME, COST, line.colourOf("B"))).hasMessageContaining("not an earlier");
        assertThatThrownBy(() -> Chart.of("C", Axis.categories("S", List.of("a")), COST, line))
                .hasMessageContaining("has a value at 1");
        assertThatThrownBy(() -> Chart.of("C", TIME, COST, Series.area("A", LOW, MID), Series.area("B", MID, MID)))
                .hasMessageContaining("same x values");
        assertThatThrownBy(() -> Series.stackedBars("A", LOW, new double[] {1, -1}))
                .hasMessageContaining("negative");
        assertThatThrownBy(() -> Chart.of("C", TIME, COST, Series.stackedBars("A", LOW, MID), Series.bars("B", MID)))
                .hasMessageContaining("one kind of bars");
    }
}
