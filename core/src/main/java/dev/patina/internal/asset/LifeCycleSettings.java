package dev.patina.internal.asset;

import dev.patina.Execution;
import dev.patina.distribution.Distribution;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the sibling modules need of a life cycle beyond its API. The public types are parameters, because their package
 * depends on this one.
 *
 * @param <L> {@code LifeCycle}
 * @param <A> {@code Action}
 * @param <C> {@code Criterion}
 */
public interface LifeCycleSettings<L, A, C> extends Serializable {
    /** The asset under its policy. Of several equally likely models, it is the first. */
    AssetModel model();

    long seed();

    Execution execution();

    /** The policy's inspection intervals after findings, by precedence. */
    Map<C, Distribution> intervalRules();

    /** An action's states and criterion as one. */
    C trigger(A action);

    /** The action with this criterion in place of its states and its own criterion. */
    A withTrigger(A action, C trigger);

    /** The policy's actions that an inspection orders in place of this one whenever their triggers hold. */
    List<A> preferredTo(A action);

    /** Whether an inspection can pass over an action of the policy because it, or one that cancels it, is not yet done. */
    boolean canBeHeldUp(A action);

    /** False if no states and counts meet the criterion, as an action sees them or else the whole structure. */
    boolean canHold(C criterion, @Nullable A seenBy);

    /** The life cycle whose net also has the {@linkplain RoadClosure#place places} of these closures. */
    L withClosures(List<RoadClosure> closures);
}
