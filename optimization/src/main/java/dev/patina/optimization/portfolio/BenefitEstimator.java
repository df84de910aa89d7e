package dev.patina.optimization.portfolio;

import dev.patina.internal.Parallel;
import dev.patina.internal.fleet.AssetEngine;
import dev.patina.internal.fleet.AssetKind;
import dev.patina.maintenance.RatedAsset;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleSupplier;

/**
 * What becomes of one kind of asset with one work or with none. Each figure is simulated when it is first asked for,
 * on fixed random numbers, so that a ranking rule is the same in every run. Thread-safe.
 */
final class BenefitEstimator {
    static final int BENEFIT_YEARS = 30;
    static final int RISK_YEARS = 10;

    private static final int LIVES = 2000;
    private static final int NO_WORK = -1;

    final AssetKind kind;
    private final int lives;
    /** A row of states for the risk, one for no work, and one for each work. */
    private final AtomicReferenceArray<Double> known;

    /** With many kinds each gets fewer lives, but 200 at least. */
    BenefitEstimator(AssetKind kind, int kinds) {
        this.kind = kind;
        lives = Math.max(LIVES / 10, Math.min(LIVES, 100 * LIVES / kinds));
        known = new AtomicReferenceArray<>((kind.works() + 2) * kind.states());
    }

    Need need(RatedAsset asset, int work, double unitCost, int state, int year, double yearsWaiting) {
        return new Need(
                asset,
                kind.action(work),
                unitCost,
                state,
                year,
                yearsWaiting,
                () -> conditionYears(NO_WORK, state) - conditionYears(work, state),
                () -> cached(state, () -> simulate(NO_WORK, state, RISK_YEARS).worst / (double) lives));
    }

    private double conditionYears(int work, int state) {
        return cached((work + 2) * kind.states() + state, () -> simulate(work, state, BENEFIT_YEARS).change / lives);
    }

    private double cached(int index, DoubleSupplier figure) {
        if (known.get(index) == null) {
            known.set(index, figure.getAsDouble());
        }
        return known.get(index);
    }

    private Sums simulate(int work, int state, double years) {
        var engine = new AssetEngine(kind, Parallel::checkInterrupt);
        var sums = new Sums(years);
        engine.listen(sums);
        for (int life = 0; life < lives; life++) {
            engine.start(0, life, state, 0, false, 0);
            if (work != NO_WORK) {
                engine.impose(work);
            }
            while (engine.run(years, years)) {
                engine.refuse();
            }
            sums.worst += engine.state() == kind.states() - 1 ? 1 : 0;
        }
        return sums;
    }

    private static final class Sums implements AssetEngine.Listener {
        private final double years;
        private double change;
        private int worst;

        Sums(double years) {
            this.years = years;
        }

        @Override
        public void moved(int from, int to, double time) {
            change += (to - from) * (years - time);
        }
    }
}
