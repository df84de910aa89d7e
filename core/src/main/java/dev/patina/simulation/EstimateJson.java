package dev.patina.simulation;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import java.io.Serializable;

/** The figures of an estimate that JSON holds. One that is lacking is NaN. */
record EstimateJson(
        double mean, double standardError, double lower, double upper, double standardDeviation, long replications)
        implements Serializable {
    private static final JsonFormat FORMAT = new JsonFormat("patina-estimate", 1, "Estimate");

    static EstimateJson parse(String text) {
        return FORMAT.parse(text, Limits.standard(), json -> {
            var read = new EstimateJson(
                    json.get("mean").number(),
                    json.numberOrNan("standardError"),
                    json.numberOrNan("lower"),
                    json.numberOrNan("upper"),
                    json.numberOrNan("standardDeviation"),
                    json.get("replications").count(Long.MAX_VALUE));
            if (read.lower > read.upper || read.standardError < 0 || read.standardDeviation < 0) {
                throw new PatinaException("It has /lower above /upper, or a negative error or deviation.");
            }
            return read;
        });
    }

    String write() {
        return JsonFormat.result(
                FORMAT.name(),
                "mean",
                new Json.Brief(mean),
                "standardError",
                new Json.Brief(standardError),
                "lower",
                new Json.Brief(lower),
                "upper",
                new Json.Brief(upper),
                "standardDeviation",
                new Json.Brief(standardDeviation),
                "replications",
                replications);
    }
}
