package dev.patina.internal.asset;

import dev.patina.distribution.Distribution;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An asset under a policy, checked and immutable. Components, defects, states and actions refer to each other by index,
 * in the order in which the user gave them. Times are in years.
 *
 * <p>The structure holds no cost, time, probability, limit or distribution, only a {@link Slot} for each. So two models
 * that differ in those alone have equal structures, and whatever is derived from a structure serves both.
 */
public record AssetModel(AssetStructure structure, List<Object> numbers) {
    @SuppressWarnings("unchecked") // A slot is made together with its value.
    public <T> T get(Slot<T> slot) {
        return (T) numbers.get(slot.index);
    }

    public boolean waits(ActionSpec action) {
        return !get(action.waiting()).equals(Distribution.immediate());
    }

    /** Whether its duration is anything but a plain 0. */
    public boolean takesTime(ActionSpec action) {
        return !action.duration().cases.isEmpty()
                || !get(action.duration().otherwise).equals(Distribution.immediate());
    }

    /** A position in {@link #numbers}. */
    public record Slot<T>(int index) {}

    /** A value that applies while a criterion holds. */
    public record Case<T>(Proposition<Fact> when, Slot<T> value) {}

    /** The value of the first case that holds, or else the usual one. */
    public record Choice<T>(List<Case<T>> cases, Slot<T> otherwise) {
        public Stream<Slot<T>> values() {
            return Stream.concat(cases.stream().map(Case::value), Stream.of(otherwise));
        }
    }

    /** @param restartsSojourns whether all work draws new sojourns, even where it leaves the state as it is */
    public record AssetStructure(
            String name,
            List<ComponentSpec> components,
            List<ActionSpec> actions,
            @Nullable InspectionSpec inspection,
            CrewResponse crew,
            boolean restartsSojourns) {}

    /** The inspection of the whole asset. The cases of its interval read the revealed states. */
    public record InspectionSpec(Choice<Distribution> interval, Slot<Double> cost) {}

    /** What a crew does when the true state calls for another action than the ordered one. */
    public enum CrewResponse {
        AS_ORDERED,
        ADAPTS,
        REPLANS
    }
}
