package dev.patina.optimization.schedule;

import dev.patina.PatinaException;
import dev.patina.optimization.schedule.Schedule.Intervention;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows one bridge through its inspections and interventions (Orcesi and Cremona, 2010, section 3).
 *
 * <p>A branch holds the joint chances of its history and of each state, so its entries sum to its own chance. An
 * inspection splits each branch by the work it leads to. By default each state goes to the work that it calls for. The
 * tree is then linear, so its branches merge again after the work. As published, each new branch gets all the states in
 * the old proportions; its later chances are then products of those proportions, and the branches must stay apart.
 */
final class EventTree {
    /** As published, the tree has up to 5 to this power branches. */
    static final int MOST_PUBLISHED_DECISIONS = 6;

    /** {@code work} indexes the rules' works, and is past them for none. */
    private record Branch(double[] mass, int work) {}

    private final NetworkSettings rules;
    private final Bridge bridge;
    private final BridgeTrajectory course;
    private final int none;
    private final int worst;
    private List<Branch> branches = new ArrayList<>();
    private int year;

    private EventTree(NetworkSettings rules, Bridge bridge) {
        this.rules = rules;
        this.bridge = bridge;
        course = new BridgeTrajectory(rules, bridge.start.length);
        none = rules.works.size();
        worst = bridge.start.length - 1;
        branches.add(new Branch(bridge.start, none));
        course.shares[0] = bridge.start;
    }

    /** The interventions are the bridge's own, in order. */
    static BridgeTrajectory follow(NetworkSettings rules, Bridge bridge, List<Intervention> interventions) {
        if (rules.published
                && interventions.stream().filter(i -> i.work().isEmpty()).count() > MOST_PUBLISHED_DECISIONS) {
            throw new PatinaException("As published, the event tree of '" + bridge.name() + "' takes at most "
                    + MOST_PUBLISHED_DECISIONS + " inspections. Schedule fewer, or leave out asPublished().");
        }
        EventTree tree = new EventTree(rules, bridge);
        interventions.forEach(tree::intervene);
        tree.ageUntil(rules.years);
        return tree.course;
    }

    private void intervene(Intervention intervention) {
        if (intervention.work().isPresent()) {
            int index = rules.workNames().indexOf(intervention.work().get());
            branches.replaceAll(branch -> new Branch(branch.mass, index < 0 ? none : index));
        } else {
            ageUntil(Math.max(year, intervention.year() - rules.inspectionLeadYears));
            course.inspections[year] += 1 - rules.failureChance * course.shares[year][worst];
            split();
        }
        ageUntil(intervention.year());
        course.paid[year][rules.failureEvent()] = rules.failureChance * course.shares[year][worst];
        // A failure takes the place of the year's work, except in the published equation 12.
        double displaced = rules.published && intervention.work().isEmpty() ? 0 : rules.failureChance;
        course.decided[year] = new double[none];
        for (Branch branch : branches) {
            if (branch.work != none) {
                double chance = sum(branch.mass);
                course.decided[year][branch.work] += chance;
                course.paid[year][branch.work] += chance - displaced * branch.mass[worst];
            }
        }
        branches.replaceAll(branch -> branch.work == none
                ? branch
                : new Branch(times(branch.mass, rules.works.get(branch.work).matrix), none));
        if (!rules.published) {
            branches = new ArrayList<>(List.of(new Branch(total(), none)));
        }
    }

    private void split() {
        List<Branch> split = new ArrayList<>();
        for (Branch branch : branches) {
            double chance = sum(branch.mass);
            double[][] parts = new double[none + 1][worst + 1];
            double[] seen = new double[worst + 1];
            for (int state = 0; state <= worst; state++) {
                int found = state;
                Arrays.setAll(seen, s -> rules.published ? branch.mass[s] / chance : s == found ? 1 : 0);
                double[] chances = rules.strategy.chances(seen);
                for (int work = 0; work <= none; work++) {
                    parts[work][state] = chances[work] * branch.mass[state];
                }
            }
            for (int work = 0; work <= none; work++) {
                if (sum(parts[work]) > 0) {
                    split.add(new Branch(parts[work], work));
                }
            }
        }
        branches = split;
    }

    private void ageUntil(int until) {
        while (year < until) {
            year++;
            branches.replaceAll(branch -> new Branch(times(branch.mass, bridge.yearly), branch.work));
            course.shares[year] = total();
            if (!rules.published) {
                course.paid[year][rules.failureEvent()] = rules.failureChance * course.shares[year][worst];
            }
        }
    }

    private double[] total() {
        double[] total = new double[worst + 1];
        for (Branch branch : branches) {
            for (int state = 0; state <= worst; state++) {
                total[state] += branch.mass[state];
            }
        }
        return total;
    }

    static double[] times(double[] vector, double[][] matrix) {
        double[] product = new double[vector.length];
        for (int from = 0; from < vector.length; from++) {
            for (int to = 0; to < vector.length; to++) {
                product[to] += vector[from] * matrix[from][to];
            }
        }
        return product;
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
