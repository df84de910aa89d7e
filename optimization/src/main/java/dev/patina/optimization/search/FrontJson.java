package dev.patina.optimization.search;

import dev.patina.internal.json.Json;
import dev.patina.simulation.Estimate;

/** Writes a front as JSON. */
final class FrontJson {
    private static final String FORMAT = "patina-front";
    private static final int VERSION = 1;

    private FrontJson() {}

    static String of(Front<?> front, FrontSchema axes) {
        var document = Json.object(
                "format", FORMAT,
                "version", VERSION,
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
        return Json.writeCompact(document);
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
                "replications", estimate.replications());
    }
}
