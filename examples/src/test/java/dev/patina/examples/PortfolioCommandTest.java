package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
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

    @Test
    void badInputIsRefused(@TempDir Path out) {
        Run.of("portfolio --budget -5 --out", out).assertRefused("budget", "-5");
        Run.of("portfolio --out", out).assertRefused("--budget");
        Run.of("portfolio --budget 1 --size area --out", out).assertRefused("FILE");
    }
}
