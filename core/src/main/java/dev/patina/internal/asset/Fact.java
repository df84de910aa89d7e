package dev.patina.internal.asset;

import java.util.List;

/** A term of a model's criteria. Where it reaches several instances of a component, it holds if it does for any. */
public sealed interface Fact {
    /** A defect of a component is in one of these states. */
    record InState(int component, int defect, List<Integer> states) implements Fact {}

    /** An action has been done at least so often since its count was renewed. */
    record TimesDone(int action, int times) implements Fact {}
}
