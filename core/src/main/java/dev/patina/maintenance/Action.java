package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A kind of maintenance work: when it is done, what it costs, and what it does.
 *
 * <pre>{@code
 * Action patch = Action.named("patch").preventive().in("6", "5").cost(200)
 *         .suppressFor(triangular(1.5, 2, 3)).atMost(2);
 * Action repair = Action.named("repair").in("4", "3").cost(958).restoreTo("7").renews(patch);
 * }</pre>
 *
 * <p>Times are in years. Effects combine, and take hold when the work ends; so do its cost and its count. Other
 * actions are referred to by their names alone. Instances are immutable: each setting returns a copy.
 */
public final class Action implements Serializable {
    private static final long serialVersionUID = 1;

    final ActionFields fields;

    private Action(ActionFields fields) {
        this.fields = fields;
    }

    /** A corrective action that costs nothing, takes no time and does nothing yet. */
    public static Action named(String name) {
        return new Action(new ActionFields(Require.name("An action's name", name)));
    }

    /** Its name. */
    public String name() {
        return fields.name;
    }

    /** Is done to this component. A structure of one component needs no such call. */
    public Action on(String component) {
        return with(f -> f.component = Require.name(its("component"), component));
    }

    /** Is ordered when an inspection finds one of these states, in place of any given before. */
    public Action in(String... states) {
        return in(List.of(states));
    }

    /** Is ordered when an inspection finds one of these states, in place of any given before. */
    public Action in(List<String> states) {
        Require.atLeast(its("number of states"), 1, states.size());
        return with(f -> f.states = List.copyOf(states));
    }

    /** Is ordered at an inspection if this holds for the revealed states. States given with {@link #in} must too. */
    public Action when(Criterion criterion) {
        return with(f -> f.criterion = criterion);
    }

    /** Is ordered by the calendar instead: at each multiple of so many years at which its criteria, if any, hold. */
    public Action every(double years) {
        return with(f -> f.period = Require.positive(its("period"), years));
    }

    /** Gives way to corrective actions. Among actions of one kind, the one added to the policy first has precedence. */
    public Action preventive() {
        return with(f -> f.preventive = true);
    }

    /** May be ordered beside another action. Otherwise an inspection orders at most one for each component. */
    public Action alongside() {
        return with(f -> f.alongside = true);
    }

    /** Is done at most so often to one component, until another action {@link #renews} it. */
    public Action atMost(int uses) {
        return with(f -> f.mostUses = Require.atLeast(its("limit of uses"), 0, uses));
    }

    /** Sets the counts of these actions back to 0. Those that the policy lacks are ignored. */
    public Action renews(Action... actions) {
        return with(f -> f.renews = Lists.plusAll(f.renews, names(actions)));
    }

    /** Is not ordered until so many years after the start, and after the last action of any kind on the component. */
    public Action notWithin(double years) {
        return with(f -> f.rest = Require.nonNegative(its("least time since the last action"), years));
    }

    /** Costs this much each time. */
    public Action cost(double cost) {
        return with(f -> f.cost = Require.nonNegative(its("cost"), cost));
    }

    /** Costs this instead if the criterion holds for the true states as the work ends. The first that holds counts. */
    public Action costWhen(Criterion criterion, double cost) {
        Require.nonNegative(its("cost"), cost);
        return with(f -> f.costs = Lists.plus(f.costs, new Criterion.Case<>(criterion, cost)));
    }

    /** Costs this more for each visit of a crew. Work that a visit takes in pays no set-up of its own. */
    public Action setUpCost(double cost) {
        return with(f -> f.setUpCost = Require.nonNegative(its("set-up cost"), cost));
    }

    /** Improves the only defect to this state. An action never makes a state worse. */
    public Action restoreTo(String state) {
        return restoreTo(Map.of(state, 1.0));
    }

    /** Improves the only defect to a drawn state. With the probability that is left over, the state stays. */
    public Action restoreTo(Map<String, Double> probabilities) {
        return restoring("", probabilities);
    }

    /** Improves one defect to this state. */
    public Action restore(String defect, String state) {
        return restore(defect, Map.of(state, 1.0));
    }

