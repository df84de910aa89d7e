package dev.patina.calibration.records;

import static dev.patina.calibration.RealRecords.NBI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.RealRecords;
import dev.patina.calibration.records.Account.Outcome;
import dev.patina.maintenance.ConditionScale;
import dev.patina.testing.SharedData;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected counts are those that were taken of each file when it was collected. */
class RealFilesTest {
    @Test
    void massachusettsDecks() {
        Inspections records = RealRecords.decks();
        assertThat(records.account().rows()).isEqualTo(76_721);
        assertThat(records.assets()).hasSize(3_912);
        assertThat(records.ratings()).isEqualTo(60_650);
        assertThat(records.splits()).isEqualTo(1_135);
        assertThat(records.histories()).hasSize(4_851);
        assertThat(records.pairs()).isEqualTo(55_603);
    }

    @Test
    void ontarioIsWideWithFourHeaderRowsAndOneRowTwice() {
        Inspections records = RealRecords.ontario();
        assertThat(records.pairs()).isEqualTo(13_044);
        assertThat(records.account().rows()).isEqualTo(2_802 * 14);
        assertThat(records.account().lines(Outcome.DUPLICATE).stream().distinct())
                .hasSize(1);
    }

    @Test
    void infoBridge() {
        Inspections records = Inspections.csv(SharedData.file("bridges-infobridge/infobridge_2000_2024.csv"))
                .asset("2024 NBI Structure Number")
                .time("Year")
                .state("58 - Deck Condition Rating", NBI)
                .read();
        assertThat(records.assets()).hasSize(38);
        assertThat(records.ratings()).isEqualTo(916);
        assertThat(records.pairs()).isEqualTo(878 - 12);
    }

    @Test
    void anInventoryFileHasItsDamagedRowsCountedAndLocated() {
        Inspections records = Inspections.fhwa(List.of(SharedData.file("nbi-one-year/Sample.csv.gz")))
                .state("DECK_COND_058", NBI)
                .read();
        assertThat(records.account().rows()).isEqualTo(8_560);
        assertThat(records.account().lines(Outcome.MALFORMED)).hasSize(1_335).startsWith(78);
        // Three structures have four rows each, on two dates.
        assertThat(records.account().count(Outcome.DUPLICATE)).isEqualTo(6);
        assertThat(records.ratings() + records.account().count(Outcome.UNRATED)).isEqualTo(5_740 + 1_485 - 6);
    }

    /** FHWA's own columns hold each bridge's class and area. */
    @Test
    void marylandsBridgesAreGoodFairOrPoorAsFhwaSays() {
        Inspections bridges = Inspections.csv(SharedData.file("nbi-maryland/MD17.txt.gz"))
                .attributes("CAT10", "CAT29")
                .read();
        assertThat(bridges.components()).containsOnlyKeys("deck", "superstructure", "substructure", "culvert");
        Map<String, DoubleSummaryStatistics> areas = new HashMap<>();
        for (Asset bridge : bridges.join(ConditionScale.bestFirst("9|8|7", "6|5", "4|3|2|1|0"))
                .assets()) {
            String condition = bridge.attribute("condition").orElseThrow();
            assertThat(condition)
                    .startsWithIgnoringCase(bridge.attribute("CAT10").orElseThrow())
                    .isEqualTo(List.of("good", "fair", "poor").get(bridge.state(0)));
            // FHWA gives six bridges the area 0, which is unknown here.
            double area = bridge.attribute("area").map(Double::parseDouble).orElse(0.0);
            assertThat(area).isCloseTo(bridge.number("CAT29"), within(0.011));
            areas.computeIfAbsent(condition, key -> new DoubleSummaryStatistics())
                    .accept(area);
        }
        double total = areas.values().stream()
                .mapToDouble(DoubleSummaryStatistics::getSum)
                .sum();
        assertThat(total).isCloseTo(5_421_187, within(1.0));
        assertThat(List.of(areas.get("good"), areas.get("fair"), areas.get("poor")))
                .extracting(DoubleSummaryStatistics::getCount, own -> Math.round(1e4 * own.getSum() / total))
                .containsExactly(tuple(1_772L, 2969L), tuple(3_275L, 6706L), tuple(288L, 326L));
    }

    @Test
    void roughnessRunsOfOneVisitBecomeOneRating() {
        Inspections records = Inspections.csv(SharedData.file("pavement-ltpp/ANALYSIS_IRI.csv"))
                .asset("STATE_CODE", "SHRP_ID")
                .time("VISIT_DATE")
                .state("MRI", Bands.lowIsBest(1, 1.5, 2))
                .read();
        assertThat(records.account().rows()).isEqualTo(3_233);
        assertThat(records.assets()).hasSize(48);
        assertThat(records.ratings()).isEqualTo(650);
        assertThat(records.account().warnings()).anyMatch(w -> w.contains("a worse rating has the same asset"));
    }
}
