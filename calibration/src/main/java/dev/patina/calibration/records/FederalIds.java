package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.FhwaSheet;
import dev.patina.calibration.internal.fhwa.Nbi;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** An id in FHWA's files gains its state and loses its zeros. This finds the same bridge in an owner's own tables. */
final class FederalIds {
    /** Whether each opens with a state that the user did not name. */
    private final Map<String, Boolean> federal = new HashMap<>();

    void note(String id, boolean stateAdded) {
        federal.put(id, stateAdded);
    }

    /**
     * Gives each of the other spellings that of its bridge, if FHWA's files have it.
     *
     * @param stateOf the code of the state that an owner's table gives beside an id, or an empty text
     */
    void respell(List<String> spellings, UnaryOperator<String> stateOf) {
        if (federal.isEmpty() || federal.keySet().containsAll(spellings)) {
            return;
        }
        Map<List<String>, SortedSet<String>> bridges = new HashMap<>();
        federal.forEach((id, stateAdded) -> {
            for (int skipped = stateAdded ? 1 : 0; skipped >= 0; skipped--) {
                bridges.computeIfAbsent(parts(id, skipped), key -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
                        .add(id);
            }
        });
        spellings.replaceAll(id -> {
            String state = FhwaSheet.stateCode(stateOf.apply(id));
            String whole = Double.isNaN(Cells.number(state)) ? id : state + RowSelection.BETWEEN_PARTS + id;
            SortedSet<String> same = federal.containsKey(id) ? null : bridges.get(parts(whole, 0));
            if (same != null && same.size() > 1) {
                throw new PatinaException("The id '" + Cells.shown(id) + "' could be any of the bridges "
                        + Text.quoted(List.copyOf(same))
                        + " in FHWA's files. Give every row the state's code, in a column "
                        + Nbi.STATE + ".");
            }
            return same == null ? id : same.first();
        });
    }

    private static List<String> parts(String id, int skipped) {
        return Arrays.stream(id.split(RowSelection.BETWEEN_PARTS))
                .skip(skipped)
                .map(part -> FhwaSheet.withoutZeros(Cells.key(part)))
                .toList();
    }
}
