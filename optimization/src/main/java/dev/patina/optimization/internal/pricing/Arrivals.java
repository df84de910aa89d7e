package dev.patina.optimization.internal.pricing;

import dev.patina.internal.Parallel;
import dev.patina.optimization.internal.programme.EquivalentChain;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.Funding.CommittedWork;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.TreatmentRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The expected size with which the assets enter the decision processes. Most enter at the start. One with committed work
 * enters in the year after its last, since nothing is decided for it before.
 */
final class Arrivals {
    /** By process, year and joint state; empty for a year with none. */
    final double[][][] mass;
    /** What the objective counts for assets before they enter. */
    final double settled;

    private final Sections sections;
    private final PlanObjective objective;
    private final ProcessGrid grid;

    Arrivals(Sections sections, Funding funding, PlanObjective objective, ProcessGrid grid) {
        this.sections = sections;
        this.objective = objective;
        this.grid = grid;
        mass = new double[grid.processes.size()][funding.years + 1][0];
        Map<Integer, List<CommittedWork>> committed = new HashMap<>();
        double sum = 0;
        for (CommittedWork work :
                funding.committed.stream().flatMap(List::stream).toList()) {
            committed.computeIfAbsent(work.asset(), asset -> new ArrayList<>()).add(work);
            sum += objective.ofMoney(work.year()) * work.cost() / funding.priceLevel[work.year()];
        }
        for (int section = 0; section < sections.count(); section++) {
            Parallel.checkInterrupt(section);
            int asset = sections.asset[section];
            double[][] chances = atStart(section);
            for (int year = 0; year < funding.freeFrom[asset]; year++) {
                sum += liveThrough(section, year, chances, committed.getOrDefault(asset, List.of()));
            }
            enter(section, funding.freeFrom[asset], product(chances));
        }
        settled = sum;
    }

    private List<EquivalentChain> chains(int section) {
        return grid.processes.get(grid.node(section, 0)).chains();
    }

    private double[][] atStart(int section) {
        double[][] chances = new double[chains(section).size()][];
        Arrays.setAll(chances, c -> {
            int part = sections.firstPart[section] + c;
            return chains(section)
                    .get(c)
                    .over(sections.inventory.start() - sections.rated[part].time())[sections.rating[part]]
                    .clone();
        });
        return chances;
    }

    /** Does the year's committed work, moves the chances to its end, and returns what the objective counts then. */
    private double liveThrough(int section, int year, double[][] chances, List<CommittedWork> works) {
        TreatmentRules rules = sections.rules(section);
        for (int c = 0; c < chances.length; c++) {
            for (CommittedWork work : works) {
                int to = rules.treatments.get(work.treatment()).to();
                for (int state = to + 1; state < chances[c].length; state++) {
                    if (work.year() == year && rules.covers(work.treatment(), c)) {
                        chances[c][to] += chances[c][state];
                        chances[c][state] = 0;
                    }
                }
            }
            chances[c] = chains(section).get(c).after(chances[c], 1);
        }
        double[] joint = product(chances);
        double sum = 0;
        for (int state = 0; state < joint.length; state++) {
            sum += joint[state] * objective.ofState(grid.space(section).worst[state], year);
        }
        return sum * sections.size[section] * sections.importance[section];
    }

    private static double[] product(double[][] chances) {
        double[] joint = {1};
        for (double[] part : chances) {
            double[] wider = new double[joint.length * part.length];
            for (int state = 0; state < part.length; state++) {
                for (int i = 0; part[state] > 0 && i < joint.length; i++) {
                    wider[state * joint.length + i] = part[state] * joint[i];
                }
            }
            joint = wider;
        }
        return joint;
    }

    private void enter(int section, int year, double[] chances) {
        for (int corner = 0; corner < ProcessGrid.CORNERS; corner++) {
            double size = sections.size[section] * grid.weight(section, corner);
            double[][] byYear = mass[grid.node(section, corner)];
            byYear[year] = byYear[year].length == 0 ? new double[chances.length] : byYear[year];
            for (int joint = 0; size > 0 && joint < chances.length; joint++) {
                byYear[year][joint] += size * chances[joint];
            }
        }
    }
}
