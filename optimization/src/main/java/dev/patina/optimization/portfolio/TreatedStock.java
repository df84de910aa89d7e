package dev.patina.optimization.portfolio;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.internal.pricing.GainSelection;
import dev.patina.optimization.internal.pricing.LagrangianDual;
import dev.patina.optimization.internal.pricing.PlanObjective;
import dev.patina.optimization.internal.pricing.Prices;
import dev.patina.optimization.internal.pricing.TreatmentGains;
import dev.patina.optimization.internal.programme.CommitmentTable.Schedule;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.Funding.CommittedWork;
import dev.patina.optimization.internal.programme.OwnerKnowledge;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.Sections.ComponentModel;
import dev.patina.optimization.internal.programme.TreatmentRules;
import dev.patina.optimization.internal.programme.WorkSelection;
import dev.patina.optimization.internal.treatment.Treatment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inventory whose work is chosen once a year from a table of treatments. */
final class TreatedStock extends AssetStock {
    private static final long serialVersionUID = 1;
    private static final int BYTES_A_SECTION = 160;
    private static final int BYTES_A_PART = 72;
    /** The first year's choice is made again under so many of the drawn models. */
    private static final int MOST_DRAWS_TRIED = 50;

    final Sections sections;
    /** By section. */
    final long[] weights;

    TreatedStock(Sections sections) {
        super(sections.inventory, sections.size);
        this.sections = sections;
        weights = Arrays.stream(sections.size).mapToLong(this::weight).toArray();
    }

    /** The set of treatments that a budget may pay for. */
    long fundedBy(Budget budget) {
        long set = budget.treatments().isEmpty() ? -1 : 0;
        for (String name : budget.treatments()) {
            long named = IntStream.range(0, mostActions())
                    .filter(k -> Cells.key(name)
                                    .equals(Cells.key(sections.treatments.get(k).name()))
                            || Cells.key(name).equals(Cells.key(action(0, k))))
                    .mapToLong(k -> 1L << k)
                    .sum();
            if (named == 0) {
                throw new PatinaException("A budget is for '" + name + "', which is not among the treatments: "
                        + Text.quoted(kindsOfWork()) + ".");
            }
            set |= named;
        }
        return set;
    }

    private Schedule schedule(PortfolioSettings settings) {
        return settings.committed.on(sections, settings.years, settings.inflation);
    }

    private Funding funding(PortfolioSettings settings) {
        return funding(settings, schedule(settings));
    }

    private Funding funding(PortfolioSettings settings, Schedule schedule) {
        List<Funding.Source> sources = settings.budgets.stream()
                .map(budget -> new Funding.Source(
                        year -> budget.inYear(year + 1),
                        budget.carriesOver(),
                        fundedBy(budget),
                        settings.inspectionsInBudget && budget.treatments().isEmpty()))
                .toList();
        if (settings.inspectionsInBudget && sources.stream().noneMatch(Funding.Source::paysInspections)) {
            throw new PatinaException(
                    "Inspections are to be paid from the budget, but every budget is only for some treatments. Add a"
                            + " general one.");
        }
        var terms = new Funding.Terms(
                settings.years,
                settings.inflation,
                settings.discountRate,
                settings.inspectionYears,
                settings.inspectionCost);
        return new Funding(sections, sources, terms, schedule.works());
    }

    PlanObjective objective(PortfolioSettings settings, Funding funding) {
        Priority.Goal goal = Objects.requireNonNull(settings.goal);
        return new PlanObjective(
                sections,
                funding,
                goal.byState(inventory.scale()),
                goal.countsMoney(),
                settings.yearsBeyond(),
                settings.discountRate);
    }

    /** The settings with the prices of money, if the priority optimises, and with any rule that does better. */
    PortfolioSettings priced(PortfolioSettings settings, Execution execution) {
        Funding funding = funding(settings);
        if (!settings.priority.optimizes()) {
            return settings;
        }
        Prices prices = LagrangianDual.solve(sections, funding, objective(settings, funding));
        PortfolioSettings priced = CopyOnWrite.changed(settings, s -> s.prices = prices);
        return CopyOnWrite.changed(priced, s -> s.standIn = PilotComparison.betterRule(priced, execution));
    }

