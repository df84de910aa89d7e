package dev.patina.optimization.internal.treatment;

import static dev.patina.optimization.internal.treatment.TypedTable.mistake;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.fhwa.Nbi;
import dev.patina.calibration.internal.source.RecordsInput;
import dev.patina.internal.Lists;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Row;
import dev.patina.maintenance.ConditionScale;
import dev.patina.optimization.internal.treatment.Treatment.Terms;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The owner's table of treatments. Its ratings and components are still text, until {@link #on} meets a scale. */
public record TreatmentTable(List<Entry> entries, List<String> warnings) implements Serializable {
    /** A portfolio keeps a set of treatments in the bits of one number. */
    public static final int MOST_ROWS = Long.SIZE;

    static final String SLOW_BY = "slow_by";
    public static final List<String> COLUMNS = List.of(
            "treatment",
            "component",
            "in",
            "to",
            "cost",
            "setup_cost",
            "suppress_years",
            SLOW_BY,
            "slow_years",
            "at_most",
            "not_within",
            "source");

    private static final String NEW = "new";

    /** @param where the row, as messages name it */
    public record Entry(
            String where, String name, String component, List<String> in, String to, Terms terms, String source)
            implements Serializable {
        /** In the order of the {@link #COLUMNS}, blank where it has the default. */
        public List<Object> cells() {
            return List.of(
                    name,
                    component,
                    String.join("|", in),
                    to,
                    terms.cost(),
                    blankIfZero(terms.setUp()),
                    blankIfZero(terms.suppressYears()),
                    blankIfZero(terms.slowBy()),
                    blankIfZero(terms.slowYears()),
                    terms.atMost() == Integer.MAX_VALUE ? "" : terms.atMost(),
                    blankIfZero(terms.notWithin()),
                    source);
        }

        private static Object blankIfZero(double number) {
            return number == 0 ? "" : number;
        }
    }

    public static TreatmentTable read(RecordsInput input, @Nullable Charset encoding) {
        List<String> required = List.of("treatment", "in", "cost");
        var table = new TypedTable(
                input,
                encoding,
                required,
                COLUMNS.stream().filter(c -> !required.contains(c)).toList(),
                MOST_ROWS);
        if (table.rows().isEmpty()) {
            throw new PatinaException(table.source() + " has no treatments. Give it a row for each.");
        }
        var mistakes = new Mistakes();
        List<Entry> entries = new ArrayList<>();
        table.rows().forEach(row -> mistakes.check(() -> entries.add(entry(table, row))));
        mistakes.report(table.source());
        return new TreatmentTable(List.copyOf(entries), table.warnings());
    }

    private static Entry entry(TypedTable table, Row row) {
        String where = table.where(row);
        String name = table.filled(row, "treatment");
        List<String> in = Arrays.stream(table.filled(row, "in").split("\\|", -1))
                .map(String::strip)
                .toList();
        table.filled(row, "cost");
        double atMost = table.number(row, "at_most", Integer.MAX_VALUE);
        if (atMost != (int) atMost) {
            throw mistake(where, "at_most", Text.exact(atMost) + " is not a whole number of uses.");
        }
        var terms = new Terms(
                table.number(row, "cost", 0),
                table.number(row, "setup_cost", 0),
                table.number(row, "suppress_years", 0),
                table.number(row, SLOW_BY, 0),
                table.number(row, "slow_years", 0),
                (int) atMost,
                table.number(row, "not_within", 0));
        if (terms.slowBy() > 1) {
            throw mistake(where, SLOW_BY, "a share is at most 1. Write 40% or 0.4.");
        } else if (terms.slowBy() > 0 != terms.slowYears() > 0) {
            throw mistake(
                    where,
                    terms.slowBy() > 0 ? "slow_years" : SLOW_BY,
                    "a slowing needs both 'slow_by' and 'slow_years'. Give both, or neither.");
        } else if (table.text(row, "to").isEmpty() && !terms.protects()) {
            throw mistake(where, "to", "'" + name + "' has no effect. Give the rating that it leaves, or 'new'.");
        }
        return new Entry(
                where, name, table.text(row, "component"), in, table.text(row, "to"), terms, table.text(row, "source"));
    }

    /** The rows for one component and for the whole asset, all as rows for an asset that is rated as one piece. */
    public TreatmentTable forComponent(String component) {
        TreatmentTable own = within(List.of(component));
        return new TreatmentTable(
                own.entries.stream()
                        .map(e -> new Entry(e.where, e.name, "", e.in, e.to, e.terms, e.source))
                        .toList(),
                own.warnings);
    }

    public TreatmentTable forSize(double size) {
        return new TreatmentTable(
                entries.stream()
                        .map(e -> new Entry(e.where, e.name, e.component, e.in, e.to, e.terms.forSize(size), e.source))
                        .toList(),
                warnings);
    }

    /** The rows that name no component. */
    public TreatmentTable forWholeAsset() {
        List<Entry> whole = entries.stream().filter(e -> e.component.isEmpty()).toList();
        String left = Text.quoted(entries.stream()
                        .filter(e -> !e.component.isEmpty())
                        .map(e -> e.name + " (" + e.component + ")")
                        .distinct()
                        .toList())
                + ". To use them, plan a component by itself: forComponent() in Java, one --state in a command.";
        if (whole.isEmpty()) {
            throw new PatinaException(
                    "The asset is planned as one piece, but each treatment is for a component: " + left);
        }
        return whole.size() == entries.size()
                ? this
                : new TreatmentTable(
                        whole,
                        Lists.plus(
                                warnings,
                                "The asset is planned as one piece, so treatments of one component are not used: "
                                        + left));
    }

