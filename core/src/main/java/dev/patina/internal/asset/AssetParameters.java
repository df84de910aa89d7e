package dev.patina.internal.asset;

import dev.patina.distribution.Distribution;
import dev.patina.internal.Require;
import dev.patina.internal.asset.AssetModel.Choice;
import dev.patina.internal.asset.AssetModel.Slot;
import dev.patina.internal.asset.ComponentSpec.DefectSpec;
import dev.patina.internal.asset.ComponentSpec.MoveSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Names the costs, times and rates of an asset model, so that a study can vary them. A distribution goes by its mean. */
public final class AssetParameters {
    private final AssetModel model;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** @param changed gives the slot's new content */
    private record Entry(Slot<?> slot, double value, boolean cost, Function<Change, Object> changed) {}

    /**
     * A parameter's new value.
     *
     * @param factor the new value over the old. It scales a distribution, so equally likely models keep their differences.
     */
    public record Change(String name, double value, double factor) implements Serializable {}

    public AssetParameters(AssetModel model) {
        this.model = model;
        AssetModel.InspectionSpec inspection = model.structure().inspection();
        if (inspection != null) {
            cases("inspection interval", inspection.interval(), this::time);
            cost("inspection cost", inspection.cost());
        }
        model.structure().actions().forEach(this::action);
        for (ComponentSpec component : model.structure().components()) {
            for (DefectSpec defect : component.defects()) {
                defect(
                        (model.structure().components().size() > 1 ? component.name() + ": " : "")
                                + (component.defects().size() > 1 ? defect.name() + ": " : ""),
                        defect);
            }
        }
    }

    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        entries.forEach((name, entry) -> values.put(name, entry.value));
        return values;
    }

    /** The name must be one of {@link #values}. */
    public Change change(String name, double value) {
        Entry entry = Objects.requireNonNull(entries.get(name));
        String what = "The parameter '" + name + "'";
        return new Change(
                name,
                entry.cost ? Require.nonNegative(what, value) : Require.positive(what, value),
                value / entry.value);
    }

    /**
     * A change to a move that this model lacks leaves it as it is.
     *
     * @param size what the model's costs have been multiplied by
     */
    public static AssetModel apply(AssetModel model, double size, List<Change> changes) {
        if (changes.isEmpty()) {
            return model;
        }
        Map<String, Entry> entries = new AssetParameters(model).entries;
        List<Object> numbers = new ArrayList<>(model.numbers());
        for (Change change : changes) {
            Entry entry = entries.get(change.name);
            if (entry != null) {
                numbers.set(entry.slot.index(), entry.cost ? size * change.value : entry.changed.apply(change));
            }
        }
        return new AssetModel(model.structure(), List.copyOf(numbers));
    }

    private void action(ActionSpec action) {
        String name = action.name();
        cases("cost of " + name, action.cost(), this::cost);
        cost("set-up cost of " + name, action.setUpCost());
        time("wait for " + name, action.waiting());
        cases("duration of " + name, action.duration(), this::time);
        number("period of " + name, action.trigger().period());
        number("least time before " + name, action.trigger().notWithin());
        time("years suppressed by " + name, action.effects().suppression());
        ActionSpec.Slowing slowing = action.effects().slowing();
        time("years slowed by " + name, slowing == null ? null : slowing.years());
    }

    private void defect(String prefix, DefectSpec defect) {
        for (MoveSpec move : defect.moves()) {
            String between = " from " + defect.states().get(move.from()) + " to "
                    + defect.states().get(move.to());
            if (move.table() == null) {
                cases(prefix + "years" + between, move.delay(), this::time);
            } else {
                table(prefix + "factor on the rates" + between, move.table());
            }
        }
        for (int i = 0; i < defect.speeds().size(); i++) {
            number(prefix + "speed, case " + (i + 1), defect.speeds().get(i).value());
        }
    }

    private <T> void cases(String name, Choice<T> choice, BiConsumer<String, Slot<T>> add) {
        add.accept(name, choice.otherwise());
        for (int i = 0; i < choice.cases().size(); i++) {
            add.accept(name + ", case " + (i + 1), choice.cases().get(i).value());
        }
    }

    private void cost(String name, Slot<Double> slot) {
        add(name, new Entry(slot, model.get(slot), true, Change::value));
    }

    private void number(String name, @Nullable Slot<Double> slot) {
        if (slot != null) {
            add(name, new Entry(slot, model.get(slot), false, Change::value));
        }
    }

    private void time(String name, @Nullable Slot<Distribution> slot) {
        if (slot != null) {
            Distribution old = model.get(slot);
            add(name, new Entry(slot, old.mean(), false, change -> old.scaledBy(change.factor)));
        }
    }

    /** At f times the rate, a step is survived with the probability (1 - p)^f. */
    private void table(String name, ComponentSpec.MoveTable table) {
        boolean rates = model.get(table.step()) == 0;
        add(name, new Entry(table.values(), 1, false, change -> {
            Map<List<Integer>, Double> scaled = new HashMap<>(model.get(table.values()));
            scaled.replaceAll(
                    (states, old) -> rates ? old * change.factor : -Math.expm1(change.factor * Math.log1p(-old)));
            return Map.copyOf(scaled);
        }));
    }

    /** A time of 0 stands for a step that the model does not have. */
    private void add(String name, Entry entry) {
        if (entry.cost || entry.value > 0 && Double.isFinite(entry.value)) {
            String free = name;
            while (entries.putIfAbsent(free, entry) != null) {
                free += "'";
            }
        }
    }
}
