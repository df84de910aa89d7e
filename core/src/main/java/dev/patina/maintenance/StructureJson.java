package dev.patina.maintenance;

import static dev.patina.maintenance.CriterionJson.when;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.internal.json.JsonSettings;
import dev.patina.internal.markov.JointStates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The stored form of a structure, its components and their defects. A key has the name of the method that sets it. */
final class StructureJson {
    static final JsonFormat FORMAT = new JsonFormat("patina-structure", 1, "Structure");

    private static final JsonSettings<Defect> DEFECT = JsonSettings.<Defect>none()
            .value("startIn", Defect::start, (d, json) -> d.startIn(json.map(Json::number)))
            .value(
                    "network",
                    d -> d.fields.chances.isEmpty() ? null : write(d.fields.chances.get(0)),
                    StructureJson::network)
            .each(
                    "ratesWhen",
                    Defect::ratesWhen,
                    StructureJson::variant,
                    (d, json) ->
                            d.ratesWhen(when(json, "deterioration"), DeteriorationJson.read(json.get("deterioration"))))
            .each(
                    "sojournsWhen",
                    Defect::sojournsWhen,
                    StructureJson::variant,
                    (d, json) -> d.sojournsWhen(
                            when(json, "deterioration"), DeteriorationJson.read(json.get("deterioration"))))
            .each(
                    "speedWhen",
                    Defect::speedWhen,
                    c -> CriterionJson.write(c.getKey(), "factor", c.getValue()),
                    (d, json) ->
                            d.speedWhen(when(json, "factor"), json.get("factor").number()))
            .each(
                    "shortenedBy",
                    Defect::shortenedBy,
                    w -> Json.object("action", w.getKey(), "share", w.getValue()),
                    (d, json) -> d.shortenedBy(
                            Action.named(
                                    json.only("action", "share").get("action").text()),
                            json.get("share").number()))
            .each(
                    "needs",
                    Defect::needs,
                    n -> CriterionJson.write(n.getValue(), "state", n.getKey()),
                    (d, json) -> d.needs(json.get("state").text(), when(json, "state")))
            .each("notBeyond", Defect::notBeyond, cause -> cause, (d, json) -> d.notBeyond(json.text()));

    private static final JsonSettings<Component> COMPONENT = JsonSettings.<Component>none()
            .value("count", c -> c.fields.count, (c, json) -> c.count(json.count()))
            .value("partOf", c -> c.fields.parent, (c, json) -> c.partOf(json.text()))
            .each("beside", c -> c.fields.beside, name -> name, (c, json) -> c.beside(json.text()));

    private StructureJson() {}

    static Map<String, @Nullable Object> write(Structure structure) {
        return Json.object(
                "name",
                structure.name(),
                "components",
                structure.components().stream().map(StructureJson::write).toList());
    }

    static Structure read(Json json) {
        String name = json.only("name", "components")
                .get("name")
                .into(text -> Require.name("A structure's name", text.text()));
        return json.get("components").into(all -> {
            // Checking a structure takes time in proportion to the square of its size.
            if (all.list(each -> each).size() > Structure.MOST_PARTS) {
                throw new PatinaException(
                        "A structure has at most " + Structure.MOST_PARTS + " components. Join some.");
            }
            return Structure.of(name, all.list(StructureJson::component));
        });
    }

    private static Object write(Component component) {
        var fields = COMPONENT.write(
                component,
                Component.named(component.name(), component.defects()),
                Json.object("name", component.name()));
        fields.put(
                "defects",
                DeteriorationJson.within(
                        "Component",
                        component.name(),
                        () -> component.defects().stream()
                                .map(StructureJson::write)
                                .toList()));
        return fields;
    }

    private static Component component(Json given) {
        return COMPONENT.read(
                given,
                json -> {
                    var component = Component.named(
                            json.get("name").text(), json.get("defects").list(StructureJson::defect));
                    component.defects().forEach(defect -> requireWholeTables(component, defect));
                    return component;
                },
                "name",
                "defects");
    }

    private static Object write(Defect defect) {
        return DeteriorationJson.within(
                "Defect",
                defect.name(),
                () -> DEFECT.write(
                        defect,
                        Defect.named(defect.name(), defect.deterioration()),
                        Json.object(
                                "name",
                                defect.name(),
                                "deterioration",
                                DeteriorationJson.write(defect.deterioration()))));
    }

    private static Defect defect(Json given) {
        return DEFECT.read(
                given,
                json -> Defect.named(json.get("name").text(), DeteriorationJson.read(json.get("deterioration"))),
                "name",
                "deterioration");
    }

    private static Object variant(Map.Entry<Criterion, Deterioration> variant) {
        return CriterionJson.write(variant.getKey(), "deterioration", DeteriorationJson.write(variant.getValue()));
    }

    private static Object write(Defect.Chances chances) {
        var tables = chances.tables().stream()
                .map(table -> table.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey((one, other) ->
                                Arrays.compare(one.toArray(Integer[]::new), other.toArray(Integer[]::new))))
                        .map(row -> Json.object("given", row.getKey(), "value", row.getValue()))
                        .toList());
        return Json.object("step", chances.step(), "parents", chances.parents(), "tables", tables.toList());
    }

    private static Defect network(Defect defect, Json json) {
        double step = Require.nonNegative(
                "The step", json.only("step", "parents", "tables").get("step").number());
        List<Map<List<Integer>, Double>> tables = json.get("tables")
                .list(table -> table.<Map<List<Integer>, Double>>fold(new HashMap<>(), (rows, row) -> {
                    double value = row.only("given", "value").get("value").number();
                    Require.nonNegative("A rate", step == 0 ? value : Require.probability("A probability", value));
                    if (rows.put(row.get("given").list(Json::count), value) != null) {
                        throw new PatinaException("An earlier row is for the same states. Give one for each.");
                    }
                    return rows;
                }));
        int moves = defect.deterioration().moves().size();
        if (tables.size() != moves) {
            throw new PatinaException(
                    "It has " + tables.size() + " tables. Give one for each of the " + moves + " moves.");
        }
        return defect.stepped(new Defect.Chances(step, json.get("parents").list(Json::text), tables));
    }

    private static void requireWholeTables(Component component, Defect defect) {
        for (Defect.Chances chances : defect.fields.chances) {
            JointStates given = DefectNode.jointStates(chances.parents().stream()
                    .map(parent -> Lookup.scale(component, parent))
                    .toList());
            for (Map<List<Integer>, Double> table : chances.tables()) {
                if (table.size() != given.count() || !table.keySet().equals(Set.copyOf(given.all()))) {
                    throw new PatinaException("Each table of the defect '" + defect.name()
                            + "' needs one row for each combination of its parents' condition indices.");
                }
            }
        }
    }
}
