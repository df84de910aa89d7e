package dev.patina.optimization.policy;

import static dev.patina.distribution.Distribution.deterministic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreatmentsTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");
    private static final String FULL = """
            treatment,component,in,to,cost,setup_cost,suppress_years,slow_by,slow_years,at_most,not_within
            seal,,8|7,,1.5,,2,0.4,10,3,5
            replace,,4|3,new,1200.5,25000,,,,,
            """;

    @Test
    void everyColumnReachesTheAction() {
        assertThat(Treatments.parse(FULL).actions(SCALE))
                .containsExactly(
                        Action.named("seal")
                                .in("8", "7")
                                .cost(1.5)
                                .suppressFor(deterministic(2))
                                .slowBy(deterministic(0.4), deterministic(10))
                                .atMost(3)
                                .notWithin(5),
                        Action.named("replace")
                                .in("4", "3|2|1|0")
                                .cost(1200.5)
                                .setUpCost(25_000)
                                .replaces());
    }

    @Test
    void aSpreadsheetsSpellingGivesTheSameTable() {
        String typed = """
                Our prices\r
                \r
                Treatment;Component;In;To;Cost;Set-up cost;Suppress years;Slow by;Slow years;At most;Not within\r
                 seal ;;8 | 7;;1,5 €;;2;40 %;10;3;5\r
                replace;;4|3;new;1.200,5;25.000;;;;;\r
                """;
        var bytes = new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_16));
        assertThat(Treatments.from(bytes)).isEqualTo(Treatments.parse(FULL));
        assertThat(Treatments.parse(Treatments.parse(FULL).table().toCsv())).isEqualTo(Treatments.parse(FULL));
        assertThat(Treatments.of(Treatments.parse(FULL).table())).isEqualTo(Treatments.parse(FULL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            patch,,6,7,cheap,,  # cost      # 'cheap' is not a number
            patch,,6,7,-1,,     # cost      # '-1' is not a number
            patch,,6,7,,,       # cost      # blank
            ,,6,7,5,,           # treatment # blank
            patch,,,7,5,,       # in        # blank
            patch,,6;5,7,5,,    # in        # not a rating
            patch,,6,seven,5,,  # to        # not a rating
            patch,,6,5,5,,      # to        # improves nothing
            patch,,6,,5,,       # to        # no effect
            patch,,6,7,5,40,    # slow_by   # at most 1
            patch,,6,7,5,0.4,   # slow_years # needs both
            patch,,6,7,5,,1.5   # at_most   # whole number
            patch,dekc,6,7,5,,  # component # 'dekc'
            mend,,5|4,7,5,,     # in        # earlier row
            """)
    void aMistakeNamesItsRowAndColumn(String row, String column, String cause) {
        String table = "treatment,component,in,to,cost,slow_by,at_most\nmend,,5,7,1,,\n" + row;
        assertThatThrownBy(() -> Treatments.parse(table).forComponent("deck").actions(SCALE))
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll("row 3, column '" + column + "'", cause);
    }

    @Test
    void aPriceWhosePointMayGroupThousandsIsRefused() {
        for (String table : List.of(
                "treatment;in;to;cost\na;6;7;2.088",
                "treatment,in,to,cost\na,6,7,2.088 €",
                "treatment,in,to,cost\na,6,7,750.000")) {
            assertThatThrownBy(() -> Treatments.parse(table))
                    .hasMessageContainingAll("row 2, column 'cost'", "decimals or thousands");
        }
        assertThat(Treatments.parse("treatment,in,to,cost\na,6,7,2.088").table().numbers("cost"))
                .containsExactly(2.088);
    }

    @Test
    void aMisspeltColumnIsWarnedOfAndAMissingOneRefused() {
        assertThat(Treatments.parse("treatment,in,to,cost,mobilisation\npatch,6,7,5,100")
                        .warnings())
                .singleElement()
                .asString()
                .contains("'mobilisation'", "not used");
        assertThatThrownBy(() -> Treatments.parse("treatment,in,to,price\npatch,6,7,5"))
                .hasMessageContainingAll("'cost'", "'price'");
        assertThatThrownBy(() -> Treatments.parse("treatment,in,to,cost\n" + "patch,6,7,5\n".repeat(65)))
                .hasMessageContaining("limit of 64 rows");
    }

    @Test
    void oneComponentKeepsItsOwnRowsAndThoseOfTheWhole() {
        var all = Treatments.parse("""
                treatment,component,in,to,cost
                patch,Deck,6,7,60
                patch,Deck,5,6,90
                reline,culvert,5,7,700
                replace,,3,new,1000
                """);
        Treatments decks = all.forComponent("DECK_COND_058");
        assertThat(decks.actions(SCALE))
                .extracting(Action::name)
                .containsExactly("patch in 6", "patch in 5", "replace");
        assertThat(decks.warnings()).singleElement().asString().contains("reline (culvert)");
        assertThatThrownBy(() -> all.actions(SCALE)).hasMessageContaining("forComponent()");
    }

    @Test
    void aDamagedTableIsReadOrRefusedAndNothingElse() {
        var random = new SplittableRandom(1);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            var text = new StringBuilder(FULL);
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                text.setCharAt(random.nextInt(text.length()), ",|\"\n-9e%\0 ".charAt(random.nextInt(10)));
            }
            try {
                assertThat(Treatments.parse(text.toString()).actions(SCALE)).isNotEmpty();
            } catch (PatinaException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 199);
    }
}
