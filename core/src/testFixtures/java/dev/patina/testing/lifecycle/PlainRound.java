package dev.patina.testing.lifecycle;

import static dev.patina.testing.lifecycle.PlainDefect.NEVER;

import dev.patina.maintenance.Crew;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** One round of work over the whole structure, step by step as under "The order of one instant" in the manual. */
final class PlainRound {
    private static final Comparator<PlainJob> BY_LEVEL = Comparator.comparingInt(job -> job.instance.level);
    private static final Comparator<PlainJob> TURNS = BY_LEVEL.thenComparing(
                    job -> job.action.onNeighbours.isEmpty() && !job.action.onNeighboursInNeed)
            .thenComparingInt(job -> job.instance.jobs.values().iterator().next().precedence);

    private final PlainCase plain;
    private final List<PlainJob> jobs;
    private final double now;
    private final SplittableRandom random;
    private final List<PlainJob> started = new ArrayList<>();
    /** The orders that a crew has made in this round. Those without a wait arrive in a further one. */
    private final Set<PlainJob> replanned = new HashSet<>();

    private boolean further;

    /** The jobs are in the order of their instances' numbers, and on each instance by precedence. */
    PlainRound(PlainCase plain, List<PlainJob> jobs, double now, SplittableRandom random) {
        this.plain = plain;
        this.jobs = jobs;
        this.now = now;
        this.random = random;
    }

    /** Orders what is called for among these, and lets every crew work that is then on site. */
    void run(Predicate<PlainJob> ofThisRound) {
        decide(ofThisRound);
        takeTurns();
        while (!replanned.isEmpty()) {
            further = true;
            replanned.clear();
            started.clear();
            takeTurns();
        }
    }

    private void takeTurns() {
        for (List<PlainJob> turns = arrived(); !turns.isEmpty(); turns = arrived()) {
            PlainJob job = visit(Collections.min(turns, TURNS));
            if (job != null) {
                job.pay(job.action.setUpCost, now, plain.discountRate);
                start(job);
                takeIn(job);
            }
        }
        endWork();
    }

    /** An order may drop one that stood in another's way, so the search starts again after each. */
    private void decide(Predicate<PlainJob> ofThisRound) {
        List<PlainJob> open = select(ofThisRound);
        for (int i = 0; i < open.size(); i++) {
            PlainJob job = open.get(i);
            if (job.arrives == NEVER && (job.action.when == null || job.instance.seemingly(job.action.when))) {
                double wait = drawWait(job);
                if (wait == 0 ? mayStartAtOnce(job) : job.mayStart(now)) {
                    job.order(now + wait);
                    open.removeIf(other ->
                            other == job || other.instance == job.instance && other.competes() && job.competes());
                    i = -1;
                }
            }
        }
    }

    /** The work that a crew does on finding the true states, or null if it leaves. */
    private PlainJob visit(PlainJob ordered) {
        ordered.arrives = NEVER;
        if (plain.crew == Crew.AS_ORDERED || !ordered.competes()) {
            return ordered;
        }
        PlainJob fitting = ordered.instance.jobs.values().stream()
                .filter(job -> job.competes() && job.instance.truly(job.action.when))
                .filter(job -> job == ordered || mayStartAtOnce(job))
                .findFirst()
                .orElse(ordered);
        if (fitting == ordered) {
            return ordered;
        }
        if (plain.crew == Crew.ADAPTS) {
            fitting.order(now);
            return fitting;
        }
        ordered.pay(ordered.action.setUpCost, now, plain.discountRate);
        ordered.instance.defects.values().forEach(defect -> defect.revealed = defect.state);
        if (fitting.arrives == NEVER) {
            fitting.order(now + drawWait(fitting));
            replanned.add(fitting);
        }
        return null;
    }

    private void takeIn(PlainJob first) {
        Queue<PlainJob> asked = new PriorityQueue<>(BY_LEVEL.thenComparingInt(job -> job.precedence));
        Set<PlainJob> named = new HashSet<>();
        for (PlainJob job : jobs) {
            if (first.instance.isBeside(job.instance)) {
                if (names(first.action.onNeighbours, job)) {
                    named.add(job);
                    asked.add(job);
                } else if (first.action.onNeighboursInNeed && job.competes() && job.instance.truly(job.action.when)) {
                    asked.add(job);
                }
            }
        }
        askBeneath(first, asked, named);
        while (!asked.isEmpty()) {
            PlainJob job = asked.remove();
            boolean served = started.stream().anyMatch(other -> other.instance == job.instance && other.competes());
            if (mayStartAtOnce(job) && (named.contains(job) || !served)) {
                job.order(now);
                start(job);
                askBeneath(job, asked, named);
            }
        }
    }

    private void askBeneath(PlainJob above, Queue<PlainJob> asked, Set<PlainJob> named) {
        for (PlainJob job : jobs) {
            if (names(above.action.beneath, job) && above.instance.tree.contains(job.instance)) {
                named.add(job);
                asked.add(job);
            }
        }
    }

    private static boolean names(List<PlainCase.When<String>> requests, PlainJob job) {
        return requests.stream()
                .anyMatch(when -> when.value().equals(job.action.name) && job.instance.truly(when.criterion()));
    }

    private void start(PlainJob job) {
        job.start(now, random);
        started.add(job);
    }

    /** All costs are read first. Then replacements take effect, and then the other actions. */
    void endWork() {
        List<PlainJob> ending = select(job -> job.ends == now);
        for (PlainJob job : ending) {
            job.pay(job.instance.first(job.action.costWhen, false, job.action.cost), now, plain.discountRate);
        }
        ending.sort(Comparator.comparing(job -> !job.action.replaces));
        ending.forEach(job -> job.takeEffect(now, plain.sojourn, random));
    }

    /** The same work starts at most once in an instant, unless a further round repeats it. */
    private boolean mayStartAtOnce(PlainJob job) {
        return (further || job.started != now) && job.mayStart(now);
    }

    private double drawWait(PlainJob job) {
        return job.action.waits == null ? 0 : job.action.waits.draw(random);
    }

    private List<PlainJob> arrived() {
        return select(job -> job.arrives == now && !replanned.contains(job));
    }

    private List<PlainJob> select(Predicate<PlainJob> wanted) {
        List<PlainJob> selected = new ArrayList<>(jobs);
        selected.removeIf(wanted.negate());
        return selected;
    }
}