    /** Improves one defect to a drawn state. With the probability that is left over, the state stays. */
    public Action restore(String defect, Map<String, Double> probabilities) {
        return restoring(Require.name(its("defect"), defect), probabilities);
    }

    /**
     * Puts in a new component: each defect starts afresh, in its best state unless a restoring says otherwise. It
     * ends suppression and slowing, {@link #renews} all other actions, and {@link #cancels} those not on the calendar.
     */
    public Action replaces() {
        return with(f -> f.replaces = true);
    }

    /** Stops deterioration for a time. A second suppression of the same defects adds to what is left of the first. */
    public Action suppressFor(Distribution years) {
        return with(f -> f.suppression = years);
    }

    /** Slows deterioration by a share from 0 to 1, for a time. A second slowing of the same defects replaces it. */
    public Action slowBy(Distribution share, Distribution years) {
        if (share.quantile(1) > 1) {
            throw new PatinaException(
                    its("share of slowing") + " must stay within 0 and 1 (40% is 0.4), but is " + share + ".");
        }
        return with(f -> f.slowing = new ActionFields.Slowing(share, years));
    }

    /** Suppresses and slows only these defects. By default it does so to all of the component's. */
    public Action protecting(String... defects) {
        Require.atLeast(its("number of protected defects"), 1, defects.length);
        return with(f -> f.protects = Arrays.stream(defects).distinct().sorted().toList());
    }

    /** Starts this long after it is ordered. Deterioration goes on, and the same work is not ordered again. */
    public Action waits(Distribution years) {
        return with(f -> f.waiting = years);
    }

    /** Takes this long, during which the component is under works. */
    public Action takes(Distribution years) {
        return with(f -> f.duration = years);
    }

    /** Takes this long instead if the criterion holds for the true states as it starts. The first that holds counts. */
    public Action takesWhen(Criterion criterion, Distribution years) {
        return with(f -> f.durations = Lists.plus(f.durations, new Criterion.Case<>(criterion, years)));
    }

    /** Drops these actions' waiting orders for the component, and allows no new ones until it is done. */
    public Action cancels(Action... actions) {
        return with(f -> f.cancels = Lists.plusAll(f.cancels, names(actions)));
    }

    /** When it starts, the crew also does it to each neighbour whose true states meet the criterion. */
    public Action onNeighbours(Criterion criterion) {
        return onNeighbours(this, criterion);
    }

    /** When it starts, the crew also does another action of the policy to each neighbour that meets the criterion. */
    public Action onNeighbours(Action action, Criterion criterion) {
        return with(f -> f.offers = Lists.plus(f.offers, new ActionFields.Offer(action.name(), criterion, false)));
    }

    /**
     * When it starts, the crew also does to each neighbour the action that an inspection would order if it saw the
     * true states, leaving aside those done {@link #alongside()}.
     */
    public Action onNeighboursInNeed() {
        return with(f -> f.visitsNeighbours = true);
    }

    /** When it starts, the crew also does another action of the policy to the components beneath that meet this. */
    public Action beneath(Action action, Criterion criterion) {
        return with(f -> f.offers = Lists.plus(f.offers, new ActionFields.Offer(action.name(), criterion, true)));
    }

    /** The component that it is done to, if it names one. */
    public Optional<String> component() {
        return Optional.of(fields.component).filter(name -> !name.isEmpty());
    }

    /** The states given to {@link #in}. */
    public List<String> states() {
        return fields.states;
    }

    /** The criterion given to {@link #when}. */
    public Optional<Criterion> criterion() {
        return Optional.ofNullable(fields.criterion);
    }

    /** The years between its dates, if it is ordered by the calendar. */
    public OptionalDouble period() {
        return fields.byCalendar() ? OptionalDouble.of(fields.period) : OptionalDouble.empty();
    }

    /** Whether it is not {@link #preventive()}. */
    public boolean corrective() {
        return !fields.preventive;
    }

    /** Whether it is not done {@link #alongside()} other actions. */
    public boolean exclusive() {
        return !fields.alongside;
    }

