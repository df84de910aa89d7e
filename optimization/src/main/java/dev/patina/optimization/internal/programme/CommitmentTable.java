package dev.patina.optimization.internal.programme;

import static dev.patina.optimization.internal.treatment.TypedTable.mistake;

import dev.patina.calibration.internal.source.RecordsInput;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.Row;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.programme.Funding.CommittedWork;
import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.internal.treatment.TreatmentTable;
import dev.patina.optimization.internal.treatment.TypedTable;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The owner's committed projects, as text, and how they meet an inventory. */
public record CommitmentTable(List<Entry> entries, List<String> warnings) implements Serializable {
    public static final CommitmentTable NONE = new CommitmentTable(List.of(), List.of());

    private static final int MOST_ROWS = 100_000;
    /** What FHWA's ids have before the structure's number, and what a spreadsheet drops. */
    private static final Pattern PREFIX = Pattern.compile("^(\\d{1,2} / )?0*");

    /** @param cost NaN if the price list gives it */
    public record Entry(String where, String asset, int year, String treatment, String component, double cost)
            implements Serializable {}

    /** The projects within a plan's years, with what a reader must know of the rest. */
    public record Schedule(List<CommittedWork> works, List<String> warnings) {}

    public static CommitmentTable read(RecordsInput input, @Nullable Charset encoding) {
        var table = new TypedTable(
                input, encoding, List.of("asset", "year", "treatment"), List.of("component", "cost"), MOST_ROWS);
        var mistakes = new Mistakes();
        List<Entry> entries = new ArrayList<>();
        for (Row row : table.rows()) {
            mistakes.check(() -> {
                double year = Cells.number(table.filled(row, "year"));
                if (year != (int) year) {
                    throw mistake(
                            table.where(row), "year", "'" + Cells.shown(table.text(row, "year")) + "' is not a year.");
                }
                entries.add(new Entry(
                        table.where(row),
                        table.filled(row, "asset"),
                        (int) year,
                        table.filled(row, "treatment"),
                        table.text(row, "component"),
                        table.number(row, "cost", Double.NaN)));
            });
        }
        mistakes.report(table.source());
        return new CommitmentTable(List.copyOf(entries), table.warnings());
    }

    /** Finds each project's asset, year and treatment, and prices it. Years count from 0 in the result. */
    public Schedule on(Sections sections, int years, double inflation) {
        Map<String, List<Integer>> byNumber = new HashMap<>();
        List<RatedAsset> assets = sections.inventory.assets();
        for (int a = 0; !entries.isEmpty() && a < assets.size(); a++) {
            byNumber.computeIfAbsent(number(assets.get(a).id()), id -> new ArrayList<>())
                    .add(a);
        }
        int firstYear = sections.inventory.firstYear();
        var mistakes = new Mistakes();
        Map<List<Integer>, List<CommittedWork>> visits = new LinkedHashMap<>();
        List<String> late = new ArrayList<>();
        List<String> early = new ArrayList<>();
        for (Entry entry : entries) {
            mistakes.check(() -> {
                int asset = asset(entry, assets, byNumber.getOrDefault(number(entry.asset), List.of()));
                int treatment = treatment(entry, sections, sections.firstSection[asset]);
                int year = year(entry, firstYear, years);
                if (year < 0 || year >= years) {
                    (year < 0 ? early : late).add(entry.asset);
                }
                List<CommittedWork> visit =
                        visits.computeIfAbsent(List.of(asset, Math.max(0, year)), key -> new ArrayList<>());
                if (visit.stream().anyMatch(work -> work.treatment() == treatment)) {
                    throw mistake(entry.where, "treatment", "an earlier row commits the same work. Give it once.");
                }
                visit.add(new CommittedWork(asset, Math.max(0, year), treatment, entry.cost));
            });
        }
        mistakes.report("The table of committed work");
        List<String> all = new ArrayList<>(warnings);
        if (!early.isEmpty()) {
            all.add("Work that is committed for " + (firstYear - 1) + " is taken to be still undone, and is paid in "
                    + firstYear + ", the plan's first year: that on " + Text.quoted(early) + ".");
        }
        if (!late.isEmpty()) {
            all.add("Work that is committed for after " + (firstYear + years - 1) + ", the plan's last year, has no"
                    + " effect on it: that on " + Text.quoted(late) + ".");
        }
        return new Schedule(
                visits.values().stream()
                        .filter(visit -> visit.get(0).year() < years)
                        .flatMap(visit -> priced(visit, sections, inflation).stream())
                        .toList(),
                all);
    }

    private static String number(String id) {
        return PREFIX.matcher(Cells.key(id)).replaceFirst("");
    }

