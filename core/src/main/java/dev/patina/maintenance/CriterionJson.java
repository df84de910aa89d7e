package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.asset.Proposition;
import dev.patina.internal.asset.Proposition.Join;
import dev.patina.internal.asset.Proposition.Not;
import dev.patina.internal.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stored form of a criterion, and of a value that applies while one holds. */
final class CriterionJson {
    private CriterionJson() {}

    static Object write(Criterion criterion) {
        return criterion.node.<Object>fold(
                CriterionJson::write,
                (all, parts) -> Json.object(all ? "all" : "any", parts),
                inner -> Json.object("not", inner));
    }

    static Object write(Criterion when, String key, @Nullable Object value) {
        return Json.object("when", write(when), key, value);
    }

    private static Object write(Criterion.Statement statement) {
        if (statement instanceof Criterion.Done done) {
            return Json.object("done", done.action(), "times", done.times());
        }
        var in = (Criterion.In) statement;
        Map<String, @Nullable Object> fields = Json.object("component", in.component(), "defect", in.defect());
        fields.values().removeIf(""::equals);
        fields.put(in.orWorse() ? "orWorse" : "in", in.orWorse() ? in.states().get(0) : in.states());
        return fields;
    }

    static Criterion read(Json json) {
        return new Criterion(node(json));
    }

    /** The criterion of an object that has one other key. */
    static Criterion when(Json json, String key) {
        return read(json.only("when", key).get("when"));
    }

    private static Proposition<Criterion.Statement> node(Json json) {
        if (json.find("not").isPresent()) {
            return new Not<>(node(json.only("not").get("not")));
        }
        for (String join : List.of("all", "any")) {
            if (json.find(join).isPresent()) {
                List<Proposition<Criterion.Statement>> parts = new ArrayList<>();
                for (Json part : json.only(join).get(join).list(each -> each)) {
                    parts.add(node(part));
                }
                return new Join<>(join.equals("all"), List.copyOf(parts));
            }
        }
        return json.into(CriterionJson::statement).node;
    }

    private static Criterion statement(Json json) {
        if (json.find("done").isPresent()) {
            return Criterion.done(
                    Action.named(json.only("done", "times").get("done").text()),
                    json.get("times").count());
        }
        json.only("all", "any", "not", "done", "component", "defect", "in", "orWorse");
        Optional<String> defect = json.find("defect").map(Json::text);
        Criterion.Subject subject = json.find("component")
                .map(component ->
                        Criterion.defect(component.text(), json.get("defect").text()))
                .orElseGet(() -> defect.map(Criterion::defect).orElseGet(Criterion::state));
        if (json.find("in").isPresent() == json.find("orWorse").isPresent()) {
            throw new PatinaException(
                    "A criterion needs exactly one of 'in', 'orWorse', 'done', 'all', 'any' and 'not'.");
        }
        return json.find("in")
                .map(states -> subject.in(states.list(Json::text)))
                .orElseGet(() -> subject.orWorse(json.get("orWorse").text()));
    }
}