    /** The limit given to {@link #atMost}. */
    public OptionalInt mostUses() {
        return fields.mostUses == ActionFields.UNLIMITED ? OptionalInt.empty() : OptionalInt.of(fields.mostUses);
    }

    /** The names of the actions given to {@link #renews}. */
    public List<String> renewed() {
        return fields.renews;
    }

    /** The years that must pass after other work; 0 if none. */
    public double notWithin() {
        return fields.rest;
    }

    /** Its usual cost. */
    public double cost() {
        return fields.cost;
    }

    /** Its other costs, each after its criterion. */
    public List<Map.Entry<Criterion, Double>> costWhen() {
        return Criterion.Case.entries(fields.costs);
    }

    /** Its cost for each visit of a crew. */
    public double setUpCost() {
        return fields.setUpCost;
    }

    /** Whether it {@link #replaces()} the component. */
    public boolean replacement() {
        return fields.replaces;
    }

    /** The years given to {@link #suppressFor}. */
    public Optional<Distribution> suppression() {
        return Optional.ofNullable(fields.suppression);
    }

    /** The share given to {@link #slowBy}. */
    public Optional<Distribution> slowingShare() {
        return Optional.ofNullable(fields.slowing).map(ActionFields.Slowing::share);
    }

    /** The years given to {@link #slowBy}. */
    public Optional<Distribution> slowingYears() {
        return Optional.ofNullable(fields.slowing).map(ActionFields.Slowing::years);
    }

    /** The defects given to {@link #protecting}; none if it protects all. */
    public List<String> protectedDefects() {
        return fields.protects;
    }

    /** The years from its order to its start. */
    public Distribution waits() {
        return fields.waiting;
    }

    /** The years that it usually takes. */
    public Distribution takes() {
        return fields.duration;
    }

    /** The other times that it takes, each after its criterion. */
    public List<Map.Entry<Criterion, Distribution>> takesWhen() {
        return Criterion.Case.entries(fields.durations);
    }

    /** The names of the actions given to {@link #cancels}. */
    public List<String> cancelled() {
        return fields.cancels;
    }

    /** The names of the actions that its crew also does to neighbours, each with its criterion. */
    public List<Map.Entry<String, Criterion>> onNeighbours() {
        return offers(false);
    }

    /** The names of the actions that its crew also does to the components beneath, each with its criterion. */
    public List<Map.Entry<String, Criterion>> beneath() {
        return offers(true);
    }

    /** Whether it works {@link #onNeighboursInNeed()}. */
    public boolean visitsNeighbours() {
        return fields.visitsNeighbours;
    }

    /** The probability of each state that it restores to, by defect. The empty name stands for the only defect. */
    public Map<String, Map<String, Double>> restorations() {
        Map<String, Map<String, Double>> byDefect = new LinkedHashMap<>();
        fields.restorings.forEach(restoring -> byDefect.put(restoring.defect(), restoring.shares()));
        return Collections.unmodifiableMap(byDefect);
    }

    private List<Map.Entry<String, Criterion>> offers(boolean beneath) {
        return fields.offers.stream()
                .filter(offer -> offer.beneath() == beneath)
                .map(offer -> Map.entry(offer.action(), offer.criterion()))
                .toList();
    }

    Action withoutStates() {
        return with(f -> f.states = List.of());
    }

    private Action restoring(String defect, Map<String, Double> probabilities) {
        var added =
                new ActionFields.Restoring(defect, StateProbabilities.checked(its("new states"), probabilities, false));
        return with(f -> f.restorings = Lists.plus(
                f.restorings.stream().filter(r -> !r.defect().equals(defect)).toList(), added));
    }

    private static List<String> names(Action... actions) {
        return Arrays.stream(actions).map(Action::name).toList();
    }

    private String its(String part) {
        return "In action '" + name() + "', the " + part;
    }

    private Action with(Consumer<ActionFields> change) {
        return new Action(CopyOnWrite.changed(fields, change));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Action that && fields.values().equals(that.fields.values());
    }

    @Override
    public int hashCode() {
        return fields.values().hashCode();
    }

    @Override
    public String toString() {
        return name() + ": " + fields.describeTrigger() + "; " + fields.describeEffects() + "; "
                + fields.describeCost();
    }
}
