package dev.patina.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionScaleTest {
    private final ConditionScale scale = ConditionScale.bestFirst("9", " 8", "7 | 6|5");

    @Test
    void findsAStateByItsNameOrAnyOfItsRatings() {
        assertThat(scale.states()).containsExactly("9", "8", "7|6|5");
        assertThat(scale.ratings(2)).containsExactly("7", "6", "5");
        assertThat(Stream.of("9", " 8 ", "7", "5", "7|6|5").map(scale::indexOf)).containsExactly(0, 1, 2, 2, 2);
        assertThat(scale.find("4")).isEmpty();
    }

    @Test
    void findsAStateAsItWasSpelledInTheScale() {
        assertThat(scale.indexOf("7 | 6|5")).isEqualTo(2);
    }

    @Test
    void equalsAScaleOfTheSameStatesInTheSameOrder() {
        ConditionScale same = ConditionScale.bestFirst("9", "8", "7|6|5");
        assertThat(scale).isEqualTo(same).hasSameHashCodeAs(same).hasToString("9,8,7|6|5");
        assertThat(scale).isNotEqualTo(ConditionScale.bestFirst("8", "9", "7|6|5"));
    }

    @Test
    void anUnknownStateListsTheKnownOnes() {
        assertThatThrownBy(() -> scale.indexOf("4"))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining("no state '4'. Its states are '9', '8', '7|6|5'");
        assertThatThrownBy(() -> scale.state(3)).hasMessageContaining("0 to 2, not 3");
        assertThatThrownBy(() -> scale.ratings(-1)).hasMessageContaining("0 to 2, not -1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"a;2 or more", "a,b,a;twice", "a,b|a;twice", "a,b|b;twice", "a, ,b;blank", "a,b|;blank"})
    void refusesAScaleThatCannotBeRead(String states, String cause) {
        assertThatThrownBy(() -> ConditionScale.bestFirst(states.split(",")))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining(cause);
    }
}
