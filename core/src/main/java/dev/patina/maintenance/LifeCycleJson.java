package dev.patina.maintenance;

import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Profile;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The results of a life cycle as JSON. A key has the name of the method that gives the figure. */
final class LifeCycleJson {
    private LifeCycleJson() {}

    static String of(LifeCycleTotals totals) {
        LifeCycle.Fields settings = totals.estimates.settings();
        var fields = Json.object(
                "years", new Json.Brief(settings.years),
                "discountRate", new Json.Brief(settings.discountRate),
                "replications", totals.replications(),
                "meanCondition", nested(totals.meanCondition()),
                "discountedCost", nested(totals.discountedCost()),
                "totalCost", nested(totals.totalCost()),
                "inspections", nested(totals.inspections()),
                "yearsUnderWorks", nested(totals.yearsUnderWorks()),
                "actions",
                        settings.policy.actions().stream()
                                .map(action -> action(totals, action.name()))
                                .toList(),
                "tracked",
                        settings.tracked.keySet().stream()
                                .map(name -> tracked(totals, name))
                                .toList(),
                "warnings", totals.warnings());
        if (totals instanceof LifeCycleResult result) {
            fields.put("condition", nested(result.condition()));
            fields.put("cumulativeCost", nested(result.cumulativeCost()));
            fields.put("cumulativeDiscountedCost", nested(result.cumulativeDiscountedCost()));
            fields.put(
                    "components",
                    result.components().stream().map(LifeCycleJson::component).toList());
        }
        return JsonFormat.result("patina-life-cycle", fields);
    }

    static String of(PolicyComparison comparison) {
        var tracked = comparison.first().estimates.settings().tracked.keySet().stream()
                .map(name -> Json.object("name", name, "years", nested(comparison.years(name))));
        return JsonFormat.result(
                "patina-policy-comparison",
                "meanCondition",
                nested(comparison.meanCondition()),
                "discountedCost",
                nested(comparison.discountedCost()),
                "totalCost",
                nested(comparison.totalCost()),
                "tracked",
                tracked.toList(),
                "first",
                new Json.Nested(of(comparison.first())),
                "second",
                new Json.Nested(of(comparison.second())),
                "warnings",
                comparison.warnings());
    }

    private static Map<String, @Nullable Object> action(LifeCycleTotals totals, String name) {
        var fields = Json.object("name", name, "count", nested(totals.count(name)));
        if (totals instanceof LifeCycleResult result) {
            fields.put("totalCost", nested(result.totalCost(name)));
            fields.put("firstTime", new Json.Nested(result.firstTime(name).toJson()));
        }
        return fields;
    }

    private static Map<String, @Nullable Object> tracked(LifeCycleTotals totals, String name) {
        var fields = Json.object(
                "name",
                name,
                "years",
                nested(totals.years(name)),
                "revealedYears",
                nested(totals.revealedYears(name)),
                "reached",
                new Json.Nested(totals.reached(name).toJson()));
        if (totals instanceof LifeCycleResult result) {
            fields.put("probability", nested(result.probability(name)));
        }
        return fields;
    }

    private static Object component(ComponentResult component) {
        return Json.object(
                "name", component.name(),
                "meanCondition", nested(component.meanCondition()),
                "discountedCost", nested(component.discountedCost()),
                "totalCost", nested(component.totalCost()),
                "defects",
                        component.defects().stream().map(LifeCycleJson::defect).toList());
    }

    private static Object defect(DefectResult defect) {
        ConditionScale scale = defect.scale();
        var states = IntStream.range(0, scale.size())
                .mapToObj(index -> Json.object(
                        "state", scale.state(index),
                        "label", scale.label(index),
                        "years", nested(defect.years(scale.state(index))),
                        "share", nested(defect.share(scale.state(index)))));
        return Json.object("name", defect.name(), "states", states.toList());
    }

    private static Object nested(Estimate estimate) {
        return new Json.Nested(estimate.toJson());
    }

    private static Object nested(Profile profile) {
        return new Json.Nested(profile.toJson());
    }
}
