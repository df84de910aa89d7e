package dev.patina.calibration.internal.likelihood;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.internal.markov.JointStates;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.DefectNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rates of a defect network, and which of them drives each move between joint states. */
public final class DefectRates {
    private static final int MOST_STATES = 1024;
    private static final int MOST_RATES = 200;

    public final List<String> names;
    final List<ConditionScale> scales;
    public final JointStates joint;
    /** The condition index of each defect, by joint state. */
    public final List<List<Integer>> states;

    public final List<Rate> all = new ArrayList<>();
    /** By joint state and defect, the rate's index, or -1 in the defect's worst state. */
    final int[][] driving;

    private final List<List<String>> parents;
    /** By defect, its state, and the case of its parents' states. */
    private final int[][][] indices;

    public DefectRates(List<Rated> defects, List<Shared> shared) {
        names = defects.stream().map(Rated::name).toList();
        scales = defects.stream().map(defect -> defect.ratings().scale()).toList();
        parents = defects.stream().map(Rated::parents).toList();
        joint = jointStates(names);
        if (joint.count() > MOST_STATES) {
            throw new PatinaException(
                    "The defects have " + Text.exact(joint.count()) + " joint states, and a fit takes at most "
                            + MOST_STATES + ". Join ratings in their scales, or fit unrelated defects apart.");
        }
        states = joint.all();
        indices = new int[names.size()][][];
        shared.forEach(sharing -> position(sharing.defect()));
        Arrays.setAll(indices, d -> addRates(d, shared));
        if (all.size() > MOST_RATES) {
            throw new PatinaException("The defects have " + all.size() + " rates, and a fit takes at most " + MOST_RATES
                    + ". Give them fewer parents, or use sharing().");
        }
        driving = new int[states.size()][names.size()];
        for (int d = 0; d < names.size(); d++) {
            JointStates cases = jointStates(parents.get(d));
            for (int s = 0; s < states.size(); s++) {
                List<Integer> state = states.get(s);
                int given = cases.index(
                        parents.get(d).stream().map(p -> state.get(position(p))).toList());
                driving[s][d] = state.get(d) < indices[d].length ? indices[d][state.get(d)][given] : -1;
            }
        }
    }

    public int index(String defect, String state, List<String> given) {
        int d = position(defect);
        return indices[d][leavable(d, state)][caseOf(d, given)];
    }

    public DefectNetwork network(double[] values) {
        DefectNetwork.Builder network = DefectNetwork.builder();
        for (int d = 0; d < names.size(); d++) {
            network.defect(names.get(d), scales.get(d), parents.get(d).toArray(String[]::new));
            List<List<String>> cases = cases(d);
            for (int c = 0; c < cases.size(); c++) {
                int given = c;
                network.rates(
                        names.get(d),
                        cases.get(c),
                        Arrays.stream(indices[d])
                                .mapToDouble(row -> values[row[given]])
                                .toArray());
            }
        }
        return network.build();
    }

    private int[][] addRates(int d, List<Shared> shared) {
        List<String> own = parents.get(d);
        if (own.contains(names.get(d)) || Set.copyOf(own).size() < own.size()) {
            throw new PatinaException("The parents of '" + names.get(d)
                    + "' must be other defects, each named once, but are " + Text.quoted(own) + ".");
        }
        List<List<String>> cases = cases(d);
        int[][] groups = new int[scales.get(d).size() - 1][];
        Arrays.setAll(groups, state -> IntStream.range(0, cases.size()).toArray());
        for (Shared sharing : shared) {
            if (sharing.defect().equals(names.get(d))) {
                int[] row = groups[leavable(d, sharing.state())];
                List<Integer> joined = sharing.given().stream()
                        .map(given -> row[caseOf(d, own.size() > 1 ? List.of(given.split(",")) : List.of(given))])
                        .toList();
                Arrays.setAll(row, c -> joined.contains(row[c]) ? joined.get(0) : row[c]);
            }
        }
        int[][] found = new int[groups.length][cases.size()];
        for (int state = 0; state < groups.length; state++) {
            int[] row = groups[state];
            for (int group : Arrays.stream(row).distinct().toArray()) {
                int[] members = IntStream.range(0, row.length)
                        .filter(c -> row[c] == group)
                        .toArray();
                for (int member : members) {
                    found[state][member] = all.size();
                }
                String given = Arrays.stream(members)
                        .mapToObj(c -> String.join(", ", cases.get(c)))
                        .collect(Collectors.joining(" or "));
                String move = names.get(d) + ": " + scales.get(d).state(state) + " -> "
                        + scales.get(d).state(state + 1);
                all.add(new Rate(d, state, own.isEmpty() ? move : move + " given " + given));
            }
        }
        return found;
    }

    private JointStates jointStates(List<String> defects) {
        return new JointStates(
                defects.stream().map(name -> scales.get(position(name)).size()).toList());
    }

    /** The names of each combination of the states of a defect's parents. */
    private List<List<String>> cases(int d) {
        return jointStates(parents.get(d)).all().stream()
                .map(digits -> IntStream.range(0, digits.size())
                        .mapToObj(p -> parentScale(d, p).state(digits.get(p)))
                        .toList())
                .toList();
    }

    private ConditionScale parentScale(int d, int parent) {
        return scales.get(position(parents.get(d).get(parent)));
    }

    private int caseOf(int d, List<String> given) {
        if (given.size() != parents.get(d).size()) {
            throw new PatinaException("A rate of '" + names.get(d) + "' needs one state for each of the parents "
                    + parents.get(d) + ", but is given " + given + ".");
        }
        return jointStates(parents.get(d))
                .index(IntStream.range(0, given.size())
                        .mapToObj(p -> parentScale(d, p).indexOf(given.get(p)))
                        .toList());
    }

    private int leavable(int d, String state) {
        int index = scales.get(d).indexOf(state);
        if (index == scales.get(d).size() - 1) {
            throw new PatinaException(
                    "'" + state + "' is the worst state of '" + names.get(d) + "', so no rate leads out of it.");
        }
        return index;
    }

    private int position(String defect) {
        if (!names.contains(defect)) {
            throw Mistakes.unknown("The calibration", "defect", defect, names);
        }
        return names.indexOf(defect);
    }

    public record Rated(String name, Inspections ratings, List<String> parents) {}

    public record Shared(String defect, String state, List<String> given) {}

    /** A rate out of one state of one defect. */
    public record Rate(int defect, int state, String subject) {}
}
