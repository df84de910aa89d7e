package dev.patina.optimization.internal.programme;

import dev.patina.internal.Seeds;
import dev.patina.internal.fleet.ResidualSojourn;
import dev.patina.internal.fleet.ResidualSojourn.Exit;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.internal.treatment.Treatment.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The true state of every part in one future: a semi-Markov process whose clock stands during a suppression and runs slow
 * during a slowing, by the rules of a life cycle. For one thread.
 */
final class PartClocks {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    final int[] state;
    /** The time of the next move. */
    final double[] due;

    private final Sections sections;
    private final int[] model;
    private final int[] next;
    private final long[] random;
    private final double[] suppressedUntil;
    private final double[] slowedUntil;
    private final double[] speed;
    private List<Deterioration> models = List.of();
    /** By model and state. An exit's number is the state that it enters. */
    private ResidualSojourn[][] sojourns = {};

    PartClocks(Sections sections) {
        this.sections = sections;
        int parts = sections.rating.length;
        state = new int[parts];
        due = new double[parts];
        next = new int[parts];
        random = new long[parts];
        suppressedUntil = new double[parts];
        slowedUntil = new double[parts];
        speed = new double[parts];
        model = Arrays.stream(sections.type)
                .flatMap(type -> sections.types.get(type).models().stream().mapToInt(m -> m))
                .toArray();
    }

    /** Follows these models, in the order of {@link Sections#models}. */
    void follow(List<Deterioration> others) {
        if (!others.equals(models)) {
            models = others;
            sojourns = others.stream().map(PartClocks::sojourns).toArray(ResidualSojourn[][]::new);
        }
    }

    private static ResidualSojourn[] sojourns(Deterioration model) {
        return IntStream.range(0, model.scale().size())
                .mapToObj(from -> new ResidualSojourn(model.moves().stream()
                        .filter(move -> move.from() == from)
                        .map(move -> new Exit(move.to(), move.delay()))
                        .toList()))
                .toArray(ResidualSojourn[]::new);
    }

    /** Starts a part from its last rating, and lets it deteriorate unseen up to time 0. */
    void start(int part, long seed) {
        random[part] = Seeds.derive(seed, sections.key[part]);
        unprotect(part);
        RatedAsset rated = sections.rated[part];
        ResidualSojourn sojourn = sojourns[model[part]][sections.rating[part]];
        // Of quantities, only the rated state has a known time.
        boolean timed = rated.quantities().isEmpty()
                || sections.inventory.scale().indexOf(rated.rating()) == sections.rating[part];
        double age = sojourn.memoryless
                ? 0
                : timed && rated.entryKnown()
                        ? rated.yearsInState()
                        : sojourn.age(timed ? rated.yearsInState() : 0, uniform(part));
        enter(part, sections.rating[part], age, rated.time() - sections.inventory.start());
        while (due[part] < 0) {
            move(part);
        }
    }

    void move(int part) {
        enter(part, next[part], 0, due[part]);
    }

    void treat(int part, Treatment treatment, double now) {
        if (treatment.replaces()) {
            unprotect(part);
        }
        if (treatment.replaces() || treatment.to() < state[part]) {
            enter(part, treatment.to(), 0, now);
        }
        Terms terms = treatment.terms();
        if (terms.protects()) {
            double left = clockTime(part, now, due[part]);
            suppressedUntil[part] = Math.max(now, suppressedUntil[part]) + terms.suppressYears();
            if (terms.slowBy() > 0) {
                slowedUntil[part] = now + terms.slowYears();
                speed[part] = 1 - terms.slowBy();
            }
            due[part] = timeAfter(part, now, left);
        }
    }

    private void unprotect(int part) {
        suppressedUntil[part] = -NEVER;
        slowedUntil[part] = -NEVER;
        speed[part] = 1;
    }

    private void enter(int part, int entered, double age, double now) {
        state[part] = entered;
        double shortest = NEVER;
        for (Exit exit : sojourns[model[part]][entered].exits) {
            double delay = ResidualSojourn.remaining(exit.delay(), age, uniform(part));
            if (delay < shortest) {
                shortest = delay;
                next[part] = exit.transition();
            }
        }
        due[part] = timeAfter(part, now, shortest);
    }

    /** How far the part's own clock runs between two times. */
    private double clockTime(int part, double from, double to) {
        double begins = Math.min(to, Math.max(from, suppressedUntil[part]));
        double slowYears = Math.max(0, Math.min(to, slowedUntil[part]) - begins);
        return to - begins - (1 - speed[part]) * slowYears;
    }

    /** When the part's own clock will have run so far. */
    private double timeAfter(int part, double from, double clockYears) {
        double begins = Math.max(from, suppressedUntil[part]);
        double slowYears = Math.max(0, slowedUntil[part] - begins);
        return clockYears < speed[part] * slowYears
                ? begins + clockYears / speed[part]
                : begins + clockYears + (1 - speed[part]) * slowYears;
    }

    private double uniform(int part) {
        random[part] += Seeds.STEP;
        return Seeds.uniform(Seeds.mix(random[part]));
    }
}
