package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.estimation.FitData;
import dev.patina.calibration.internal.estimation.FitData.Part;
import dev.patina.calibration.internal.estimation.ParameterEstimate;
import dev.patina.calibration.internal.estimation.ParameterEstimate.Status;
import dev.patina.calibration.internal.likelihood.SojournFamily;
import dev.patina.calibration.internal.panel.Covariate;
import dev.patina.calibration.internal.panel.EntryAssumption;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.internal.Require;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.maintenance.ConditionScale;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The stored form of a fit. */
final class FitJson {
    static final JsonFormat FORMAT = new JsonFormat("patina-fit", 1, "Fit");

    private FitJson() {}

    static String write(FitData e) {
        Weighting w = e.weighting();
        return Json.write(FORMAT.document(Json.object(
                "scale", e.scale().states(),
                "family", e.family(),
                "likelihood", e.likelihood(),
                "moves", e.parts().stream().map(part -> part(part, e.scale())).toList(),
                "covariates", e.covariates().stream().map(FitJson::covariate).toList(),
                "effects", e.effects().stream().map(FitJson::parameter).toList(),
                "covariance", e.covariance(),
                "weights", Json.object("attribute", w.attribute(), "relative", w.relative(), "factor", w.factor()),
                "pairs", e.size(),
                "logLikelihood", e.logLikelihood(),
                "integrationError", e.integrationError(),
                "converged", e.converged(),
                "obstacles", e.obstacles(),
                "cautions", e.cautions())));
    }

    static Fit read(Json root) {
        FitData estimates = checked(estimates(root));
        return root.get("moves").into(moves -> new Fit(estimates, null));
    }

    private static FitData estimates(Json root) {
        ConditionScale scale = root.get("scale").into(states -> ConditionScale.bestFirst(states.list(Json::text)));
        Json weights = root.get("weights");
        return new FitData(
                scale,
                root.get("family").constant(SojournFamily.class),
                root.get("likelihood").constant(EntryAssumption.class),
                root.get("moves")
                        .list(move -> new Part(
                                move.get("from").into(state -> scale.indexOf(state.text())),
                                move.get("to").into(state -> scale.indexOf(state.text())),
                                move.get("family").constant(SojournFamily.class),
                                move.get("parameters").list(FitJson::parameter))),
                root.get("covariates")
                        .list(c -> new Covariate(
                                c.get("name").text(),
                                c.get("centre").number(),
                                c.get("spread").number(),
                                c.get("levels").list(Json::text))),
                root.get("effects").list(FitJson::parameter),
                root.get("covariance").list(row -> row.list(Json::number)),
                new Weighting(
                        weights.get("attribute").text(),
                        weights.get("relative").flag(),
                        weights.get("factor").into(n -> Require.positive("The factor", n.number()))),
                root.get("pairs").into(n -> Require.positive("The number of pairs", n.number())),
                root.get("logLikelihood").number(),
                root.get("integrationError").number(),
                root.get("converged").flag(),
                root.get("obstacles").list(Json::text),
                root.get("cautions").list(Json::text));
    }

    private static FitData checked(FitData e) {
        int size = e.parameters().size();
        List<Part> parts = e.parts();
        require(!parts.isEmpty(), "/moves is empty.");
        require(
                parts.stream()
                        .allMatch(p -> p.parameters().stream()
                                .map(ParameterEstimate::name)
                                .toList()
                                .equals(p.family().parameters)),
                "In /moves, the parameters of a move are not those of its family.");
        require(
                parts.stream().allMatch(p -> p.family() == SojournFamily.EXPONENTIAL && p.from() != p.to())
                        || (parts.size() == e.scale().size() - 1
                                && IntStream.range(0, parts.size())
                                        .allMatch(k -> parts.get(k).from() == k
                                                && parts.get(k).to() == k + 1
                                                && parts.get(k).isMade())),
                "/moves is neither a chain nor all exponential.");
        require(
                e.covariates().stream().mapToInt(c -> c.subjects().size()).sum()
                        == e.effects().size(),
                "/effects does not match /covariates.");
        require(
                e.covariance().size() == size && e.covariance().stream().allMatch(row -> row.size() == size),
                "/covariance does not have a row and a column for each parameter.");
        return e;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new PatinaException(otherwise);
        }
    }

    private static Map<String, Object> part(Part part, ConditionScale scale) {
        return Json.object(
                "from", scale.state(part.from()),
                "to", scale.state(part.to()),
                "family", part.family(),
                "parameters", part.parameters().stream().map(FitJson::parameter).toList());
    }

    private static Map<String, Object> covariate(Covariate c) {
        return Json.object("name", c.name(), "centre", c.centre(), "spread", c.spread(), "levels", c.levels());
    }

    private static Map<String, Object> parameter(ParameterEstimate p) {
        Map<String, Object> fields = Json.object("subject", p.subject(), "name", p.name(), "status", p.status());
        if (p.status().determined()) {
            fields.put("estimate", p.estimate());
        }
        if (p.status().hasInterval()) {
            fields.put("standardError", p.standardError());
        }
        return fields;
    }

    private static ParameterEstimate parameter(Json json) {
        String subject = json.get("subject").text();
        String name = json.get("name").text();
        Status status = json.get("status").constant(Status.class);
        return new ParameterEstimate(
                subject,
                name,
                status,
                status.determined() ? json.get("estimate").number() : 0,
                status.hasInterval()
                        ? json.get("standardError").into(n -> Require.nonNegative("A standard error", n.number()))
                        : 0);
    }
}
