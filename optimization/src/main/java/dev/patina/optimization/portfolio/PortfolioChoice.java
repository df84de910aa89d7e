package dev.patina.optimization.portfolio;

import dev.patina.internal.Text;
import dev.patina.report.Table;
import dev.patina.simulation.Estimate;
import java.util.List;

/** The best pair of a policy and a ranking rule that a {@link PortfolioSearch} found. Instances are immutable. */
public final class PortfolioChoice {
    private final String policyName;
    private final Portfolio portfolio;
    private final String objective;
    private final Estimate baseline;
    private final Estimate gain;
    private final Table table;
    private final List<String> warnings;

    PortfolioChoice(
            String policyName,
            Portfolio portfolio,
            String objective,
            Estimate baseline,
            Estimate gain,
            Table table,
            List<String> warnings) {
        this.policyName = policyName;
        this.portfolio = portfolio;
        this.objective = objective;
        this.baseline = baseline;
        this.gain = gain;
        this.table = table;
        this.warnings = List.copyOf(warnings);
    }

    /** The name under which the search knew the best policy. */
    public String policyName() {
        return policyName;
    }

    /** The portfolio with the best policy and rule, ready to run. */
    public Portfolio portfolio() {
        return portfolio;
    }

    /** The objective under the current policy and worst first. */
    public Estimate baseline() {
        return baseline;
    }

    /** By how much the best pair lowers the objective from the {@link #baseline()}, on fresh random numbers. */
    public Estimate gain() {
        return gain;
    }

    /** Every pair as the search saw it, the best first. */
    public Table table() {
        return table;
    }

    /** What a reader must know about the search, and about the best pair's result. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Best is the policy '" + policyName + "', ranked by " + portfolio.priority() + ". " + objective + " is "
                + Text.rounded(baseline.mean(), 4) + " under the current policy and worst first, and this lowers it by "
                + gain + "." + Text.warningLines(warnings);
    }
}
