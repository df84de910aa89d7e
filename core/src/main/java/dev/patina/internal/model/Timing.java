package dev.patina.internal.model;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Text;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When an enabled transition fires. */
public sealed interface Timing extends Serializable {
    Timing IMMEDIATE = new Delay(Distribution.immediate());

    /** After a delay. */
    record Delay(Distribution delay) implements Timing {
        @Override
        public String toString() {
            return delay.toString();
        }
    }

    /** After the delay of the first case that holds when the clock starts, or else after {@code otherwise}. */
    record Conditional(List<Case> cases, Distribution otherwise) implements Timing {
        /** Those of the cases, and then {@code otherwise}. */
        public Stream<Distribution> delays() {
            return Stream.concat(cases.stream().map(Case::delay), Stream.of(otherwise));
        }

        @Override
        public String toString() {
            return cases.stream().map(c -> c.delay() + " if " + c.when() + ", ").collect(Collectors.joining()) + "else "
                    + otherwise;
        }
    }

    record Case(Formula when, Distribution delay) implements Serializable {}

    /** At the next of the times {@code first + k * period}. */
    record Periodic(double period, double first) implements Timing {
        @Override
        public String toString() {
            return "every " + Text.rounded(period, 6) + (first == period ? "" : " from " + Text.rounded(first, 6));
        }
    }

    /** At the first success of tries that come every {@code step} from the enabling. */
    record Tries(double step, Formula probability) implements Timing {
        @Override
        public String toString() {
            return "tries every " + Text.rounded(step, 6) + " with " + probability;
        }
    }
}
