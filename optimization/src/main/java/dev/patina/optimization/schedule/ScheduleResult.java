package dev.patina.optimization.schedule;

import dev.patina.internal.Lists;
import dev.patina.report.Chart;
import dev.patina.report.Table;
import java.io.Serializable;
import java.util.List;

/** What a schedule leads to, in expectation. Instances are immutable and serializable. */
public final class ScheduleResult implements Serializable {
    private static final long serialVersionUID = 1;

    final BridgeNetwork network;
    private final Schedule schedule;
    private final List<BridgeTrajectory> courses;
    private final Costs owner;
    private final Costs users;
    private final List<String> warnings;

    ScheduleResult(BridgeNetwork network, Schedule schedule, List<BridgeTrajectory> courses) {
        this.network = network;
        this.schedule = schedule;
        this.courses = courses;
        NetworkSettings rules = network.rules;
        // By cause (inspection, repair, failure) and year.
        double[][] toOwner = new double[3][rules.years + 1];
        double[] toUsers = new double[rules.years + 1];
        double discount = 1;
        for (int year = 0; year <= rules.years; year++) {
            for (int bridge = 0; bridge < courses.size(); bridge++) {
                BridgeTrajectory course = courses.get(bridge);
                toOwner[0][year] += discount * course.inspections[year] * rules.ownerInspectionCost;
                toUsers[year] += discount * course.inspections[year] * rules.usersInspectionCost;
                double size = network.bridges().get(bridge).size;
                for (int event = 0; event <= rules.failureEvent(); event++) {
                    toOwner[event == rules.failureEvent() ? 2 : 1][year] +=
                            discount * course.paid[year][event] * size * rules.event(event).cost;
                }
            }
            discount /= 1 + rules.discountRate;
        }
        owner = new Costs(toOwner[0], toOwner[1], toOwner[2]);
        UserDelayCosts.Yearly delays = network.delayCosts.expected(courses);
        users = new Costs(toUsers, delays.works(), delays.failures());
        warnings = Lists.plusAll(network.warnings(), delays.warnings());
    }

    /** The schedule. */
    public Schedule schedule() {
        return schedule;
    }

    /** The owner's costs. */
    public Costs owner() {
        return owner;
    }

    /** The users' costs, over what they would pay on undisturbed roads. */
    public Costs users() {
        return users;
    }

    /** The cost to the community: the owner's and the users' together. */
    public double totalCost() {
        return owner.total() + users.total();
    }

    /** A condition indicator: the chance that a bridge is in any of these states in a year, before that year's work. */
    public double share(String bridge, int year, String... states) {
        return share(network.indexOf(bridge), Costs.checkYear(year, network.years()), network.indicesOf(states));
    }

    double share(int bridge, int year, int[] states) {
        double share = 0;
        for (int state : states) {
            share += courses.get(bridge).shares[year][state];
        }
        return Math.min(1, share); // Rounding must not carry a sum of chances past 1.
    }

    /** The chance that a bridge fails in a year. */
    public double failureProbability(String bridge, int year) {
        List<String> states = network.states();
        return network.rules.failureChance * share(bridge, year, states.get(states.size() - 1));
    }

    /** The chance that this work is the one decided on for a bridge in a year; 0 if there is no intervention. */
    public double workProbability(String bridge, int year, String work) {
        int index = network.indexOfWork(work);
        double[] decided = courses.get(network.indexOf(bridge)).decided[Costs.checkYear(year, network.years())];
        return decided.length == 0 ? 0 : decided[index];
    }

    /** The network's warnings, those of the larger sets of works in this schedule, and any error of sampling them. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each intervention, with its work or the chance of each. */
    public Table table() {
        return new ScheduleViews(this).table();
    }

    /** The expected costs by party and cause. */
    public Table costTable() {
        return new ScheduleViews(this).costTable();
    }

    /** Each bridge's interventions in time, marked by their work. */
    public Chart chart() {
        return new ScheduleViews(this).chart();
    }

    /** For each bridge, the {@link #share} of these states over time. */
    public Chart indicatorChart(String... states) {
        return new ScheduleViews(this).indicatorChart(states);
    }

    /** The owner's and the users' cumulative costs over time. */
    public Chart costChart() {
        return new ScheduleViews(this).costChart();
    }

    @Override
    public String toString() {
        return table() + "\n\n" + costTable() + (warnings.isEmpty() ? "" : "\n" + String.join("\n", warnings));
    }
}
