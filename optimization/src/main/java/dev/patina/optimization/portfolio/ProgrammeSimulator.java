package dev.patina.optimization.portfolio;

import static dev.patina.optimization.internal.programme.TreatmentRules.first;

import dev.patina.optimization.internal.pricing.PlanObjective;
import dev.patina.optimization.internal.pricing.TreatmentGains;
import dev.patina.optimization.internal.programme.Funding;
import dev.patina.optimization.internal.programme.Funding.CommittedWork;
import dev.patina.optimization.internal.programme.InventoryFuture;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.optimization.internal.programme.TreatmentRules;
import dev.patina.optimization.internal.programme.WorkSelection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs replications of a portfolio with treatments on one thread. At the start of each year work is chosen from the latest
 * ratings and done; then the assets live through the year. Years count from 0 here.
 */
final class ProgrammeSimulator {
    private final PortfolioSettings settings;
    private final TreatedStock stock;
    private final Sections sections;
    private final Funding funding;
    private final @Nullable PlanObjective objective;
    private final @Nullable TreatmentGains gains;
    private final InventoryFuture future;
    private final WorkSelection selection;
    private final YearlyFigures figures;
    private final AssetCounts counts;
    private final AssetTally[] tallies;
    private final Runnable checkpoint;
    /** By treatment: its kind of work, and the most that any year's budgets hold for it. */
    private final int[] kind;

    private final double[] largest;
    private int year;
    private double spent;

    ProgrammeSimulator(
            PortfolioSettings settings,
            Funding funding,
            @Nullable TreatmentGains gains,
            AssetCounts counts,
            Runnable checkpoint) {
        this.settings = settings;
        this.funding = funding;
        this.gains = gains;
        this.counts = counts;
        this.checkpoint = checkpoint;
        stock = settings.treated("A yearly programme");
        sections = stock.sections;
        objective = gains == null ? null : stock.objective(settings, funding);
        future = new InventoryFuture(sections, funding);
        selection = stock.selection(settings, funding, future.known, gains);
        figures = new YearlyFigures(settings);
        tallies = IntStream.range(0, stock.size()).mapToObj(AssetTally::new).toArray(AssetTally[]::new);
        List<String> kinds = stock.kindsOfWork();
        kind = sections.treatments.stream()
                .mapToInt(t -> kinds.indexOf(t.label()))
                .toArray();
        largest = IntStream.range(0, kind.length)
                .mapToDouble(k -> funding.largestFor(k, false))
                .toArray();
    }

    /** Returns the row of {@link YearlyFigures}. */
    double[] run(long replication) {
        figures.open();
        future.start(settings.seed, replication, settings.modelsOf(replication));
        for (int section = 0; section < sections.count(); section++) {
            turnTo(section);
            figures.startsIn(future.state(section));
            tallies[sections.asset[section]].reset();
        }
        for (year = 0; year < settings.years; year++) {
            checkpoint.run();
            spent = 0;
            selection.select(year);
            funding.committed.get(year).forEach(this::doCommitted);
            for (int asset = 0; asset < tallies.length; asset++) {
                bookBacklog(asset);
                for (int section = sections.firstSection[asset];
                        section < sections.firstSection[asset + 1];
                        section++) {
                    live(section);
                }
            }
            closeYear();
        }
        figures.addTotal(YearlyFigures.DISCOUNTED_COST, funding.discountedInspections);
        for (int section = 0; gains != null && section < sections.count(); section++) {
            figures.addTotal(YearlyFigures.OBJECTIVE, gains.atHorizon(section, future.states()));
        }
        return figures.close();
    }

    private void turnTo(int section) {
        figures.turnTo(sections.size[section], stock.weights[section]);
    }

    private void doCommitted(CommittedWork work) {
        int asset = work.asset();
        pay(asset, work.treatment(), work.cost());
        for (int section = sections.firstSection[asset]; section < sections.firstSection[asset + 1]; section++) {
            turnTo(section);
            future.treat(section, 1L << work.treatment(), true, year, figures);
        }
    }

    /** The backlog is the work that is due on the parts that get none. */
    private void bookBacklog(int asset) {
        TreatmentRules rules = sections.rules(sections.firstSection[asset]);
        long funded = 0;
        long unfunded = 0;
        double backlog = 0;
        for (int section = sections.firstSection[asset]; section < sections.firstSection[asset + 1]; section++) {
            long waiting = rules.due(future.known.possible(section, year)) & ~rules.rivals(selection.chosen[section]);
            int[] since = future.known.waitingSince;
            since[section] = waiting == 0 ? Integer.MAX_VALUE : Math.min(year, since[section]);
            funded |= selection.chosen[section];
            unfunded |= waiting;
            for (long bits = waiting; bits != 0; bits &= bits - 1) {
                int k = first(bits);
                double cost = rules.unitCost(k) * sections.size[section];
                backlog += cost;
                if (Funds.exceeds(cost + rules.setUp(k), largest[k])) {
                    counts.addTooDear(tallies[asset], k, cost + rules.setUp(k));
                }
            }
        }
        if (unfunded != 0) {
            backlog += rules.setUp(rules.dearestSetUp(funded | unfunded))
                    - (funded == 0 ? 0 : rules.setUp(rules.dearestSetUp(funded)));
            figures.add(year + 1, YearlyFigures.BACKLOG, backlog * funding.priceLevel[year]);
            figures.add(year + 1, YearlyFigures.WAITING, 1);
            counts.addNeed(tallies[asset], year, first(funded == 0 ? unfunded : funded));
        }
    }

    private void live(int section) {
        turnTo(section);
        long works = selection.chosen[section];
        if (works != 0) {
            for (long bits = works; bits != 0; bits &= bits - 1) {
                pay(sections.asset[section], first(bits), selection.cost(section, first(bits)));
            }
            counts.inVain.add(future.treat(section, works, false, year, figures));
        }
        future.liveThrough(section, year, figures);
        if (objective != null) {
            figures.addTotal(
                    YearlyFigures.OBJECTIVE,
                    sections.size[section]
                            * sections.importance[section]
                            * objective.ofState(future.state(section), year));
        }
    }

    private void pay(int asset, int treatment, double cost) {
        spent += cost;
        figures.addSpend(year + 1, kind[treatment], cost);
        counts.addNeed(tallies[asset], year, treatment);
        counts.addStart(tallies[asset], year, treatment);
    }

    private void closeYear() {
        double overrun = selection.funds.overrun();
        figures.add(year + 1, YearlyFigures.SPEND, Math.min(spent, selection.funds.spent() + overrun));
        figures.add(year + 1, YearlyFigures.INSPECTIONS, funding.inspectionCosts[year]);
        figures.addBudgets(year + 1, selection.funds.close(), overrun);
        double real = spent / funding.priceLevel[year];
        figures.addTotal(YearlyFigures.DISCOUNTED_COST, real * Math.pow(1 + settings.discountRate, -year));
        figures.addTotal(YearlyFigures.OBJECTIVE, objective == null ? 0 : real * objective.ofMoney(year));
    }
}
