package dev.patina.maintenance;

import static dev.patina.maintenance.CriterionJson.when;
import static dev.patina.maintenance.DeteriorationJson.distribution;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.json.JsonSettings;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stored form of a policy and its actions. A key has the name of the method that sets it. */
final class PolicyJson {
    static final JsonFormat FORMAT = new JsonFormat("patina-policy", 1, "Policy");

    private static final JsonSettings<Action> ACTION = JsonSettings.<Action>none()
            .value("on", a -> a.fields.component, (a, json) -> a.on(json.text()))
            .value("in", a -> a.fields.states, (a, json) -> a.in(json.list(Json::text)))
            .value(
                    "when",
                    a -> a.criterion().map(CriterionJson::write).orElse(null),
                    (a, json) -> a.when(CriterionJson.read(json)))
            .value("every", a -> a.fields.period, (a, json) -> a.every(json.number()))
            .flag("preventive", a -> a.fields.preventive, Action::preventive)
            .flag("alongside", a -> a.fields.alongside, Action::alongside)
            .value("atMost", a -> a.fields.mostUses, (a, json) -> a.atMost(json.count()))
            .value("renews", a -> a.fields.renews, (a, json) -> a.renews(actions(json)))
            .value("notWithin", a -> a.fields.rest, (a, json) -> a.notWithin(json.number()))
            .value("cost", a -> a.fields.cost, (a, json) -> a.cost(json.number()))
            .each(
                    "costWhen",
                    a -> a.fields.costs,
                    c -> CriterionJson.write(c.when(), "cost", c.value()),
                    (a, json) -> a.costWhen(when(json, "cost"), json.get("cost").number()))
            .value("setUpCost", a -> a.fields.setUpCost, (a, json) -> a.setUpCost(json.number()))
            .each("restore", a -> a.fields.restorings, r -> ofDefect(r.defect(), "to", r.shares()), PolicyJson::restore)
            .flag("replaces", a -> a.fields.replaces, Action::replaces)
            .value(
                    "suppressFor",
                    a -> DeteriorationJson.write(a.fields.suppression),
                    (a, json) -> a.suppressFor(distribution(json)))
            .value(
                    "slowBy",
                    a -> slowing(a.fields.slowing),
                    (a, json) -> a.slowBy(
                            distribution(json.only("share", "years").get("share")), distribution(json.get("years"))))
            .value(
                    "protecting",
                    a -> a.fields.protects,
                    (a, json) -> a.protecting(json.list(Json::text).toArray(String[]::new)))
            .value("waits", a -> DeteriorationJson.write(a.fields.waiting), (a, json) -> a.waits(distribution(json)))
            .value("takes", a -> DeteriorationJson.write(a.fields.duration), (a, json) -> a.takes(distribution(json)))
            .each(
                    "takesWhen",
                    a -> a.fields.durations,
                    PolicyJson::years,
                    (a, json) -> a.takesWhen(when(json, "years"), distribution(json.get("years"))))
            .value("cancels", a -> a.fields.cancels, (a, json) -> a.cancels(actions(json)))
            .each(
                    "takesIn",
                    a -> a.fields.offers,
                    o -> CriterionJson.write(o.criterion(), o.beneath() ? "beneath" : "onNeighbours", o.action()),
                    PolicyJson::offer)
            .flag("onNeighboursInNeed", a -> a.fields.visitsNeighbours, Action::onNeighboursInNeed);

    private static final JsonSettings<Policy> POLICY = JsonSettings.<Policy>none()
            .value(
                    "inspectEvery",
                    p -> DeteriorationJson.write(p.fields.interval),
                    (p, json) -> p.inspectingEvery(distribution(json)))
            .each("intervalWhen", p -> p.fields.intervals, PolicyJson::years, PolicyJson::interval)
            .value("inspectionCost", p -> p.fields.inspectionCost, (p, json) -> p.inspectionCost(json.number()))
            .each(
                    "misrating",
                    p -> p.fields.misratings,
                    m -> ofDefect(m.defect(), "matrix", m.rows()),
                    PolicyJson::misrating)
            .value("crew", p -> p.fields.crew, (p, json) -> p.crew(json.constant(Crew.class)))
            .value(
                    "actions",
                    p -> p.actions().stream().map(PolicyJson::write).toList(),
                    (p, json) -> p.withActions(json.list(PolicyJson::action)));

    private PolicyJson() {}

    static Map<String, @Nullable Object> write(Policy policy) {
        return POLICY.write(policy, Policy.none(), Json.object());
    }

    static Policy read(Json json) {
        return POLICY.read(json, none -> Policy.none());
    }

    private static Object write(Action action) {
        return DeteriorationJson.within(
                "Action",
                action.name(),
                () -> ACTION.write(action, Action.named(action.name()), Json.object("name", action.name())));
    }

    private static Action action(Json json) {
        return ACTION.read(json, named -> Action.named(named.get("name").text()), "name");
    }

    private static Action[] actions(Json names) {
        return names.list(name -> Action.named(name.text())).toArray(Action[]::new);
    }

    private static Object years(Criterion.Case<Distribution> given) {
        return CriterionJson.write(given.when(), "years", DeteriorationJson.write(given.value()));
    }

    private static @Nullable Object slowing(ActionFields.@Nullable Slowing slowing) {
        return slowing == null
                ? null
                : Json.object(
                        "share",
                        DeteriorationJson.write(slowing.share()),
                        "years",
                        DeteriorationJson.write(slowing.years()));
    }

    private static Object ofDefect(String defect, String key, Object value) {
        return defect.isEmpty() ? Json.object(key, value) : Json.object("defect", defect, key, value);
    }

    private static Action restore(Action action, Json json) {
        Map<String, Double> shares = json.only("defect", "to").get("to").map(Json::number);
        Optional<String> defect = json.find("defect").map(Json::text);
        requireNew(action.restorations().containsKey(defect.orElse("")), "defect");
        return defect.map(name -> action.restore(name, shares)).orElseGet(() -> action.restoreTo(shares));
    }

    private static Policy misrating(Policy policy, Json json) {
        double[][] matrix =
                json.only("defect", "matrix").get("matrix").list(Json::numbers).toArray(double[][]::new);
        Optional<String> defect = json.find("defect").map(Json::text);
        requireNew(policy.misratings().containsKey(defect.orElse("")), "defect");
        return defect.map(name -> policy.misrating(name, matrix)).orElseGet(() -> policy.misrating(matrix));
    }

    private static Policy interval(Policy policy, Json json) {
        Criterion when = when(json, "years");
        requireNew(
                policy.fields.intervals.stream()
                        .anyMatch(earlier -> earlier.when().equals(when)),
                "criterion");
        return policy.intervalWhen(when, distribution(json.get("years")));
    }

    /** In code a second setting replaces the first. In a document it would hide it. */
    private static void requireNew(boolean repeats, String subject) {
        if (repeats) {
            throw new PatinaException("An earlier entry is for the same " + subject + ". Give one for each.");
        }
    }

    private static Action offer(Action action, Json json) {
        String key = json.find("beneath").isPresent() ? "beneath" : "onNeighbours";
        Criterion when = when(json, key);
        Action other = Action.named(json.get(key).text());
        return key.equals("beneath") ? action.beneath(other, when) : action.onNeighbours(other, when);
    }
}
