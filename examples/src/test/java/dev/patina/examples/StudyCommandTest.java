package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyCommandTest {
    private static final String QUICK = "study --json --family exponential --replications 200 ";

    private static final String PRICES = """
            treatment,component,in,to,cost
            patch,deck,6,7,60
            repair,,5,7,150
            rehabilitate,,4,7,400
            replace,,4|3,new,1000
            """;

    @TempDir
    Path out;

    @Test
    void theSampleGivesBackItsRatesAndAFront() throws IOException {
        Run run = Run.of(QUICK + "--out", out);
        for (int i = 0; i < SampleRecords.RATES.length; i++) {
            String rate = "/transitions/" + i + "/rate";
            double logError = Math.log(run.number(rate + "Interval/1") / run.number(rate)) / 1.96;
            assertThat(Math.log(run.number(rate) / SampleRecords.RATES[i])).isCloseTo(0, within(4 * logError));
        }
        assertThat(run.json()).containsKeys("/pairs", "/logLikelihood", "/front/3/variables/interval");
        for (int i = 1; run.json().containsKey("/front/" + i + "/variables/interval"); i++) {
            String point = "/front/" + i + "/objectives/";
            String before = "/front/" + (i - 1) + "/objectives/";
            assertThat(run.number(point + "meanCondition")).isGreaterThan(run.number(before + "meanCondition"));
            assertThat(run.number(point + "discountedCost")).isLessThan(run.number(before + "discountedCost"));
        }
        assertThat(Files.readString(out.resolve("report.html"))).contains("records are generated", "illustrative");
        assertThat(out.resolve("tables/best-trade-offs.csv")).isNotEmptyFile();
    }

    @Test
    void byDefaultTheBestFamilyIsUsedAndTheComparisonShown() throws IOException {
        Path file = out.resolve("records.csv");
        var ageing = Distribution.weibull(Distribution.scale(8), Distribution.shape(3));
        SyntheticRecords.of(Deterioration.chain(ConditionScale.bestFirst("A", "B", "C"), ageing, ageing))
                .assets(100)
                .writeCsv(file);
        Run run = Run.of(
                "study --json --replications 200 --asset asset --time year --state rating --scale A,B,C --out",
                out,
                file);
        assertThat(run.json().get("/family"))
                .isNotEqualTo("exponential")
                .isEqualTo(run.json().get("/families/0/family"));
        assertThat(run.json()).containsEntry("/families/4/family", "exponential");
        assertThat(Files.readAllLines(out.resolve("tables/families-compared.csv")))
                .hasSize(6);
    }

    @Test
    void theReportIsTheSameOnAnyNumberOfThreads() {
        Run.of(QUICK + "--policy preventive --threads 1 --out", out.resolve("one"))
                .json();
        Run.of(QUICK + "--policy preventive --threads 3 --out", out.resolve("three"))
                .json();
        assertThat(out.resolve("one/report.html")).hasSameBinaryContentAs(out.resolve("three/report.html"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"deck", "superstructure", "substructure"})
    void studiesMassachusetts(String part) throws IOException {
        Run run = Run.of(
                QUICK + "--asset bridgeID --time data_year --scale 9,8,7,6,5,4,3|2|1|0 --state " + part + " --out",
                out,
                SharedData.file("bridges-massachusetts/bridge_timeseries_merged.csv.gz"));
        assertThat(run.number("/knee/interval")).isBetween(1.0, 15.0);
        assertThat(Files.readString(out.resolve("report.html"))).contains("Maintenance study: " + part);
    }

    /** The values are those of an independent implementation, on its own fit. */
    @ParameterizedTest
    @CsvSource({
        "15, 9 7 5 5 5 5 9, 62.382 70.070 90.092 150.092 240.092 490.092 1062.382",
        "2, 2 2 2 2 2 2 2, 91.070 96.755 112.863 172.863 262.863 512.863 1091.070"
    })
    void theMassachusettsDecksGetTheReferencePolicy(int longest, String intervals, String values) throws IOException {
        Run run = Run.of(
                QUICK + "--asset bridgeID --time data_year --scale 9,8,7,6,5,4,3|2|1|0 --state deck --inspection-cost 5"
                        + " --discount-rate 0.05 --poor 4 --poor-cost 1000 --max-interval " + longest + " --out",
                out,
                "--treatments",
                Files.writeString(out.resolve("prices.csv"), PRICES),
                SharedData.file("bridges-massachusetts/bridge_timeseries_merged.csv.gz"));
        String[] work = {"null", "null", "null", "patch", "repair", "rehabilitate", "replace"};
        for (int state = 0; state < work.length; state++) {
            String row = "/optimal/policy/" + state;
            assertThat(run.json())
                    .containsEntry(row + "/state", run.json().get("/scale/" + state))
                    .containsEntry(row + "/treatment", work[state])
                    .containsEntry(row + "/interval", intervals.split(" ")[state]);
            assertThat(run.number(row + "/value"))
                    .isCloseTo(Double.parseDouble(values.split(" ")[state]), withinPercentage(0.1));
        }
        assertThat(run.json()).doesNotContainKey("/assumptions/0");
        assertThat(run.number("/knee/interval")).isBetween(1.0, (double) longest);
        assertThat(Files.readString(out.resolve("report.html"))).contains("assets rated 5 rise from 20% today");
    }

    @Test
    void federalBridgesAreInspectedEveryTwoYearsAndPlannedAsOnePiece() throws IOException {
        Object[] files = {
            "--out",
            out,
            "--treatments",
            Files.writeString(out.resolve("prices.csv"), PRICES),
            SharedData.file("nbi-maryland/MD07.txt.gz"),
            SharedData.file("nbi-maryland/MD17.txt.gz")
        };
        Run run = Run.of(QUICK.strip(), files);
        assertThat(IntStream.range(0, 7).mapToObj(state -> run.number("/optimal/policy/" + state + "/interval")))
                .allMatch(years -> years <= 2);
        assertThat(run.out())
                .contains(
                        "23 CFR 650.311",
                        "mean size, 1,01",
                        "no valid size",
                        "in the state of the worst of deck",
                        "not used: 'patch (deck)'")
                .doesNotContain(":\"patch\"");
        assertThat(Run.of(QUICK + "--state deck --max-interval 6", files).out())
                .contains("patch", "The policy waits up to 6 years")
                .doesNotContain("not used", "mean size");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 12})
    void everyStockPolicyFitsAnyScaleAndRatingsStayText(int states) throws IOException {
        StringBuilder rows = new StringBuilder("id,year,r\n");
        for (int year = 0; year < 3 * states; year++) {
            rows.append("a,")
                    .append(1980 + year)
                    .append(",<i>%s")
                    .append(year / 3)
                    .append('\n');
        }
        String scale = IntStream.range(0, states).mapToObj(i -> "<i>%s" + i).collect(Collectors.joining(","));
        Path file = Files.writeString(out.resolve("records.csv"), rows);
        Map<String, String> json = Run.of(
                        QUICK + "--asset id --time year --state r --scale " + scale + " --out", out, file)
                .json();
        assertThat(json).containsKey("/front/0/objectives/meanCondition");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("&lt;i&gt;%s1")
                .doesNotContain("<i>%s");
        assertThat(Files.readAllLines(out.resolve("tables/other-policies.csv"))).hasSize(states < 4 ? 3 : 4);
    }

    @Test
    void recordsThatGiveNoModelLeaveAnOldReportAlone() throws IOException {
        Path old = Files.writeString(out.resolve("report.html"), "old");
        Path file =
                Files.writeString(out.resolve("records.csv"), "id,year,r\na,2000,A\na,2001,A\nb,2002,B\nb,2003,B\n");
        Run.of(QUICK + "--asset id --time year --state r --scale A,B,C --out", out, file)
                .assertRefused("'A'", "never left");
        assertThat(old).hasContent("old");
    }

    @Test
    void badOptionsGetOneMessage() throws IOException {
        Run.of("study --asset id --out", out).assertRefused("FILE");
        Run.of("study --size area --out", out, "records.csv").assertRefused("--treatments");
        Run.of("study --max-interval 0.5 --out", out).assertRefused("whole years");
        Run.of("study --poor-cost -1 --out", out).assertRefused("poor condition");
        Run.of("study --discount-rate 5 --out", out).assertRefused("5% is 0.05");
        Run.of("study --policy none --out", out).assertRefused("--policy", "CORRECTIVE");
        Run.of("study --out", Files.createFile(out.resolve("a file"))).assertRefused("is not a folder");
    }
}
