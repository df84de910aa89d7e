package dev.patina.calibration.internal.estimation;

import dev.patina.calibration.internal.likelihood.Forecaster;
import dev.patina.calibration.internal.panel.EntryAssumption;
import dev.patina.calibration.internal.panel.PanelData;
import dev.patina.calibration.records.History;
import java.util.List;

/** Forecasts of histories under one set of a fit's parameters. Thread safe. */
public final class HistoryForecasts {
    private final FitData fit;
    private final ParametricDraws.Draw draw;
    private final Forecaster forecaster;

    public HistoryForecasts(FitData fit, ParametricDraws.Draw draw) {
        this.fit = fit;
        this.draw = draw;
        forecaster = new Forecaster(fit.moves(draw, 1), fit.scale().size());
    }

    /** The chance of each state at a time, given the first {@code known} ratings. */
    public double[] forecast(History history, int known, double time) {
        PanelData.requireInspected(List.of(history.asset()), "A forecast of ratings, or a check by one,");
        EntryAssumption entry = fit.likelihood();
        double years = time - history.time(entry.first(known));
        return forecaster.forecast(entry.sequence(history, known), years, fit.speed(draw, c -> c.of(history.asset())));
    }
}
