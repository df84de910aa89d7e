package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortfolioCommandTest {
    private static final String QUICK = "portfolio --family exponential --replications 10 --years 8 --json";

    @Test
    void forecastsTheSampleWithinItsBudgetAndWritesAReport(@TempDir Path out) throws IOException {
        Map<String, String> json = Run.of(QUICK + " --budget 2000 --out", out).json();
        assertThat(json).containsEntry("/assets", "600").containsKeys("/leastBudget", "/best/gain");
        assertThat(json).containsKey("/years/7/meanCondition").doesNotContainKey("/years/8/spend");
        for (int year = 0; year < 8; year++) {
            // Work costs 400 or 1,000, and more is due than is funded, so less than 400 is left.
            assertThat(Double.parseDouble(json.get("/years/" + year + "/spend")))
                    .isBetween(1600.0, 2000.0);
            assertThat(Double.parseDouble(json.get("/years/" + year + "/greatestSpend")))
                    .isLessThanOrEqualTo(2000);
            assertThat(Double.parseDouble(json.get("/years/" + year + "/backlog")))
                    .isPositive();
        }
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Budget against condition", "Backlog", "These records are generated");
        assertThat(Files.readAllLines(out.resolve("work-programme.csv"))).hasSize(601);
    }

    @Test
    void costsFollowSizeAndWorkThatIsTooDearIsReported(@TempDir Path out) throws IOException {
        var rows = new StringBuilder("id,year,state,area\n");
        for (int asset = 0; asset < 30; asset++) {
            for (int year = 0; year < 3; year++) {
                int state = asset == 0 ? 2 : Math.min(2, (asset % 3 + year * (asset % 4)) / 2);
                rows.append(
                        asset + "," + (2000 + year) + "," + "abc".charAt(state) + "," + (asset == 0 ? 31 : 1) + "\n");
            }
        }
        Path file = Files.writeString(out.resolve("records.csv"), rows);
        String options = " --asset id --time year --state state --scale a,b,c --size area --forecast-only";
        Run run = Run.of(QUICK + options + " --budget 5000 --out", out, file);
        assertThat(run.json().values()).anyMatch(text -> text.contains("more than a year's budget: 1."));
        // The mean area is 2, so the large asset costs 15.5 replacements and ten small ones fit the budget.
        assertThat(out.resolve("report.html")).content().contains("15,500");
        assertThat(run.number("/years/0/spend")).isEqualTo(5000);
    }

    /** The shares are FHWA's own, from its columns CAT10 and CAT29. */
    @Test
    void marylandsRawFilesAndAPriceListGiveAProgrammeThatNoSeedChanges(@TempDir Path out) throws IOException {
        Object[] files = {out, SharedData.file("nbi-maryland/MD07.txt.gz"), SharedData.file("nbi-maryland/MD17.txt.gz")
        };
        String words = "portfolio --family exponential --replications 2 --years 3 --json --forecast-only"
                + " --treatments highway-treatments.csv --budget 60000000";
        Map<String, String> json = Run.of(words + " --size CAT29 --out", files).json();
        assertThat(json)
                .containsEntry("/assets", "5335")
                .containsEntry("/firstYear", "2018")
                .containsKey("/bound");
        Map.of("good", 0.2969, "fair", 0.6706, "poor", 0.0326)
                .forEach((name, share) -> assertThat(Double.parseDouble(json.get("/initial/" + name)))
                        .isCloseTo(share, within(0.0003)));
        assertThat(listed(json, "cost").stream()
                        .mapToDouble(Double::parseDouble)
                        .sum())
                .isBetween(59.9e6, 60e6);
        assertThat(out.resolve("report.html"))
                .content()
                .contains("4 or worse", "23 CFR 650.311")
                .doesNotContain("3|2|1|0<");

        Map<String, String> byArea = Run.of(words + " --seed 2 --out", files).json();
        assertThat(listed(byArea, "asset")).isEqualTo(listed(json, "asset"));
    }

    private static List<String> listed(Map<String, String> json, String key) {
        return json.entrySet().stream()
                .filter(entry -> entry.getKey().matches("/programme/\\d+/" + key))
                .map(Map.Entry::getValue)
                .toList();
    }

    @Test
    void anOwnersMoneyAndObjectiveReachThePlan(@TempDir Path out) throws IOException {
        Path prices = Files.writeString(
                out.resolve("prices.csv"), "treatment,in,to,cost\npatch,6,7,60\nreplace,4|3,new,1000");
        Path decided = Files.writeString(
                out.resolve("decided.csv"), "asset,year,treatment,cost\ngenerated-1,2026,replace,9000");
        Run run = Run.of(
                QUICK + " --forecast-only --budget 3000 --budget 5000 --earmark patch=600 --objective condition"
                        + " --inspect-every 1 --treatments",
                prices,
                "--committed",
                decided,
                "--out",
                out);
        assertThat(run.number("/years/0/greatestSpend")).isEqualTo(3600);
        assertThat(run.number("/years/1/overrun")).isEqualTo(4000);
        double mean = IntStream.range(0, 8)
                .mapToDouble(y -> run.number("/years/" + y + "/meanCondition"))
                .average()
                .orElseThrow();
        assertThat(run.number("/objective")).isCloseTo(mean, within(1e-9));
        assertThat(run.number("/objective") + 4 * run.number("/objectiveStandardError"))
                .isGreaterThan(run.number("/bound"));
        assertThat(run.json()).containsEntry("/boundProven", "true");
    }

    @Test
    void badInputIsRefused(@TempDir Path out) {
        Run.of("portfolio --budget -5 --out", out).assertRefused("budget", "-5");
        Run.of("portfolio --budget 1 --priority risk --objective poor --out", out)
                .assertRefused("--priority optimal");
        Run.of("portfolio --budget 1 --objective cost --out", out).assertRefused("--poor-cost");
        Run.of("portfolio --budget 1 --first-year 2001 --family exponential --out", out)
                .assertRefused("2001", "2024");
        Run.of("portfolio --out", out).assertRefused("--budget");
        Run.of("portfolio --budget 1 --size area --out", out).assertRefused("FILE");
    }
}
