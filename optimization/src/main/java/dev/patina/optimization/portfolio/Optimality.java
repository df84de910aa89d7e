package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Inventory;
import dev.patina.optimization.internal.pricing.Prices;
import dev.patina.optimization.internal.programme.Sections;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How close an optimised programme comes to the best that any could do.
 *
 * <p>The bound is the optimum of a relaxation, in which each budget need hold only on average and every state is known in
 * every year. Instances are immutable.
 */
public final class Optimality {
    private final PortfolioSettings settings;
    private final Prices prices;
    private final Estimate objective;

    Optimality(PortfolioSettings settings, Prices prices, Estimate objective) {
        this.settings = settings;
        this.prices = prices;
        this.objective = objective;
    }

    /** What the simulated programme achieves, under the hard caps. */
    public Estimate objective() {
        return objective;
    }

    /** The least mean that any programme can reach if it is {@link #proven()}, and otherwise an estimate of that. */
    public double bound() {
        return prices.bound();
    }

    /** The most that a better programme could take off the objective, as a share of it. Noise may make it negative. */
    public double gap() {
        return objective.mean() == 0 ? 0 : 1 - bound() / objective.mean();
    }

    /** Whether the bound holds for the model that was simulated. If not, {@link #caveats()} says why. */
    public boolean proven() {
        return caveats().isEmpty();
    }

    /** Why the bound is only an estimate. */
    public List<String> caveats() {
        Sections sections = settings.treated("A bound").sections;
        List<String> caveats = new ArrayList<>();
        if (!prices.exact()) {
            caveats.add("The bound takes every sojourn as exponential, and some are not.");
        }
        if (sections.treatments.stream().anyMatch(t -> t.terms().protects())) {
            caveats.add("The bound and the prices only approximate slowing and suppressing.");
        }
        if (!settings.draws.isEmpty()) {
            caveats.add("The bound is for the fitted models, and the futures follow drawn ones.");
        }
        if (settings.budgets.size() > 1
                && sections.count() > settings.stock.size()
                && sections.treatments.stream().anyMatch(t -> t.terms().setUp() > 0)) {
            caveats.add("The bound may charge the set-up of an asset with quantities to another budget.");
        }
        return List.copyOf(caveats);
    }

    /** The ranking rule that chose the work, if one did better than the optimised choice in trial futures. */
    public Optional<Priority> rule() {
        return Optional.ofNullable(settings.standIn);
    }

    /** Whether the search for prices ended at their optimum. If not, the bound is lower than it could be. */
    public boolean converged() {
        return prices.converged();
    }

    /** By how much one more unit of money in a year's first budget lowers the bound. Years count from 1. */
    public double shadowPrice(int year) {
        return shadowPrice(0, year);
    }

    /** The same for a budget by its position in {@link Portfolio#budgets()}, from 0. */
    public double shadowPrice(int budget, int year) {
        if (budget < 0 || budget >= settings.budgets.size() || year < 1 || year > settings.years) {
            throw new PatinaException(
                    "There are prices for the budgets 0 to " + (settings.budgets.size() - 1) + " in the years 1 to "
                            + settings.years + ", and not for budget " + budget + " in year " + year + ".");
        }
        return prices.marginal(budget, settings.budgets.get(budget).carriesOver(), year - 1);
    }

    /**
     * What a round sum more would buy in each year, in each budget. For a share or the condition it is in size-years: a unit
     * of size and of importance that spends a year less in those states, or a year one state better.
     */
    public Table pricesTable() {
        double most = settings.budgets.stream()
                .mapToDouble(budget -> budget.largest(settings.years))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double sum = most > 0 ? Math.pow(10, Math.floor(Math.log10(most)) - 1) : 1;
        Inventory inventory = settings.stock.inventory;
        double factor = goal().countsMoney()
                ? 1
                : (settings.years + settings.yearsBeyond())
                        * inventory.assets().stream()
                                .mapToDouble(asset -> asset.size() * asset.importance())
                                .sum();
        String unit = goal().countsMoney()
                ? "Net saving"
                : goal().figures().isEmpty() ? "Size-years one state better" : "Size-years less in " + states();
        List<String> columns = new ArrayList<>(List.of("Year"));
        for (int b = 0; b < settings.budgets.size(); b++) {
            columns.add(
                    settings.budgets.size() == 1
                            ? unit
                            : unit + ", " + settings.budgets.get(b).label(b));
        }
        var table = Table.builder(
                "What " + (sum < 1 ? Text.rounded(sum, 1) : String.format(Locale.ROOT, "%,.0f", sum))
                        + " more would buy",
                columns);
        for (int year = 1; year <= settings.years; year++) {
            List<Object> cells = new ArrayList<>(List.of(inventory.firstYear() + year - 1));
            for (int b = 0; b < settings.budgets.size(); b++) {
                cells.add(shadowPrice(b, year) * sum * factor);
            }
            table.row(cells);
        }
        return table.build();
    }

    private Priority.Goal goal() {
        return Objects.requireNonNull(settings.goal);
    }

    private String states() {
        ConditionScale scale = settings.stock.inventory.scale();
        int[] states = goal().figures().keySet().stream()
                .mapToInt(scale::indexOf)
                .distinct()
                .sorted()
                .toArray();
        return states.length > 1 && states.length == scale.size() - states[0]
                ? scale.ratings(states[0]).get(0) + " or worse"
                : Arrays.stream(states).mapToObj(scale::label).collect(Collectors.joining(", "));
    }

    private String shown(double value) {
        return goal().countsMoney() || goal().figures().isEmpty()
                ? (Math.abs(value) < 1000 ? Text.rounded(value, 4) : String.format(Locale.ROOT, "%,.0f", value))
                : Text.rounded(100 * value, 3) + "%";
    }

    @Override
    public String toString() {
        String name = goal().countsMoney()
                ? "The discounted cost of work and to users"
                : goal().figures().isEmpty()
                        ? "The mean number of states below the best"
                        : "The mean share rated " + states();
        boolean weighed = settings.stock.inventory.assets().stream().anyMatch(asset -> asset.importance() != 1);
        return name + (weighed ? ", weighed by importance" : "")
                + (settings.yearsBeyond() > 0
                        ? ", with " + Text.count(settings.yearsBeyond(), "year") + " after the horizon"
                        : "")
                + (weighed || settings.yearsBeyond() > 0 ? ", is " : " is ") + shown(objective.mean())
                + ", with a standard error of " + shown(objective.standardError())
                + ". "
                + (proven() ? "No programme with this money can get below " : "The best possible is estimated at ")
                + shown(bound())
                + (gap() > 0 ? ", which is " + Text.rounded(100 * gap(), 2) + "% less." : ".")
                + caveats().stream().map(caveat -> " " + caveat).collect(Collectors.joining());
    }
}
