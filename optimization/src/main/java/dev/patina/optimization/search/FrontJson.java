package dev.patina.optimization.search;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The stored form of a front. */
final class FrontJson {
    static final JsonFormat FORMAT = new JsonFormat("patina-front", 1, "Front");

    private FrontJson() {}

    static <S> String of(Front<S> front, FrontSchema axes) {
        var document = Json.object(
                "stop", front.stop(),
                "evaluations", front.evaluations(),
                "directions",
                        Json.objectOf(
                                axes.objectives(),
                                name -> axes.sign(name) == Objective.MINIMIZE ? "minimize" : "maximize"),
                "front", front.points().stream().map(FrontJson::point).toList());
        front.nearestInfeasible()
                .ifPresentOrElse(
                        nearest -> document.put("nearestInfeasible", point(nearest)),
                        () -> document.put("knee", front.points().indexOf(front.knee())));
        document.put("warnings", front.warnings());
        // Arrays keep their order in a database that sorts the keys of objects.
        DecisionSpace space = front.nearestInfeasible()
                .orElseGet(() -> front.points().get(0))
                .candidate()
                .space();
        document.put(
                "variables",
                space.variables().stream()
                        .map(v -> Json.object("name", v.name(), "options", v.options()))
                        .toList());
        document.put("objectives", axes.objectives());
        return Json.writeCompact(FORMAT.document(document));
    }

    private static Object point(Point<?> point) {
        return Json.object(
                "variables", Json.objectOf(point.variables().keySet(), point.candidate()::shown),
                "objectives", point.objectives(),
                "estimates", Json.objectOf(point.estimates().keySet(), name -> estimate(point.estimate(name))),
                "brokenConstraints", point.brokenConstraints());
    }

    private static Object estimate(Estimate estimate) {
        return Json.object(
                "mean", estimate.mean(),
                "standardError", estimate.standardError(),
                "lower", estimate.lower(),
                "upper", estimate.upper(),
                "standardDeviation", estimate.standardDeviation(),
                "replications", estimate.replications());
    }

    static Front<Candidate> read(Json root) {
        Optional<Json> nearest = root.find("nearestInfeasible");
        List<Json> stored = root.get("front").list(point -> point);
        if (stored.isEmpty() == nearest.isEmpty()) {
            throw new PatinaException("It must have either points in /front, or /nearestInfeasible.");
        }
        List<Json> all = nearest.map(List::of).orElse(stored);
        List<String> warnings = new ArrayList<>(
                root.find("warnings").map(given -> given.list(Json::text)).orElse(List.of()));
        DecisionSpace space = root.find("variables")
                .map(given -> given.into(each -> new DecisionSpace(each.list(
                        v -> variable(v.get("name").text(), v.get("options").list(Json::text))))))
                .orElseGet(
                        () -> all.get(0).get("variables").into(first -> spaceOfPoints(first.names(), all, warnings)));
        Json directions = root.get("directions");
        List<String> objectives =
                root.find("objectives").map(given -> given.list(Json::text)).orElseGet(directions::names);
        if (objectives.isEmpty()
                || objectives.size() != directions.names().size()
                || !Set.copyOf(objectives).containsAll(directions.names())) {
            throw new PatinaException("/directions must name each objective once.");
        }
        var signs = objectives.stream()
                .map(name -> directions.get(name).constant(Direction.class) == Direction.MINIMIZE
                        ? Objective.MINIMIZE
                        : Objective.MAXIMIZE);
        var axes = new FrontSchema(space.names(), objectives, signs.toList(), Map.of());
        List<String> simulated = all.get(0).get("estimates").names();
        List<Point<Candidate>> points = all.stream()
                .map(point -> point(point, space, axes, simulated, nearest.isEmpty()))
                .toList();
        if (nearest.isEmpty()) {
            int knee = root.get("knee").count();
            if (knee != points.indexOf(Knee.of(points, objectives))) {
                warnings.add("The stored front has its knee at point " + (knee + 1L)
                        + ", counted from 1. The present rule puts it elsewhere.");
            }
        }
        return new Front<>(
                axes,
                points,
                root.get("stop").constant(Stop.class),
                root.get("evaluations").count(Long.MAX_VALUE),
                warnings);
    }

    private enum Direction {
        MINIMIZE,
        MAXIMIZE
    }

    /** A candidate that is never varied needs no true bounds. */
    private static Variable variable(String name, List<String> options) {
        return options.isEmpty() ? Variable.real(name, 0, 1) : Variable.choice(name, options);
    }

    /** Release 0.1.0 stored no list of variables, so a choice has the options that its points show. */
    private static DecisionSpace spaceOfPoints(List<String> names, List<Json> points, List<String> warnings) {
        List<Variable> variables = new ArrayList<>();
        for (String name : names) {
            var values = points.stream()
                    .map(point -> point.get("variables").get(name))
                    .toList();
            boolean choice = values.get(0).value() instanceof String;
            variables.add(variable(
                    name, choice ? values.stream().map(Json::text).distinct().toList() : List.of()));
            if (choice) {
                warnings.add("The stored front does not list the options of '" + name
                        + "', so their indices may differ from the search's. Read them by name, with choice().");
            }
        }
        return new DecisionSpace(variables);
    }

    private static Point<Candidate> point(
            Json json, DecisionSpace space, FrontSchema axes, List<String> simulated, boolean feasible) {
        Json given = exactly(json.get("variables"), axes.variables());
        double[] values = space.variables().stream()
                .mapToDouble(variable -> value(variable, given.get(variable.name())))
                .toArray();
        Json scores = exactly(json.get("objectives"), axes.objectives());
        Map<String, Double> objectives = new LinkedHashMap<>();
        axes.objectives().forEach(name -> objectives.put(name, scores.get(name).number()));
        double[] costs = objectives.entrySet().stream()
                .mapToDouble(o -> axes.sign(o.getKey()) * o.getValue() + 0.0)
                .toArray();
        var candidate = new Candidate(space, values);
        return new Point<>(
                new Score(candidate, costs, feasible ? 0 : 1),
                objectives,
                exactly(json.get("estimates"), simulated).map(estimate -> estimate.into(FrontJson::estimate)),
                json.get("brokenConstraints").list(Json::text),
                candidate);
    }

    private static double value(Variable variable, Json json) {
        if (variable.isChoice() && !variable.options().contains(json.text())) {
            throw new PatinaException(json.path() + " must be one of " + Text.quoted(variable.options()) + ".");
        }
        return variable.isChoice() ? variable.options().indexOf(json.text()) : json.number();
    }

    private static Json exactly(Json object, List<String> keys) {
        keys.forEach(object::get);
        return object.only(keys.toArray(String[]::new));
    }

    private static Estimate estimate(Json json) {
        var fields = Json.objectOf(List.of("standardError", "lower", "upper", "standardDeviation"), json::numberOrNan);
        fields.put("mean", json.get("mean").number());
        fields.put("replications", json.get("replications").count(Long.MAX_VALUE));
        return Estimate.fromJson(JsonFormat.result("patina-estimate", fields));
    }
}
