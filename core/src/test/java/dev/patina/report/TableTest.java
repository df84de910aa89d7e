package dev.patina.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final Table COSTS = Table.builder("Costs", "Action", "Year", "Cost")
            .row("Repair", 2019, 12.3456)
            .row("Rebuild\nall", 2100, 958.0)
            .row("Wash", null, 0.00123)
            .build();

    @Test
    void textAlignsNumbersRightAndNeverRoundsToZero() {
        assertThat(COSTS).hasToString("""
                Costs
                Action       Year    Cost
                -----------  ----  ------
                Repair       2019    12.3
                Rebuild all  2100   958.0
                Wash               0.0012""");
    }

    @Test
    void sharesReadAsPercentagesAndStayFractions() {
        Table table = Table.builder("T", "Year", "Poor", "Spend")
                .row(2027, 0.0121, 1_250_000.0)
                .row(2028, 0.0002, 900.0)
                .row(2029, 0.9999, 0.0)
                .row(2030, 1, null)
                .row(2031, 0.0, null)
                .percent("Poor", 1)
                .build();
        assertThat(table).hasToString("""
                T
                Year    Poor      Spend
                ----  ------  ---------
                2027    1.2%  1,250,000
                2028   <0.1%        900
                2029  >99.9%          0
                2030  100.0%
                2031    0.0%""");
        assertThat(table.toHtml()).contains(">1.2%<", ">&lt;0.1%<");
        assertThat(table.toCsv()).contains("2027,0.0121,1250000");
    }

    @Test
    void chosenDecimalsGiveWayOnlyToAnIntervalThatWouldReadAsOneValue() {
        Table table = Table.builder("T", "Low", "High", "From", "To")
                .row(0.5698, 0.5726, 0.01211, 0.01234)
                .row(0.5649, 0.5726, 0.01, 0.02)
                .decimals("Low", 2)
                .decimals("High", 2)
                .percent("From", 1)
                .percent("To", 1)
                .build();
        assertThat(table.toString().lines().skip(3).map(line -> line.strip().replaceAll(" +", " ")))
                .containsExactly("0.570 0.573 1.21% 1.23%", "0.56 0.57 1.0% 2.0%");
    }

    @Test
    void aLargeSumAmongSmallFiguresHasNoDecimals() {
        Table table = Table.builder("T", "x")
                .row(0.00647)
                .row(0.00345)
                .row(10_982.69495)
                .build();
        assertThat(table.toString().lines().skip(3).map(String::strip)).containsExactly("0.00647", "0.00345", "10,983");
    }

    @Test
    void outputIgnoresTheLocale() {
        Table table = Table.builder("T", "x").row(12345.678).decimals("x", 2).build();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(table.toString()).endsWith("12,345.68");
            assertThat(table.toCsv()).isEqualTo("x\r\n12345.678\r\n");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void csvNumbersReadBackExactly() {
        double[] values = new Random(1)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        Table.Builder table = Table.builder("T", "x");
        for (double value : values) {
            table.row(value);
        }
        assertThat(table.build()
                        .toCsv()
                        .lines()
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(values);
    }

    @Test
    void csvQuotesSeparatorsAndKeepsEmptyRows() {
        Table table = Table.builder("T", "a,b")
                .row("say \"hi\"")
                .row("x;=1")
                .row(Double.NaN)
                .row(-3)
                .build();
        assertThat(table.toCsv()).isEqualTo("\"a,b\"\r\n\"say \"\"hi\"\"\"\r\n\"x;=1\"\r\n\"\"\r\n-3\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@A1", "  =1", "\u00a0=1", "＝1"})
    void csvTextIsNeverAFormula(String text) {
        assertThat(Table.builder("T", text).row(text).build().toCsv().lines()).containsExactly("'" + text, "'" + text);
    }

    @Test
    void numbersGiveNanForEmptyCells() {
        assertThat(COSTS.numbers("Year")).containsExactly(2019, 2100, Double.NaN);
    }

    @Test
    void aBuiltTableIgnoresLaterRows() {
        Table.Builder builder = Table.builder("T", "x").row(1);
        Table first = builder.build();
        builder.row(2);
        assertThat(first).isEqualTo(Table.builder("T", "x").row(1L).build());
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> COSTS.numbers("Price"))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining("'Action', 'Year', 'Cost'");
        assertThatThrownBy(() -> COSTS.numbers("Action")).hasMessageContaining("'Repair' in row 1");
        assertThatThrownBy(() -> Table.builder("T", "a", "a")).hasMessageContaining("two columns named 'a'");
        assertThatThrownBy(() -> Table.builder("T", "a").row(1, 2)).hasMessageContaining("has 2 cells");
        assertThatThrownBy(() -> Table.builder("T", "a").decimals("a", -1)).hasMessageContaining("from 0 to 15");
    }

    @Test
    void aNarrowIntervalAndItsEstimateGetTheDigitsThatTellThemApart() {
        Table table = Table.builder("T", "Mean", "Lower 95%", "Upper 95%")
                .row(12345.2, 12300.4, 12390.0)
                .row(500.31, 500.27, 500.35)
                .row(0.5712, 0.5698, 0.5726)
                .row(700.1, 700.1, Math.nextUp(700.1))
                .build();
        assertThat(table).hasToString("""
                T
                  Mean  Lower 95%  Upper 95%
                ------  ---------  ---------
                12,345     12,300     12,390
                500.31     500.27     500.35
                 0.571       0.57      0.573
                   700        700        700""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Lower 95%;Upper 95%", "95% from;95% to", "Cost, low;Cost, high", "From km;To km"})
    void theEndsOfAnIntervalNeverReadTheSame(String columns) {
        var random = new Random(1);
        Table.Builder table = Table.builder("T", columns.split(";"));
        for (int row = 0; row < 300; row++) {
            double low = random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
            table.row(low, low + Math.abs(low) * Math.pow(10, random.nextDouble(-9, 1)));
        }
        assertThat(table.build().toString().lines().skip(3)).hasSize(300).allSatisfy(line -> {
            String[] ends = line.replace(",", "").strip().split(" +");
            assertThat(Double.parseDouble(ends[0])).isLessThan(Double.parseDouble(ends[1]));
        });
    }
}
