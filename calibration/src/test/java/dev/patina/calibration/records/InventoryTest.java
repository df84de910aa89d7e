package dev.patina.calibration.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InventoryTest {
    @Test
    void eachAssetHasItsLastRatingAndWhatIsKnownOfItsTimeInThatState(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("records.csv"), """
                id,year,rating,built,area
                a,2000,8,,10
                a,2004,7,,10
                a,2010,7,,10
                b,2001,7,,20
                b,2009,7,,20
                c,2000,6,,30
                c,2002,8,,30
                d,2005,8,2003,40
                e,2007,7,2001,50
                """);
        Inventory inventory = Inspections.csv(file)
                .asset("id")
                .time("year")
                .state("rating", ConditionScale.bestFirst("8", "7", "6"))
                .built("built")
                .attributes("area")
                .read()
                .inventory((asset, rated) -> rated.size(asset.number("area")));
        assertThat(inventory.start()).isEqualTo(2010);
        assertThat(inventory.assets())
                .extracting(RatedAsset::rating, RatedAsset::yearsInState, RatedAsset::entryKnown, RatedAsset::size)
                .containsExactly(
                        tuple("7", 8.0, true, 10.0),
                        tuple("7", 8.0, false, 20.0),
                        tuple("8", 1.0, true, 30.0),
                        tuple("8", 2.0, true, 40.0),
                        tuple("7", 0.0, false, 50.0));
    }
}
