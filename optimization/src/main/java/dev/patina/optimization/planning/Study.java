package dev.patina.optimization.planning;

import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Likelihood;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Internals;
import dev.patina.internal.Require;
import dev.patina.optimization.internal.decision.DecisionProblem;
import dev.patina.optimization.policy.Treatments;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Goes from inspection records to the best policy for a typical asset, and to a report that an owner can read.
 *
 * <pre>{@code
 * StudyResult study = Study.of(records).treatments(prices).inspectionCost(5).poorCost(1000).replications(500).run();
 * String page = study.report().toHtml();
 * }</pre>
 *
 * <p>It fits the records, joining states that are too rare, finds the policy by dynamic programming, and simulates it for
 * 100 years from the mix of states that the latest ratings show. An asset of several components is planned as one piece,
 * in the state of its worst. Instances are immutable: each setting returns a copy.
 */
public final class Study {
    private final StudySettings settings;

    private Study(StudySettings settings) {
        this.settings = settings;
    }

    /** A study of these records. */
    public static Study of(Inspections records) {
        return new Study(new StudySettings(Objects.requireNonNull(records, "records")));
    }

    /**
     * The work to choose from. If the records {@linkplain Inspections#sizeFrom have sizes}, it is priced for an asset of
     * their mean. For one component's records, give {@link Treatments#forComponent}.
     */
    public Study treatments(Treatments treatments) {
        return with(s -> s.treatments = Objects.requireNonNull(treatments, "treatments"));
    }

    /** Illustrative work, in place of your own treatments. With neither, it is {@link StockPolicy#CORRECTIVE}. */
    public Study policy(StockPolicy policy) {
        return with(s -> s.stock = Objects.requireNonNull(policy, "policy"));
    }

    /** What one inspection costs. By default 0.5% of the dearest treatment stands in for it. */
    public Study inspectionCost(double cost) {
        return with(s -> s.inspectionCost = Require.nonNegative("The inspection cost", cost));
    }

    /** This rating or worse is poor. By default the worst third of the scale is. */
    public Study poor(String rating) {
        PlanningScale.of(settings.records.scale(), rating);
        return with(s -> s.poor = rating);
    }

    /** What a poor year costs, for the same unit as a treatment. By default the dearest treatment's cost stands in for it. */
    public Study poorCost(double costPerYear) {
        return with(s -> s.poorCost = Require.nonNegative("The cost of a year in poor condition", costPerYear));
    }

    /** By default 0.05, which is 5% a year. At 0 the policy is the best for 100 years, and not for ever. */
    public Study discountRate(double rate) {
        return with(s -> s.discountRate = Require.discountRate(rate));
    }

    /** The longest time between inspections: by default 2 years for {@linkplain Inspections#federal federal} records, else 15. */
    public Study maxInterval(double years) {
        DecisionProblem.wholeInterval(years);
        return with(s -> s.maxInterval = years);
    }

    /** The families to fit, of which that with the least AIC is used. By default all. */
    public Study families(Family... families) {
        Require.atLeast("The number of families", 1, families.length);
        return with(s -> s.families = List.of(families));
    }

    /** The likelihood of the fit; by default {@link Likelihood#HISTORY}. */
    public Study likelihood(Likelihood likelihood) {
        return with(s -> s.likelihood = Objects.requireNonNull(likelihood, "likelihood"));
    }

    /** The lives behind each simulated figure; by default 20,000. The policy does not depend on them. */
    public Study replications(long replications) {
        return with(s -> s.replications = Require.intCount("The number of replications", 2, replications));
    }

    /** Chooses the random numbers. The default is 0. */
    public Study seed(long seed) {
        return with(s -> s.seed = seed);
    }

    /** Chooses the threads, and who hears of each step's progress. The default is all cores. */
    public Study execution(Execution execution) {
        return with(s -> s.execution = Objects.requireNonNull(execution, "execution"));
    }

    /** What was rated, such as "decks", for the report's title. */
    public Study subject(String subject) {
        return with(s -> s.subject = Require.name("The subject", subject));
    }

    /** Where the records came from, for the report's subtitle. */
    public Study source(String source) {
        return with(s -> s.source = Require.name("The source", source));
    }

    /** Says in the report that the records are generated, and describe no real assets. */
    public Study generated() {
        return with(s -> s.generated = true);
    }

    /** Runs it. One seed gives one result on any number of threads. */
    public StudyResult run() {
        Inspections records = settings.records;
        StudySettings checked = settings;
        if (settings.treatments != null) {
            if (settings.stock != null) {
                throw new PatinaException("The policy '" + settings.stock + "' has illustrative work of its own, so it"
                        + " cannot be used with a table of treatments. Give one or the other.");
            }
            Treatments own = records.components().isEmpty() ? settings.treatments : settings.treatments.forWholeAsset();
            // A mistake in the table should not wait for the fit.
            Internals.of(own).within(List.of()).usableOn(records.scale());
            checked = with(s -> s.treatments = own).settings;
        }
        PlanningScale states = PlanningScale.of(records.scale(), settings.poor);
        FamilyComparison families = Calibration.of(records)
                .likelihood(settings.likelihood)
                .execution(settings.execution)
                .simplifyRareStates(states.poorRating())
                .compare(settings.families.toArray(Family[]::new));
        return new StudyResult(
                new StudyRun(checked, families, states.on(families.best().scale())));
    }

    private Study with(Consumer<StudySettings> change) {
        return new Study(CopyOnWrite.changed(settings, change));
    }

    @Override
    public String toString() {
        return "Study of " + settings.records;
    }
}
