package dev.patina.testing.lifecycle;

import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Sojourn;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * A structure under a policy, as open data. Each field is the setting of that name in the manual, and is null, empty or
 * 0 where it is not given. States are condition indices, and an array of chances has one for each state.
 */
public final class PlainCase {
    public double years;
    public double discountRate;
    public Sojourn sojourn = Sojourn.CONTINUE;
    public PlainVariate inspectEvery;
    public double inspectionCost;
    public Crew crew = Crew.AS_ORDERED;
    public final List<When<PlainVariate>> intervalWhen = new ArrayList<>();
    public final Map<String, double[][]> misrating = new LinkedHashMap<>();
    public final Map<String, PlainCriterion> track = new LinkedHashMap<>();
    public final List<Part> components = new ArrayList<>();
    public final List<Treatment> actions = new ArrayList<>();

    public record When<T>(PlainCriterion criterion, T value) {
        @Override
        public String toString() {
            return criterion + " -> " + value;
        }
    }

    public record Move(int from, int to, PlainVariate delay) {
        @Override
        public String toString() {
            return from + ">" + to + " after " + delay;
        }
    }

    /** A component. */
    public static final class Part {
        public String name;
        public int count = 1;
        public String partOf;
        public final List<String> beside = new ArrayList<>();
        public final List<Flaw> defects = new ArrayList<>();

        @Override
        public String toString() {
            return "\n  component " + settings(this, new Part());
        }
    }

    /** A defect. */
    public static final class Flaw {
        public String name;
        public int states;
        public final List<Move> moves = new ArrayList<>();
        public double[] startIn;
        public final List<When<List<Move>>> ratesWhen = new ArrayList<>();
        public final List<When<List<Move>>> sojournsWhen = new ArrayList<>();
        public final List<When<Double>> speedWhen = new ArrayList<>();
        public final List<When<Integer>> needs = new ArrayList<>();
        public String notBeyond;
        public final Map<String, Double> shortenedBy = new LinkedHashMap<>();

        @Override
        public String toString() {
            return "\n    defect " + settings(this, new Flaw());
        }
    }

    /** An action. */
    public static final class Treatment {
        public String name;
        public String on;
        public PlainCriterion when;
        public double every;
        public boolean preventive;
        public boolean alongside;
        public int atMost;
        public double notWithin;
        public double cost;
        public double setUpCost;
        public final List<When<Double>> costWhen = new ArrayList<>();
        public PlainVariate waits;
        public PlainVariate takes;
        public final List<When<PlainVariate>> takesWhen = new ArrayList<>();
        public final Map<String, double[]> restore = new LinkedHashMap<>();
        public boolean replaces;
        public PlainVariate suppressFor;
        public PlainVariate slowBy;
        public PlainVariate slowFor;
        public final List<String> protecting = new ArrayList<>();
        public final List<String> renews = new ArrayList<>();
        public final List<String> cancels = new ArrayList<>();
        public final List<When<String>> onNeighbours = new ArrayList<>();
        public boolean onNeighboursInNeed;
        public final List<When<String>> beneath = new ArrayList<>();

        @Override
        public String toString() {
            return "\n  action " + settings(this, new Treatment());
        }
    }

    public Part component(String name) {
        return components.stream().filter(c -> c.name.equals(name)).findAny().orElseThrow();
    }

    public Treatment action(String name) {
        return actions.stream().filter(a -> a.name.equals(name)).findAny().orElseThrow();
    }

    /** Only the settings that were given. */
    @Override
    public String toString() {
        return settings(this, new PlainCase());
    }

    private static String settings(Object given, Object defaults) {
        var text = new StringJoiner("; ");
        for (Field field : given.getClass().getFields()) {
            try {
                if (!Objects.equals(field.get(given), field.get(defaults))) {
                    text.add(field.getName() + " " + show(field.get(given)));
                }
            } catch (IllegalAccessException e) {
                throw new AssertionError(e);
            }
        }
        return text.toString();
    }

    private static String show(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + " " + show(entry.getValue()))
                    .toList()
                    .toString();
        }
        String text = Arrays.deepToString(new Object[] {value});
        return text.substring(1, text.length() - 1);
    }
}