    /**
     * Leaves out, with a warning, a row that is sound but cannot be told on a scale that joins its ratings, as a fit's may.
     * Any other mistake is refused.
     */
    public TreatmentTable usableOn(ConditionScale scale) {
        List<Entry> kept = new ArrayList<>();
        List<String> all = new ArrayList<>(warnings);
        for (Entry entry : entries) {
            try {
                new TreatmentTable(Lists.plus(kept, entry), warnings).on(scale);
                kept.add(entry);
            } catch (PatinaException unusable) {
                on(ConditionScale.bestFirst(IntStream.range(0, scale.size())
                        .boxed()
                        .flatMap(state -> scale.ratings(state).stream())
                        .toList()));
                all.add(entry.where + ": '" + entry.name + "' is not used. The scale " + scale
                        + " joins its ratings, so it improves nothing or repeats an earlier row.");
            }
        }
        if (kept.isEmpty()) {
            throw new PatinaException("No treatment improves anything on the scale " + scale
                    + ", which joins their ratings. Add one that does.");
        }
        return new TreatmentTable(List.copyOf(kept), List.copyOf(all));
    }

    /**
     * The rows for these components, in their spelling, and for the whole asset. A row for another of the federal four is
     * left out with a warning, since one price list serves many selections of bridges. Any other name is a mistake.
     */
    public TreatmentTable within(Collection<String> components) {
        var mistakes = new Mistakes();
        List<Entry> kept = new ArrayList<>();
        List<String> left = new ArrayList<>();
        for (Entry e : entries) {
            Optional<String> component = e.component.isEmpty()
                    ? Optional.of("")
                    : components.stream().filter(c -> same(c, e.component)).findFirst();
            if (component.isPresent()) {
                kept.add(new Entry(e.where, e.name, component.get(), e.in, e.to, e.terms, e.source));
            } else if (!components.isEmpty() && Nbi.component(e.component).isPresent()) {
                left.add(e.name + " (" + e.component + ")");
            } else {
                mistakes.check(() -> {
                    throw mistake(
                            e.where,
                            "component",
                            "no asset has a component '" + e.component + "'. "
                                    + (components.isEmpty()
                                            ? "Each has one rating. Leave the cell blank, or say which component that"
                                                    + " rating is with forComponent()."
                                            : "The rated ones are " + Text.quoted(components) + "."));
                });
            }
        }
        mistakes.report("The table of treatments");
        String unused = "These treatments are for components that are not rated here, and are not used: "
                + Text.quoted(left) + ".";
        if (kept.isEmpty()) {
            throw new PatinaException(unused + " No other is left. Add one for " + Text.quoted(components) + ".");
        }
        return new TreatmentTable(List.copyOf(kept), left.isEmpty() ? warnings : Lists.plus(warnings, unused));
    }

    private static boolean same(String one, String other) {
        return Cells.key(Nbi.component(one).orElse(one))
                .equals(Cells.key(Nbi.component(other).orElse(other)));
    }

    /** The treatments on a scale, in the order of the rows. */
    public List<Treatment> on(ConditionScale scale) {
        var mistakes = new Mistakes();
        List<Treatment> treatments = new ArrayList<>();
        for (Entry entry : entries) {
            mistakes.check(() -> {
                Treatment added = treatment(entry, scale);
                if (treatments.stream()
                        .anyMatch(other -> other.label().equals(added.label())
                                && !Collections.disjoint(other.states(), added.states()))) {
                    throw mistake(
                            entry.where,
                            "in",
                            "an earlier row already gives '" + added.label() + "' for one of these states of the scale "
                                    + scale + ". Remove one, or rename it.");
                }
                treatments.add(added);
            });
        }
        mistakes.report("The table of treatments");
        return List.copyOf(treatments);
    }

    /** Its own warnings, and the ratings that the scale does not tell from better ones. */
    public List<String> warningsOn(ConditionScale scale) {
        List<String> all = new ArrayList<>(warnings);
        for (Entry entry : entries) {
            for (int state : treatment(entry, scale).states()) {
                String best = scale.ratings(state).get(0);
                if (entry.in.stream().noneMatch(rating -> matches(rating, best))) {
                    all.add(entry.where + ": '" + entry.name + "' is taken to apply in all of '" + scale.state(state)
                            + "', since those ratings are one state.");
                }
            }
        }
        return all;
    }

    private static Treatment treatment(Entry e, ConditionScale scale) {
        boolean replaces = e.to.equalsIgnoreCase(NEW);
        int to = replaces ? 0 : e.to.isEmpty() ? scale.size() - 1 : state(e, "to", e.to, scale);
        List<Integer> states = e.in.stream()
                .map(rating -> state(e, "in", rating, scale))
                .filter(state -> state > to || e.terms.protects())
                .distinct()
                .sorted()
                .toList();
        if (states.isEmpty()) {
            throw mistake(
                    e.where,
                    "to",
                    "'" + e.name + "' improves nothing, since '" + e.to + "' is no better than '"
                            + String.join("|", e.in) + "' on the scale " + scale + ", best first.");
        }
        return new Treatment(e.name, e.component, states, to, replaces, e.terms);
    }

    private static int state(Entry entry, String column, String rating, ConditionScale scale) {
        return scale.find(rating)
                .orElseGet(() -> IntStream.range(0, scale.size())
                        .filter(state -> scale.ratings(state).stream().anyMatch(own -> matches(rating, own)))
                        .findFirst()
                        .orElseThrow(() -> mistake(
                                entry.where,
                                column,
                                "'" + Cells.shown(rating) + "' is not a rating of the scale " + scale
                                        + ". Join several with a vertical bar, as in 4|3.")));
    }

    /** A spreadsheet may have written 7 as 7.0. */
    private static boolean matches(String typed, String rating) {
        return Cells.key(typed).equals(Cells.key(rating)) || Cells.number(typed) == Cells.number(rating);
    }
}
