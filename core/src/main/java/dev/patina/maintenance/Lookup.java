package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import java.util.List;
import java.util.function.Function;

/** Finds things by name. An empty name stands for the only one. */
final class Lookup {
    private Lookup() {}

    static <T> T named(List<T> all, Function<T, String> name, String wanted, String owner, String kind) {
        for (T item : all) {
            if (name.apply(item).equals(wanted) || (wanted.isEmpty() && all.size() == 1)) {
                return item;
            }
        }
        List<String> names = all.stream().map(name).toList();
        throw wanted.isEmpty() && !all.isEmpty()
                ? new PatinaException(owner + " has the " + kind + "s " + Text.quoted(names) + ". Say which is meant.")
                : Mistakes.unknown(owner, kind, wanted, names);
    }

    static ConditionScale scale(Component component, String defect) {
        return defect(component, defect).deterioration().scale();
    }

    static Defect defect(Component component, String wanted) {
        return named(component.defects(), Defect::name, wanted, "The component '" + component.name() + "'", "defect");
    }
}
