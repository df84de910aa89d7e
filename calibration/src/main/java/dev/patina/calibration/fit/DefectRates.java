package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.fit.DefectCalibration.Rated;
import dev.patina.calibration.fit.DefectCalibration.Shared;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.DefectNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rates of a defect network, and which of them drives each move between joint states. A joint state is a number
 * whose digits are the condition indices, the last defect's being the lowest.
 */
final class DefectRates {
    private static final int MOST_STATES = 1024;
    private static final int MOST_RATES = 200;

    final List<String> names;
    final List<ConditionScale> scales;
    final int states;
    final int[] strides;
    final List<Rate> all = new ArrayList<>();
    /** By joint state and defect, the rate's index, or -1 in the defect's worst state. */
    final int[][] driving;

    private final List<List<String>> parents;
    /** By defect, its state, and the case of its parents' states. */
    private final int[][][] indices;

    DefectRates(List<Rated> defects, List<Shared> shared) {
        names = defects.stream().map(Rated::name).toList();
        scales = defects.stream().map(defect -> defect.ratings().scale()).toList();
        parents = defects.stream().map(Rated::parents).toList();
        double count = scales.stream().mapToDouble(ConditionScale::size).reduce(1, (a, b) -> a * b);
        if (count > MOST_STATES) {
            throw new PatinaException(
                    "The defects have " + Text.exact(count) + " joint states, and a fit takes at most " + MOST_STATES
                            + ". Join ratings in their scales, or fit unrelated defects apart.");
        }
        states = (int) count;
        strides = new int[names.size()];
        indices = new int[names.size()][][];
        shared.forEach(sharing -> position(sharing.defect()));
        for (int d = 0; d < strides.length; d++) {
            strides[d] = (d == 0 ? states : strides[d - 1]) / scales.get(d).size();
            indices[d] = addRates(d, shared);
        }
        if (all.size() > MOST_RATES) {
            throw new PatinaException("The defects have " + all.size() + " rates, and a fit takes at most " + MOST_RATES
                    + ". Give them fewer parents, or use sharing().");
        }
        driving = new int[states][names.size()];
        for (int s = 0; s < states; s++) {
            for (int d = 0; d < strides.length; d++) {
                int given = 0;
                for (String parent : parents.get(d)) {
                    given = given * scales.get(position(parent)).size() + digit(s, position(parent));
                }
                driving[s][d] = digit(s, d) < indices[d].length ? indices[d][digit(s, d)][given] : -1;
            }
        }
    }

    int digit(int state, int defect) {
        return state / strides[defect] % scales.get(defect).size();
    }

    int index(String defect, String state, List<String> given) {
        int d = position(defect);
        return indices[d][leavable(d, state)][caseOf(d, given)];
    }

    DefectNetwork network(double[] values) {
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
                    + "' must be other defects, each named once, but" + " are " + Text.quoted(own) + ".");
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

    private List<List<String>> cases(int d) {
        List<List<String>> cases = List.of(List.of());
        for (String parent : parents.get(d)) {
            List<List<String>> longer = new ArrayList<>();
            for (List<String> first : cases) {
                for (String state : scales.get(position(parent)).states()) {
                    longer.add(new ArrayList<>(first));
                    longer.get(longer.size() - 1).add(state);
                }
            }
            cases = longer;
        }
        return cases;
    }

    private int caseOf(int d, List<String> given) {
        if (given.size() != parents.get(d).size()) {
            throw new PatinaException("A rate of '" + names.get(d) + "' needs one state for each of the parents "
                    + parents.get(d) + ", but is given " + given + ".");
        }
        int index = 0;
        for (int i = 0; i < given.size(); i++) {
            ConditionScale scale = scales.get(position(parents.get(d).get(i)));
            index = index * scale.size() + scale.indexOf(given.get(i));
        }
        return index;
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

    /** A rate out of one state of one defect. */
    record Rate(int defect, int state, String subject) {}
}
