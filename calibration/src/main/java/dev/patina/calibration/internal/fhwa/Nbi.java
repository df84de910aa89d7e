package dev.patina.calibration.internal.fhwa;

import dev.patina.maintenance.ConditionScale;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of the columns: those of FHWA's delimited files, and the plain ones that every format gains. */
public final class Nbi {
    public static final String STATE = "STATE_CODE_001";
    public static final String STRUCTURE = "STRUCTURE_NUMBER_008";
    public static final String INSPECTED = "DATE_OF_INSPECT_090";
    /** An element's number, with that of its parent if it has one. */
    public static final String ELEMENT = "element";

    /** Ratings of 3 and less are too rare to be told apart in a fit. */
    public static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7", "6", "5", "4", "3|2|1|0");

    /** The scale of the column {@code condition}. */
    public static final ConditionScale CONDITIONS = ConditionScale.bestFirst("good", "fair", "poor");

    public static final List<String> COMPONENTS = List.of("deck", "superstructure", "substructure", "culvert");
    public static final List<String> QUANTITIES = List.of("CS1", "CS2", "CS3", "CS4");
    public static final List<String> ATTRIBUTES = List.of(
            "area", "nhs", "traffic", "detourKm", "yearBuilt", "yearRebuilt", "latitude", "longitude", "condition");

    static final List<String> RATINGS =
            List.of("DECK_COND_058", "SUPERSTRUCTURE_COND_059", "SUBSTRUCTURE_COND_060", "CULVERT_COND_062");
    static final String RECORD_TYPE = "RECORD_TYPE_005A";
    static final String LATITUDE = "LAT_016";
    static final String LONGITUDE = "LONG_017";
    static final String DETOUR = "DETOUR_KILOS_019";
    static final String BUILT = "YEAR_BUILT_027";
    static final String TRAFFIC = "ADT_029";
    static final String APPROACH_WIDTH = "APPR_WIDTH_MT_032";
    static final String LENGTH = "STRUCTURE_LEN_MT_049";
    static final String WIDTH = "DECK_WIDTH_MT_052";
    static final String SYSTEM = "HIGHWAY_SYSTEM_104";
    static final String REBUILT = "YEAR_RECONSTRUCTED_106";
    static final String TOTAL = "TOTALQTY";
    /** The columns of a table of elements, after the state and the structure. */
    static final List<String> OF_ELEMENTS = List.of("EN", "EPN", TOTAL, "CS1", "CS2", "CS3", "CS4");

    private Nbi() {}

    /** The component that a name stands for, if it is one of the {@link #COMPONENTS} or FHWA's column for one. */
    public static Optional<String> component(String name) {
        return IntStream.range(0, COMPONENTS.size())
                .filter(c -> Stream.of(COMPONENTS.get(c), RATINGS.get(c), "BC0" + (c + 1))
                        .anyMatch(name::equalsIgnoreCase))
                .mapToObj(COMPONENTS::get)
                .findFirst();
    }

    /** A measure as a cell, to a number of decimals; empty for NaN. */
    static String cell(double value, int decimals) {
        double unit = Math.pow(10, decimals);
        double rounded = Math.rint(value * unit) / unit;
        return !Double.isFinite(rounded)
                ? ""
                : rounded == (long) rounded ? Long.toString((long) rounded) : Double.toString(rounded);
    }
}
