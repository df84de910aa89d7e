package dev.patina.calibration.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Inventory;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a database gives: nulls, mistyped years and ids. The 20 rows to start from are sound. */
class DirtyRecordsTest {
    private final Inspections.Builder records = Inspections.builder(ConditionScale.bestFirst("8", "6", "4"));

    DirtyRecordsTest() {
        for (int i = 0; i < 10; i++) {
            records.add("B" + i, 2018, "8").add("B" + i, 2020, "6");
        }
    }

    @Test
    void aNullRatingIsAnUnratedRowAndANullAttributeIsUnknown() {
        Inspections read = records.add("B0", 2022, null)
                .add("B1", (LocalDate) null, null)
                .attribute("B0", "material", null)
                .build();
        assertThat(read.account().lines(Account.Outcome.UNRATED)).containsExactly(21, 22);
        assertThat(read.assets().get(0).attribute("material")).isEmpty();
        assertThat(read.account().warnings()).isEmpty();
    }

    @Test
    void aNullIdOrDateIsRefusedWithItsRow() {
        assertThatThrownBy(() -> records.add(null, 2022, "4"))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining("Row 21");
        assertThatThrownBy(() -> records.add("B3", (LocalDate) null, "4")).hasMessageContaining("Row 21, asset 'B3'");
        assertThatThrownBy(() -> records.built(null, 1990)).isInstanceOf(PatinaException.class);
        assertThatThrownBy(() -> records.attribute(null, "area", 1)).isInstanceOf(PatinaException.class);
        assertThat(records.build().account().rows()).isEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {2030, 2102, 20200})
    void aLateStrayYearIsNamedAndDoesNotMoveTheInventory(int year) {
        Inspections read = records.add("B1", year, "8").add("C", year, "4").build();
        assertThat(read.account().warnings())
                .singleElement()
                .asString()
                .contains("'B1' on row 21", "'C' on row 22", "" + year);
        Inventory inventory = read.where(asset -> true).inventory();
        assertThat(inventory.start()).isEqualTo(2020);
        assertThat(inventory.assets().get(1).rating()).isEqualTo("6");
        assertThat(inventory.assets().get(10).rating()).isEqualTo("4");
    }

    @Test
    void anEarlyStrayYearIsNamed() {
        assertThat(records.add("B1", 1916, "8").build().account().warnings())
                .singleElement()
                .asString()
                .contains("row 21", "1916");
    }

    @Test
    void theFirstRatingsOfANewRoundAreNotStray() {
        Inspections read = records.add("B1", 2024, "4").build();
        assertThat(read.account().warnings()).isEmpty();
        assertThat(read.inventory().start()).isEqualTo(2024);
    }

    @Test
    void aBuildingAfterTheLastRatingAndAnUnknownIdAreNamed() {
        assertThat(records.built("B2", 2021)
                        .built("B 3", 1990)
                        .build()
                        .account()
                        .warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.contains("'B2' on row 6") && warning.contains("2021"))
                .anyMatch(warning -> warning.contains("'b 3'"));
    }

    @Test
    void attributesThatDifferInLetterCaseStayApart() {
        Asset asset = records.attribute("B0", "N", 1)
                .attribute("B0", "n", 2)
                .build()
                .assets()
                .get(0);
        assertThat(new double[] {asset.number("N"), asset.number("n")}).containsExactly(1, 2);
    }
}
