package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Internals;
import dev.patina.internal.distribution.Empirical;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.model.DistributionFamilies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stored form of a deterioration, and of the scales and distributions that other documents hold too. */
final class DeteriorationJson {
    static final JsonFormat FORMAT = new JsonFormat("patina-deterioration", 1, "Deterioration");

    private DeteriorationJson() {}

    static Map<String, @Nullable Object> write(Deterioration model) {
        ConditionScale scale = model.scale();
        var moves = model.moves().stream()
                .map(move -> Json.object(
                        "from", scale.state(move.from()), "to", scale.state(move.to()), "delay", write(move.delay())));
        return Json.object("scale", scale.states(), "moves", moves.toList());
    }

    static Deterioration read(Json json) {
        ConditionScale scale = scale(json.only("scale", "moves").get("scale"));
        Json moves = json.get("moves");
        Deterioration.Builder model = moves.fold(
                Deterioration.graph(scale),
                (graph, move) -> graph.move(
                        state(move.only("from", "to", "delay").get("from"), scale),
                        state(move.get("to"), scale),
                        distribution(move.get("delay"))));
        return moves.into(all -> model.build());
    }

    static ConditionScale scale(Json json) {
        return json.into(states -> ConditionScale.bestFirst(states.list(Json::text)));
    }

    private static String state(Json json, ConditionScale scale) {
        return json.into(state -> scale.state(scale.indexOf(state.text())));
    }

    /** A fixed value is a plain number. */
    static @Nullable Object write(@Nullable Distribution distribution) {
        if (distribution == null) {
            return null;
        } else if (distribution.family().equals("custom")) {
            throw new PatinaException("The distribution '" + distribution + "' is Java code, which JSON cannot hold."
                    + " Use a built-in family, such as empirical().");
        } else if (distribution.family().equals("deterministic")) {
            return distribution.mean();
        }
        Map<String, @Nullable Object> fields = Json.object("family", distribution.family());
        fields.putAll(distribution.parameters());
        if (Internals.of(distribution) instanceof Empirical empirical) {
            fields.put("values", empirical.values());
        }
        return fields;
    }

    static Distribution distribution(Json given) {
        return given.into(json -> {
            if (!(json.value() instanceof Map)) {
                return Distribution.deterministic(json.number());
            }
            String family = json.get("family").text();
            if (family.equals("empirical")) {
                return Distribution.empirical(
                        json.only("family", "values").get("values").numbers());
            }
            List<String> keys = new ArrayList<>(List.of("family"));
            Distribution made = DistributionFamilies.make(family, name -> {
                        keys.add(name);
                        return json.get(name).number();
                    })
                    .orElseThrow(() -> new PatinaException(
                            "'" + family + "' is not a distribution. Name a family, such as 'weibull'."));
            json.only(keys.toArray(String[]::new));
            return made;
        });
    }

    /** Writes a part of a model, and gives a refusal the part's name. */
    static <T> T within(String kind, String name, Supplier<T> writer) {
        try {
            return writer.get();
        } catch (PatinaException e) {
            throw new PatinaException(kind + " '" + name + "': " + e.getMessage(), e);
        }
    }
}
