package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Internals;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.json.JsonSettings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stored form of an inventory and its assets. */
final class InventoryJson {
    static final JsonFormat FORMAT = new JsonFormat("patina-inventory", 1, "Inventory");

    private static final String EXACTLY = "yearsInState";
    private static final String AT_LEAST = "yearsInStateAtLeast";

    /** The columns of records come before the covariates, since all that an asset has by then counts as one of them. */
    private static final JsonSettings<RatedAsset> ASSET = JsonSettings.<RatedAsset>none()
            .value(EXACTLY, a -> a.entryKnown() ? a.yearsInState() : null, (a, json) -> a.yearsInState(json.number()))
            .value(
                    AT_LEAST,
                    a -> a.entryKnown() ? null : a.yearsInState(),
                    (a, json) -> a.yearsInStateAtLeast(json.number()))
            .value("quantities", RatedAsset::quantities, (a, json) -> a.quantities(json.list(Json::number)))
            .value("size", a -> a.size(), (a, json) -> a.size(json.number()))
            .value("importance", a -> a.importance(), (a, json) -> a.importance(json.number()))
            .value("group", a -> a.group(), (a, json) -> a.group(json.text()))
            .value(
                    "recorded",
                    a -> a.fields.recorded,
                    (a, json) -> Internals.of(covariates(a, json)).fromRecords())
            .value("covariates", a -> a.fields.covariates, InventoryJson::covariates);

    private InventoryJson() {}

    static Map<String, @Nullable Object> write(Inventory inventory) {
        return Json.object(
                "scale", inventory.scale().states(),
                "start", inventory.start(),
                "warnedBy", inventory.notes,
                "assets", inventory.assets().stream().map(InventoryJson::write).toList());
    }

    static Inventory read(Json json) {
        ConditionScale scale = DeteriorationJson.scale(
                json.only("scale", "start", "warnedBy", "assets").get("scale"));
        Inventory inventory =
                json.get("assets").into(all -> Inventory.of(scale, all.list(asset -> asset(asset, scale))));
        return json.find("start")
                .map(start -> start.into(time -> inventory.start(time.number())))
                .orElse(inventory)
                .warnedBy(json.find("warnedBy")
                        .map(notes -> notes.list(Json::text))
                        .orElse(List.of()));
    }

    /** The time of an asset of components follows from theirs. */
    private static Object write(RatedAsset asset) {
        var fields = asset.components().isEmpty()
                ? Json.object("id", asset.id(), "rating", asset.rating(), "time", asset.time())
                : Json.object(
                        "id",
                        asset.id(),
                        "rating",
                        asset.rating(),
                        "components",
                        asset.components().stream().map(InventoryJson::write).toList());
        ASSET.write(asset, RatedAsset.of(asset.id(), asset.rating(), asset.time()), fields);
        fields.remove(asset.entryKnown() ? AT_LEAST : EXACTLY);
        if (!asset.components().isEmpty() && !asset.entryKnown()) {
            fields.put(AT_LEAST, asset.yearsInState()); // Its default is that of its worst component.
        }
        return fields;
    }

    private static RatedAsset asset(Json given, ConditionScale scale) {
        return given.find("components").isEmpty()
                ? piece(given)
                : ASSET.read(oneTimeInState(given), json -> whole(json, scale), "id", "rating", "components");
    }

    private static RatedAsset whole(Json json, ConditionScale scale) {
        RatedAsset whole = RatedAsset.of(
                json.get("id").text(), scale, json.get("components").list(InventoryJson::piece));
        return json.find("rating")
                .map(rating -> whole.ratedAs(rating.text(), scale))
                .orElse(whole);
    }

    private static RatedAsset piece(Json given) {
        return ASSET.read(
                oneTimeInState(given),
                json -> RatedAsset.of(
                        json.get("id").text(),
                        json.get("rating").text(),
                        json.get("time").number()),
                "id",
                "rating",
                "time");
    }

    private static Json oneTimeInState(Json asset) {
        if (asset.find(EXACTLY).isPresent() && asset.find(AT_LEAST).isPresent()) {
            throw new PatinaException(asset.path() + " has both " + EXACTLY + " and " + AT_LEAST + ". Give one.");
        }
        return asset;
    }

    private static RatedAsset covariates(RatedAsset asset, Json json) {
        RatedAsset described = asset;
        for (String name : json.names()) {
            Json value = json.get(name);
            described = value.value() instanceof String category
                    ? described.covariate(name, category)
                    : described.covariate(name, value.number());
        }
        return described;
    }
}