    private static int asset(Entry entry, List<RatedAsset> assets, List<Integer> alike) {
        List<Integer> exact = alike.stream()
                .filter(a -> Cells.clean(assets.get(a).id()).equals(entry.asset))
                .toList();
        // An id with its state never stands for another state's bridge.
        List<Integer> found = exact.isEmpty()
                ? alike.stream()
                        .filter(a -> !entry.asset.contains(" / ")
                                || assets.get(a)
                                        .id()
                                        .startsWith(entry.asset.substring(0, entry.asset.indexOf(" / ") + 3)))
                        .toList()
                : exact;
        if (found.size() != 1) {
            throw mistake(
                    entry.where,
                    "asset",
                    found.isEmpty()
                            ? "the inventory has no asset '" + Cells.shown(entry.asset) + "'. Its ids are like '"
                                    + assets.get(0).id() + "'."
                            : "'" + entry.asset + "' could be any of "
                                    + Text.quoted(found.stream()
                                            .map(a -> assets.get(a).id())
                                            .toList()) + ".");
        }
        return found.get(0);
    }

    /** A year is a calendar year, or else counts the plan's years from 1. */
    private static int year(Entry entry, int firstYear, int years) {
        boolean counted = entry.year >= 1 && entry.year < firstYear - 1000;
        if (counted && entry.year < 100 && Math.floorMod(entry.year - firstYear + 1, 100) <= years) {
            throw mistake(
                    entry.where,
                    "year",
                    entry.year + " could be a calendar year, or a year of the plan. Write the calendar year in full.");
        } else if (!counted && entry.year < firstYear - 1) {
            throw mistake(
                    entry.where,
                    "year",
                    entry.year + " is before the plan, which begins in " + firstYear + ". Remove work that is done.");
        }
        return entry.year - (counted ? 1 : firstYear);
    }

    /** Of several rows with the name, it is the one whose states are nearest to the latest rating. */
    private static int treatment(Entry entry, Sections sections, int section) {
        TreatmentRules rules = sections.rules(section);
        List<Treatment> all = rules.treatments;
        List<Integer> own =
                IntStream.range(0, all.size()).filter(rules::has).boxed().toList();
        List<Integer> named = own.stream()
                .filter(k -> Stream.of(all.get(k).name(), all.get(k).label())
                        .map(Cells::key)
                        .anyMatch(Cells.key(entry.treatment)::equals))
                .filter(k -> entry.component.isEmpty()
                        || TreatmentTable.same(entry.component, sections.writtenComponents.get(k)))
                .toList();
        if (named.isEmpty()) {
            throw mistake(
                    entry.where,
                    "treatment",
                    "asset '" + entry.asset + "' has no treatment '" + Cells.shown(entry.treatment) + "'"
                            + (entry.component.isEmpty() ? "" : " of '" + entry.component + "'") + ". It has "
                            + Text.quoted(own.stream()
                                    .map(k -> all.get(k).label())
                                    .distinct()
                                    .toList()) + ".");
        }
        List<String> labels =
                named.stream().map(k -> all.get(k).label()).distinct().toList();
        // A blank component means the whole asset, if there is such a treatment.
        String label =
                labels.size() == 1 ? labels.get(0) : all.get(named.get(0)).name();
        if (!labels.contains(label)) {
            throw mistake(entry.where, "component", "say which of " + Text.quoted(labels) + " is meant.");
        }
        return named.stream()
                .filter(k -> all.get(k).label().equals(label))
                .min(Comparator.comparingInt(k -> all.get(k).states().stream()
                        .mapToInt(state ->
                                Math.abs(state - rules.stateFor(k, sections.rating, sections.firstPart[section])))
                        .min()
                        .orElseThrow()))
                .orElseThrow();
    }

    /** The works of one asset and year that have no cost of their own share the dearest of their set-up costs. */
    private static List<CommittedWork> priced(List<CommittedWork> visit, Sections sections, double inflation) {
        int section = sections.firstSection[visit.get(0).asset()];
        TreatmentRules rules = sections.rules(section);
        long unpriced = visit.stream()
                .filter(work -> Double.isNaN(work.cost()))
                .mapToLong(work -> 1L << work.treatment())
                .sum();
        List<CommittedWork> priced = new ArrayList<>();
        for (CommittedWork work : visit) {
            int k = work.treatment();
            double cost = Double.isNaN(work.cost())
                    ? Math.pow(1 + inflation, work.year())
                            * (rules.unitCost(k) * sections.whole(section).size()
                                    + (rules.dearestSetUp(unpriced) == k ? rules.setUp(k) : 0))
                    : work.cost();
            priced.add(new CommittedWork(work.asset(), work.year(), k, cost));
        }
        return priced;
    }
}