    private @Nullable TreatmentGains gains(PortfolioSettings settings, Funding funding, List<Deterioration> models) {
        Prices prices = settings.prices;
        return prices == null
                ? null
                : new TreatmentGains(sections, models, funding, objective(settings, funding), prices);
    }

    WorkSelection selection(
            PortfolioSettings settings, Funding funding, OwnerKnowledge known, @Nullable TreatmentGains gains) {
        return settings.chooser().optimizes()
                ? new GainSelection(sections, funding, known, Objects.requireNonNull(gains))
                : new RankedSelection(sections, funding, known, settings.chooser());
    }

    @Override
    Function<Runnable, LongFunction<double[]>> simulators(PortfolioSettings settings, AssetCounts counts) {
        Funding funding = funding(settings);
        TreatmentGains gains = gains(settings, funding, sections.fitted());
        return checkpoint -> new ProgrammeSimulator(settings, funding, gains, counts, checkpoint)::run;
    }

    @Override
    List<ListedWork> firstYear(PortfolioSettings settings) {
        Funding funding = funding(settings);
        var known = new OwnerKnowledge(sections, funding);
        Function<List<Deterioration>, WorkSelection> choose = models -> {
            Parallel.checkInterrupt();
            WorkSelection selection = selection(settings, funding, known, gains(settings, funding, models));
            selection.select(0);
            return selection;
        };
        WorkSelection selection = choose.apply(sections.fitted());
        List<long[]> drawn = settings.draws.stream()
                .limit(settings.chooser().optimizes() ? MOST_DRAWS_TRIED : 0)
                .map(models -> choose.apply(models).chosen)
                .toList();
        List<ListedWork> list = new ArrayList<>();
        for (CommittedWork work : funding.committed.get(0)) {
            list.add(listed(worstSection(work.asset()), work.treatment(), 1, work.cost(), Double.NaN, Double.NaN));
        }
        Set<List<Integer>> listed = new HashSet<>();
        IntStream.range(0, sections.count())
                .boxed()
                .flatMap(section -> treatments(selection.chosen[section]).mapToObj(k -> new int[] {section, k}))
                .sorted(Comparator.comparingDouble((int[] work) -> -selection.score(work[0], work[1]))
                        .thenComparingInt(work -> sections.tieRank[work[0]]))
                .filter(work -> listed.add(List.of(sections.asset[work[0]], work[1])))
                .forEachOrdered(work -> list.add(listed(selection, work[0], work[1], drawn)));
        return list;
    }

    private static IntStream treatments(long works) {
        return IntStream.iterate(first(works), k -> k < Long.SIZE, k -> first(works & -2L << k));
    }

    /** One line stands for a treatment on all sections of an asset. */
    private ListedWork listed(WorkSelection selection, int section, int k, List<long[]> drawn) {
        int asset = sections.asset[section];
        int[] treated = IntStream.range(sections.firstSection[asset], sections.firstSection[asset + 1])
                .filter(s -> (selection.chosen[s] >>> k & 1) != 0)
                .toArray();
        double cost =
                Arrays.stream(treated).mapToDouble(s -> selection.cost(s, k)).sum();
        double share = Arrays.stream(treated).mapToDouble(s -> sections.size[s]).sum()
                / sections.whole(section).size();
        double robustness = drawn.stream()
                .mapToDouble(chosen -> chosen[section] >>> k & 1)
                .average()
                .orElse(Double.NaN);
        return listed(section, k, share, cost, selection.score(section, k), robustness);
    }

    private ListedWork listed(int section, int k, double share, double cost, double score, double robustness) {
        Treatment treatment = sections.treatments.get(k);
        int state = sections.rules(section).stateFor(k, sections.rating, sections.firstPart[section]);
        return new ListedWork(
                sections.whole(section),
                treatment.component(),
                state,
                treatment.name(),
                share,
                cost,
                score,
                robustness);
    }

