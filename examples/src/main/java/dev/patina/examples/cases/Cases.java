package dev.patina.examples.cases;

import dev.patina.PatinaException;
import dev.patina.maintenance.LifeCycle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The published life cycles, by the names that the commands take. */
public final class Cases {
    private static final Map<String, Supplier<LifeCycle>> ALL = new TreeMap<>(Map.ofEntries(
            Map.entry("deck-1", Decks::repairEarly),
            Map.entry("deck-2", Decks::repairAndPatch),
            Map.entry("deck-3", Decks::repairPatchAndPaint),
            Map.entry("deck-4", Decks::repairLate),
            Map.entry("bearing-1", Bearings::replace),
            Map.entry("bearing-2", Bearings::replaceAndRepair),
            Map.entry("bearing-3", Bearings::replaceRepairAndService),
            Map.entry("cladding-1", Claddings::major),
            Map.entry("cladding-2", Claddings::majorAndMinor),
            Map.entry("cladding-3", Claddings::majorMinorAndCleaning),
            Map.entry("steel-girder-0", SteelGirder::doNothing),
            Map.entry("steel-girder-1", () -> SteelGirder.repaintEvery(5)),
            Map.entry("steel-girder-2", () -> SteelGirder.repaintEvery(10)),
            Map.entry("steel-girder-3", SteelGirder::repaintWhenWorn),
            Map.entry("steel-girder-4", SteelGirder::neverRepaint),
            Map.entry("concrete-girder", ConcreteGirder::lifeCycle),
            Map.entry("bridge", () -> WholeBridge.withGirders(24))));

    private Cases() {}

    /** The names, in alphabetical order. */
    public static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    /** One case, as it was published. */
    public static LifeCycle named(String name) {
        Supplier<LifeCycle> found = ALL.get(name.toLowerCase(Locale.ROOT));
        if (found == null) {
            throw new PatinaException(
                    "There is no case '" + name + "'. The cases are " + String.join(", ", names()) + ".");
        }
        return found.get();
    }
}
