package dev.patina.optimization.portfolio;

import dev.patina.internal.Parallel;
import dev.patina.internal.fleet.AssetEngine;
import dev.patina.internal.fleet.AssetKind;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * What becomes of one kind of asset with one work or with none. Each figure is simulated when it is first asked for,
 * on fixed random numbers, so that a ranking rule is the same in every run. Thread-safe.
 */
final class BenefitEstimator {
    private static final int LIVES = 2000;
    private static final int BENEFIT_YEARS = 30;
    private static final int RISK_YEARS = 10;
    private static final int NO_WORK = -1;

    final AssetKind kind;
    private final int lives;
    private final AtomicReferenceArray<Double> conditionYears;
    private final AtomicReferenceArray<Double> chances;

    /** With many kinds each gets fewer lives, but 200 at least. */
    BenefitEstimator(AssetKind kind, int kinds) {
        this.kind = kind;
        lives = Math.max(LIVES / 10, Math.min(LIVES, 100 * LIVES / kinds));
        conditionYears = new AtomicReferenceArray<>((kind.works() + 1) * kind.states());
        chances = new AtomicReferenceArray<>(kind.states());
    }

    double gain(int work, int state) {
        return conditionYears(NO_WORK, state) - conditionYears(work, state);
    }

    double chanceOfWorst(int state) {
        Double known = chances.get(state);
        if (known == null) {
            known = simulate(NO_WORK, state, RISK_YEARS).worst / (double) lives;
            chances.set(state, known);
        }
        return known;
    }

    private double conditionYears(int work, int state) {
        int index = (work + 1) * kind.states() + state;
        Double known = conditionYears.get(index);
        if (known == null) {
            known = simulate(work, state, BENEFIT_YEARS).change / lives;
            conditionYears.set(index, known);
        }
        return known;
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