    @Override
    List<String> warnings(PortfolioSettings settings) {
        List<String> warnings = new ArrayList<>(sections.warnings);
        Schedule schedule = schedule(settings);
        warnings.addAll(schedule.warnings());
        Funding funding = funding(settings, schedule);
        List<String> unfunded = treatments(~funding.fundable)
                .filter(k -> k < mostActions())
                .mapToObj(k -> action(0, k))
                .distinct()
                .toList();
        if (!unfunded.isEmpty()) {
            warnings.add("No budget may pay for " + Text.quoted(unfunded) + ", so that work is never chosen.");
        }
        List<String> stale = ids(a -> Stream.concat(Stream.of(a), a.components().stream())
                .anyMatch(part -> OwnerKnowledge.isStale(inventory.start() - part.time(), settings.inspectionYears)));
        if (!stale.isEmpty()) {
            warnings.add("A rating that is over " + OwnerKnowledge.STALE_YEARS
                    + " years old and overdue orders no work until"
                    + " its asset is inspected again. Assets with such a rating: " + PortfolioWarnings.counted(stale)
                    + ".");
        }
        List<String> cut = ids(a -> a.components().size() > 1
                && a.components().stream().anyMatch(part -> !part.quantities().isEmpty()));
        if (!cut.isEmpty()) {
            warnings.add(
                    "An asset with quantities is planned in sections, so work on its other components, or on the whole, may"
                            + " be done and priced for a section alone. Such assets: " + PortfolioWarnings.counted(cut)
                            + ".");
        }
        Set<Integer> doneAtOnce =
                funding.committed.get(0).stream().map(CommittedWork::asset).collect(Collectors.toSet());
        List<String> waiting = PortfolioWarnings.ids(
                inventory, a -> funding.freeFrom[a] > 0 && !doneAtOnce.contains(a) && allowedNow(worstSection(a)) != 0);
        if (!waiting.isEmpty()) {
            warnings.add("Assets that could be treated now, but get no work until their committed project: "
                    + PortfolioWarnings.counted(waiting) + ".");
        }
        return warnings;
    }

    private List<String> ids(Predicate<RatedAsset> test) {
        return PortfolioWarnings.ids(
                inventory, a -> test.test(inventory.assets().get(a)));
    }

    private int worstSection(int asset) {
        return sections.firstSection[asset + 1] - 1;
    }

    /** The treatments that the table allows at a section's latest ratings. */
    private long allowedNow(int section) {
        return sections.rules(section).allowed(sections.rating, sections.firstPart[section]);
    }

    @Override
    boolean restIsAssumed(int asset) {
        int section = worstSection(asset);
        TreatmentRules rules = sections.rules(section);
        int offset = sections.firstPart[section];
        return treatments(allowedNow(section))
                .anyMatch(k -> IntStream.range(0, rules.parts())
                        .filter(part -> rules.covers(k, part))
                        .mapToObj(part -> sections.rated[offset + part])
                        .anyMatch((RatedAsset part) -> part.yearsInState() + inventory.start() - part.time()
                                < rules.treatments.get(k).terms().notWithin()));
    }

    @Override
    double[] ratedSizes() {
        double[] sizes = new double[sections.states()];
        for (int section = 0; section < sections.count(); section++) {
            sizes[sections.rules(section).worst(sections.rating, sections.firstPart[section])] +=
                    sections.size[section];
        }
        return sizes;
    }

    @Override
    int mostActions() {
        return sections.treatments.size();
    }

    @Override
    String action(int asset, int work) {
        return sections.treatments.get(work).label();
    }

    @Override
    List<String> kindsOfWork() {
        return sections.treatments.stream().map(Treatment::label).distinct().toList();
    }

    @Override
    List<ComponentModel> models() {
        return sections.models;
    }

    @Override
    double bytesAThread() {
        return (double) BYTES_A_SECTION * sections.count() + leastBytes();
    }

    @Override
    double leastBytes() {
        return (double) BYTES_A_PART * sections.rating.length;
    }
}
