package dev.patina.calibration.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.fit.TransitionCounts;
import dev.patina.calibration.records.Account.Outcome;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.RatedAsset;
import java.io.StringReader;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutsTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("A", "B", "C");

    private static InspectionReader text(String text) {
        return Inspections.from(new StringReader(text));
    }

    private static InspectionReader dated(String text) {
        return text(text).asset("id").time("year");
    }

    @Test
    void anAssetIsAsBadAsItsWorstComponent() {
        Inspections records = dated("id,year,top,base\na,2000,A,A\na,2002,A,B\na,2004,C,\nb,2000,,B\n")
                .components("top", "base")
                .scale(SCALE)
                .read();
        assertThat(records.histories()).hasToString("[a [2000: A, 2002: B, 2004: C]]");
        assertThat(records.component("top").histories()).hasToString("[a [2000: A, 2002: A, 2004: C]]");
        assertThat(records.component("BASE").ratings()).isEqualTo(3);
        assertThat(records.until(2002).component("top").pairs()).isOne();
        assertThatThrownBy(() -> records.component("side")).hasMessageContaining("'top', 'base'");
    }

    @Test
    void aBlankComponentKeepsItsLastRatingAndOneThatIsGoneDoesNot() {
        Inspections records = dated(
                        "id,year,top,base\na,2000,A,C\na,2002,A,\na,2004,B,N\na,2006,B,\nb,2000,C,A\nb,2002,,B\nb,2002,A,\n")
                .components("top", "base")
                .scale(SCALE)
                .read();
        assertThat(records.histories()).hasToString("[a [2000: C, 2002: C], a [2004: B, 2006: B]]");
        assertThat(records.inventory().assets()).extracting(RatedAsset::rating).containsExactly("B", "B");
        assertThat(records.account().warnings()).singleElement().asString().contains("blank in 1 row (line 3)");
    }

    @Test
    void rowsPassForAnyValueOfEveryColumn() {
        String rows = "id,year,r,road,owner\na,2000,A,01,x\nb,2000,A,2.0,X\nc,2000,A,3,x\nd,2000,A,1,y\n";
        Inspections records = dated(rows)
                .state("r", SCALE)
                .where("road", "1")
                .where("road", "2")
                .where("owner", "x")
                .read();
        assertThat(records.assets()).extracting(Asset::id).containsExactly("a", "b");
        assertThat(records.account().lines(Outcome.EXCLUDED)).containsExactly(4, 5);
        assertThatThrownBy(dated(rows).state("r", SCALE).where("owner", "z")::read)
                .hasMessageContaining("No row has");
    }

    @Test
    void anInventoryTakesTheLatestValidValueOrElseTheMedian() {
        Inspections records = dated("""
                        id,year,r,area
                        a,2000,A,10
                        a,2004,A,30
                        a,2008,B,0
                        b,2000,A,50
                        b,2008,A,
                        c,2008,B,
                        """).state("r", SCALE).attributes("area").read();
        Asset a = records.assets().get(0);
        assertThat(new double[] {a.number("area"), a.number("area", 2003), a.number("area", 2004)})
                .containsExactly(10, 10, 30);
        Inventory inventory = records.sizeFrom("area").inventory();
        assertThat(inventory.assets()).extracting(RatedAsset::size).containsExactly(30.0, 50.0, 40.0);
        assertThat(inventory.warnings()).anyMatch(w -> w.contains("median of the others, 40: 1 of 3, such as 'c'"));
        assertThat(records.until(2001).sizeFrom("area").inventory().assets())
                .extracting(RatedAsset::size)
                .containsExactly(10.0, 50.0);
    }

    /** Two failures in 10 + 5 + 20 + 5 years at risk. */
    @Test
    void lifetimesCountOnlyTheYearsAtRisk() {
        Inspections records = text("age,failed,entry\n10,1,\n35,1,30\n20,0,0\n45,0,40\n")
                .lifetimes("age", "failed")
                .entry("entry")
                .read();
        Fit fit = Calibration.of(records).fit(Family.EXPONENTIAL);
        assertThat(fit.parameter("working", "rate").estimate()).isCloseTo(0.05, withinPercentage(0.1));
        assertThat(fit.logLikelihood()).isCloseTo(2 * Math.log(0.05) - 2, within(1e-6));
        assertThat(records.inventory().assets())
                .extracting(RatedAsset::rating, RatedAsset::yearsInState)
                .containsExactly(tuple("working", 20.0), tuple("working", 45.0));
        assertThatThrownBy(() -> TransitionCounts.of(records)).hasMessageContaining("ifetimes");
        assertThatThrownBy(() -> records.until(20)).hasMessageContaining("cannot be cut");
    }

    @ParameterizedTest
    @CsvSource({"'10,2,0', whether the asset failed", "'10,1,12', from 12 to 10", "'2010,1,1990', less than 200"})
    void anImpossibleLifetimeIsRefusedWithItsLine(String row, String cause) {
        assertThatThrownBy(text("age,failed,entry\n" + row)
                        .lifetimes("age", "failed")
                        .entry("entry")::read)
                .hasMessageContainingAll("line 2", cause);
    }

    @Test
    void aFewImpossibleAgesAreDroppedAndManyStopTheReading() {
        String sound = "age,failed\n" + "10,1\n".repeat(10);
        Inspections records =
                text(sound + "-1,0\n999,1\n").lifetimes("age", "failed").read();
        assertThat(records.account().lines(Outcome.UNREADABLE_TIME)).containsExactly(12, 13);
        assertThatThrownBy(records::inventory).hasMessageContainingAll("No asset is left", "have failed");
        assertThatThrownBy(text(sound + "old,0\n".repeat(5)).lifetimes("age", "failed")::read)
                .hasMessageContainingAll("line 12", "5 of 15");
        assertThat(text(sound + "-1,0\n".repeat(5))
                        .lifetimes("age", "failed")
                        .missing("-1")
                        .read()
                        .assets())
                .hasSize(10);
    }

    @Test
    void quantitiesKeepTheirDecimalsAndSumWhenStatesAreJoined() {
        Inspections records = dated("id;year;A;B;C\na;2000;1,5;1;2\na;2002;0;0;0\n")
                .quantities("A", "B", "C")
                .read();
        assertThat(records.assets().get(0).state(0)).isOne();
        assertThat(records.account().lines(Outcome.UNRATED)).containsExactly(3);
        assertThat(records.join(ConditionScale.bestFirst("A|B", "C"))
                        .assets()
                        .get(0)
                        .quantities(0))
                .containsExactly(2.5, 2);
        assertThatThrownBy(dated("id,year,A,B\na,2000,-1,3\n").quantities("A", "B")::read)
                .hasMessageContainingAll("line 2", "'-1'");
    }

    @ParameterizedTest
    @CsvSource({"-1, left out", "-2, left out", "888, left out", "999, left out", "0, used as it stands"})
    void aPlaceholderInAnIndexIsNamed(String value, String outcome) {
        Inspections records = dated("id,year,r\na,2000,91\na,2002,85\nb,2000,78\nb,2002," + value + "\nb,2004,71\n")
                .state("r", Bands.bestFirst(90, 80))
                .read();
        assertThat(records.account().warnings())
                .anyMatch(w -> w.contains("value " + value + " ") && w.contains("line 5") && w.contains(outcome));
    }

    @Test
    void theEndsOfAnIndexOfWholeNumbersAreNoPlaceholders() {
        String rows = "id,year,r\na,2000,9\na,2002,8\nb,2000,7\nb,2002,6\n";
        assertThat(dated(rows)
                        .state("r", Bands.bestFirst(8, 7))
                        .read()
                        .account()
                        .warnings())
                .isEmpty();
        String signed = "id,year,r\na,2000,3\na,2002,1\nb,2000,2\nb,2002,-2\n";
        assertThat(dated(signed).state("r", Bands.bestFirst(2, -1)).read().pairs())
                .isEqualTo(2);
    }

    @Test
    void aComponentsRatingOutlivesNeitherItNorItsAsset() {
        Inspections records = dated(
                        "id,year,built,top,base\na,2010,,C,C\na,2016,2015,A,\nb,2010,,A,C\nb,2012,,,N\nb,2014,,A,\n")
                .components("top", "base")
                .scale(SCALE)
                .built("built")
                .read();
        assertThat(records.inventory().assets()).extracting(RatedAsset::rating).containsExactly("A", "A");
        assertThat(records.inventory().assets())
                .extracting(RatedAsset::components)
                .containsExactly(
                        List.of(
                                RatedAsset.of("top", "A", 2016).yearsInState(1),
                                RatedAsset.of("base", "A", 2015).yearsInState(0)),
                        List.of(RatedAsset.of("top", "A", 2014).yearsInStateAtLeast(4)));
        assertThat(records.component("base").assets())
                .extracting(Asset::retired)
                .containsExactly(false, true);
        assertThat(records.component("top").account().lines(Outcome.UNRATED)).containsExactly(5);
    }

    @Test
    void aChoiceByAValueThatChangesIsWarnedOf() {
        Supplier<InspectionReader> reader =
                () -> dated("id,year,r,use\na,2000,C,open\na,2002,,shut\nb,2000,A,shut\nb,2002,A,open\nc,?,A,shut\n")
                        .state("r", SCALE)
                        .attributes("use");
        assertThat(reader.get().where("use", "open").read().account().warnings())
                .singleElement()
                .asString()
                .contains("asked for: 1, such as 'a'");
        assertThat(reader.get()
                        .read()
                        .where(asset -> asset.attribute("use").orElseThrow().equals("open"))
                        .inventory()
                        .warnings())
                .anyMatch(w -> w.contains("'use' can change"));
    }

    @Test
    void aChoiceAddsToTheWarningsOfAnInventory() {
        Inspections records = dated("id,year,r,use,load\na,2000,A,open,1\na,2002,B,open,2\na,2004,,shut,2\n")
                .state("r", SCALE)
                .attributes("load")
                .where("use", "open")
                .read();
        assertThat(records.where(asset -> true).where(asset -> true).inventory().warnings())
                .satisfiesExactly(
                        w -> assertThat(w).contains("An inventory still holds them"),
                        w -> assertThat(w).contains("'load' can change"));
    }

    @Test
    void aPairsIdDoesNotDependOnWhichOtherRowsAreRated() {
        Inspections records = text("id,was,is,years\nb,,,2\nb,A,B,2\n")
                .asset("id")
                .pairs("was", "is", "years")
                .scale(SCALE)
                .read();
        assertThat(records.assets()).extracting(Asset::id).containsExactly("b 3");
        InspectionReader kinds = text("id,kind,was,is,years\nb,x,A,A,2\nb,y,A,B,2\nb,y,B,B,2\nb 4,y,B,C,5\n");
        assertThat(kinds.asset("id")
                        .pairs("was", "is", "years")
                        .scale(SCALE)
                        .where("kind", "y")
                        .read()
                        .assets())
                .extracting(Asset::id)
                .containsExactly("b", "b 4", "b 4 5");
    }

    @Test
    void aRowThatRatesNothingCanOnlySayWhatIsGone() {
        String rows = "id,year,top,base,area\na,2010,C,C,1\na,2012,N,N,1\nb,2010,A,C,100\nb,2012,,N,5\n";
        Inspections records = dated(rows + "p,planned,N,N,1\n".repeat(9))
                .components("top", "base")
                .scale(SCALE)
                .attributes("area")
                .read();
        assertThat(records.sizeFrom("area").inventory().assets())
                .extracting(RatedAsset::id, RatedAsset::rating, RatedAsset::size)
                .containsExactly(tuple("b", "A", 100.0));
        assertThat(records.account().count(Outcome.UNRATED)).isEqualTo(10);
    }
}
