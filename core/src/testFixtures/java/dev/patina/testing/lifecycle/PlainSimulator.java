package dev.patina.testing.lifecycle;

import static dev.patina.testing.lifecycle.PlainDefect.NEVER;

import dev.patina.testing.lifecycle.LifeFigures.Figure;
import dev.patina.testing.lifecycle.PlainCase.Part;
import dev.patina.testing.lifecycle.PlainCase.Treatment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Simulates a life event by event, by the rules of {@code docs/maintenance.md} and {@code docs/structures.md}.
 *
 * <p>It was written from those pages and not from the library's source. It uses no net, and none of the library's
 * distributions or statistics. Change it only to follow the manual. It leaves out sojourns of 0, and random times that
 * can be 0.
 */
public final class PlainSimulator {
    /** The one year of the profiles that is reported. */
    static final int PROFILE_YEAR = 4;

    private final PlainCase plain;
    private final SplittableRandom random;
    private final PlainInstance structure = new PlainInstance(null, null, 0);
    private final List<PlainDefect> defects = new ArrayList<>();
    private final List<PlainJob> jobs = new ArrayList<>();
    private final Map<String, Double> figures = new HashMap<>();
    private double now;
    private double nextInspection = NEVER;
    private int inspections;
    private double discountedInspections;

    private PlainSimulator(PlainCase plain, SplittableRandom random) {
        this.plain = plain;
        this.random = random;
        addBeneath(structure);
    }

    /** The figures of so many lives. */
    public static LifeFigures run(PlainCase plain, int lives, long seed) {
        var random = new SplittableRandom(seed);
        Map<String, double[]> sums = new HashMap<>();
        for (int life = 0; life < lives; life++) {
            new PlainSimulator(plain, random).live().forEach((name, value) -> {
                double[] sum = sums.computeIfAbsent(name, key -> new double[2]);
                sum[0] += value;
                sum[1] += value * value;
            });
        }
        Map<String, Figure> figures = new TreeMap<>();
        sums.forEach((name, sum) -> {
            double squares = Math.max(0, sum[1] - sum[0] * sum[0] / lives);
            figures.put(name, new Figure(sum[0] / lives, lives == 1 ? 0 : Math.sqrt(squares / (lives - 1))));
        });
        return new LifeFigures(lives, figures);
    }

    private void addBeneath(PlainInstance parent) {
        List<Treatment> byPrecedence = new ArrayList<>(plain.actions);
        byPrecedence.sort(Comparator.comparing(action -> action.preventive));
        for (Part part : plain.components) {
            if (!Objects.equals(part.partOf, parent.part == null ? null : parent.part.name)) {
                continue;
            }
            for (int position = 0; position < part.count; position++) {
                var instance = new PlainInstance(part, parent, position);
                part.defects.forEach(flaw -> instance.defects.put(flaw.name, new PlainDefect(flaw, instance, random)));
                for (Treatment action : byPrecedence) {
                    if (instance.is(action.on)) {
                        instance.jobs.put(action.name, new PlainJob(action, instance, byPrecedence.indexOf(action)));
                    }
                }
                defects.addAll(instance.defects.values());
                jobs.addAll(instance.jobs.values());
                addBeneath(instance);
            }
        }
    }

    private Map<String, Double> live() {
        chooseInterval();
        while (true) {
            defects.forEach(defect -> defect.startSojourns(now, random));
            double next = Math.min(nextEvent(), plain.years);
            measure(next - now);
            if (now <= PROFILE_YEAR && PROFILE_YEAR < next) {
                defects.forEach(defect -> add("condition in the profile", (double) defect.state / defects.size()));
                jobs.forEach(job -> add("totalCost in the profile " + job.action.name, job.cost));
            }
            if (next == plain.years) {
                return totals();
            }
            for (PlainDefect defect : defects) {
                defect.deteriorate(now, next);
            }
            now = next;
            noteWhatIsReached();
            round().endWork();
            round().run(job -> false);
            round().run(job -> job.action.every > 0 && now % job.action.every == 0);
            if (now == nextInspection) {
                inspect();
                round().run(PlainJob::followsInspections);
                chooseInterval();
            }
        }
    }

    private PlainRound round() {
        return new PlainRound(plain, jobs, now, random);
    }

    private double nextEvent() {
        double next = nextInspection;
        for (PlainDefect defect : defects) {
            next = Math.min(next, defect.nextMove(now));
            for (var protection : defect.instance.protections.values()) {
                next = Math.min(next, protection.suppressedUntil > now ? protection.suppressedUntil : NEVER);
                next = Math.min(next, protection.slowedUntil > now ? protection.slowedUntil : NEVER);
            }
        }
        for (PlainJob job : jobs) {
            double every = job.action.every;
            next = Math.min(next, every == 0 ? NEVER : every * (Math.floor(now / every) + 1));
            next = Math.min(next, Math.min(job.arrives, job.ends));
        }
        return next;
    }

    private void inspect() {
        inspections++;
        discountedInspections += plain.inspectionCost == 0 ? 0 : Math.pow(1 + plain.discountRate, -now);
        for (PlainDefect defect : defects) {
            double[][] matrix = plain.misrating.get(defect.flaw.name);
            defect.revealed =
                    matrix == null ? defect.state : PlainDefect.draw(matrix[defect.state], defect.state, random);
        }
    }

    private void chooseInterval() {
        if (plain.inspectEvery != null) {
            nextInspection = now
                    + structure
                            .first(plain.intervalWhen, true, plain.inspectEvery)
                            .draw(random);
        }
    }

    private void noteWhatIsReached() {
        plain.track.forEach((name, criterion) -> {
            if (structure.truly(criterion)) {
                figures.put("reached " + name, 1.0);
            }
        });
    }

    private void measure(double years) {
        noteWhatIsReached();
        for (PlainDefect defect : defects) {
            defect.years[defect.state] += years;
            defect.revealedYears[defect.revealed] += years;
        }
        plain.track.forEach((name, criterion) -> {
            add("years " + name, structure.truly(criterion) ? years : 0);
            add("years revealed " + name, structure.seemingly(criterion) ? years : 0);
        });
        Set<String> underWorks = new HashSet<>();
        for (PlainJob job : jobs) {
            if (job.ends != NEVER) {
                underWorks.add("years under works");
                underWorks.add("years under works " + job.action.on);
            }
        }
        underWorks.forEach(name -> add(name, years));
    }

    private Map<String, Double> totals() {
        add("inspections", inspections);
        add("totalCost", inspections * plain.inspectionCost);
        add("discountedCost", discountedInspections * plain.inspectionCost);
        for (PlainJob job : jobs) {
            add("count " + job.action.name, job.count);
            add("totalCost", job.cost);
            add("totalCost " + job.action.name, job.cost);
            add("discountedCost", job.discountedCost);
            add("discountedCost " + job.action.on, job.discountedCost);
        }
        for (PlainDefect defect : defects) {
            String component = defect.instance.part.name;
            int instances = structure.nearest(component).size();
            for (int state = 0; state < defect.flaw.states; state++) {
                String key = component + "." + defect.flaw.name + " in " + state;
                add("years " + key, defect.years[state] / instances);
                add("years revealed " + key, defect.revealedYears[state] / instances);
                add("meanCondition", state * defect.years[state] / plain.years / defects.size());
            }
        }
        return figures;
    }

    private void add(String figure, double amount) {
        figures.merge(figure, amount, Double::sum);
    }
}
