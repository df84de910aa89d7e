package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with a structure, and holds the checks that policies share. */
final class StructureCheck {
    final Structure structure;
    final Mistakes mistakes = new Mistakes();

    StructureCheck(Structure structure) {
        this.structure = structure;
    }

    static void run(Structure structure) {
        var check = new StructureCheck(structure);
        check.distinct(
                "components",
                structure.components().stream().map(Component::name).toList());
        double[] parts = {0};
        for (Component component : structure.components()) {
            String where = "Component '" + component.name() + "'";
            check.distinct(
                    "defects of '" + component.name() + "'",
                    component.defects().stream().map(Defect::name).toList());
            check.in(where, () -> parts[0] += check.instances(component));
            component.fields.beside.forEach(other -> check.in(where, () -> structure.component(other)));
            component.defects().forEach(defect -> check.defect(component, defect));
        }
        if (parts[0] > Structure.MOST_PARTS) {
            check.mistakes.add("The structure '" + structure.name() + "' has " + Text.exact(parts[0])
                    + " instances of components, and the limit is " + Structure.MOST_PARTS + ".");
        }
        check.mistakes.report("The structure '" + structure.name() + "'");
    }

    private double instances(Component component) {
        List<Component> line = structure.ancestry(component);
        String above = line.get(line.size() - 1).fields.parent;
        if (!above.isEmpty()) {
            throw new PatinaException("The hierarchy is circular: "
                    + line.stream().map(c -> "'" + c.name() + "' is part of ").collect(Collectors.joining()) + "'"
                    + above + "'.");
        }
        return line.stream().mapToDouble(c -> c.fields.count).reduce(1, (a, b) -> a * b);
    }

    private void defect(Component component, Defect defect) {
        String where = "Defect '" + defect.name() + "' of '" + component.name() + "'";
        Defect.Fields f = defect.fields;
        for (List<? extends Criterion.Case<?>> cases : List.of(f.variants, f.speeds, f.barriers)) {
            cases.forEach(c -> criterion(where, c.when(), component));
        }
        f.chances.forEach(table ->
                table.parents().forEach(parent -> in(where, () -> Lookup.defect(component, parent))));
        f.causes.forEach(cause -> in(where, () -> Lookup.defect(component, cause)));
        Set<String> seen = new HashSet<>();
        for (List<String> next = f.causes; seen.addAll(next); ) {
            next = component.defects().stream()
                    .filter(other -> seen.contains(other.name()))
                    .flatMap(other -> other.fields.causes.stream())
                    .toList();
        }
        if (seen.contains(defect.name())) {
            mistakes.add(where + ": its causes "
                    + Text.quoted(seen.stream().sorted().toList()) + " form a circle, so none could ever start.");
        }
    }

    void distinct(String kind, List<String> names) {
        Set<String> seen = new HashSet<>();
        names.stream()
                .filter(name -> !seen.add(name))
                .forEach(name -> mistakes.add("Two " + kind + " are named '" + name + "'. Rename one."));
    }

    void criterion(String where, Criterion criterion, @Nullable Component from) {
        criterion
                .node
                .terms()
                .forEach(term -> in(where, () -> {
                    if (term instanceof Criterion.In subject) {
                        for (Component component : structure.reached(subject, from)) {
                            ConditionScale scale = Lookup.scale(component, subject.defect());
                            subject.states().forEach(state -> in(where, () -> scale.indexOf(state)));
                        }
                    }
                }));
    }

    /** Runs a check, and keeps its complaint under a heading. */
    void in(String where, Runnable check) {
        try {
            check.run();
        } catch (PatinaException mistake) {
            mistakes.add(where + ": " + mistake.getMessage());
        }
    }
}
