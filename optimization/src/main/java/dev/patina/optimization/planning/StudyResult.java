package dev.patina.optimization.planning;

import dev.patina.calibration.fit.FamilyComparison;
import dev.patina.calibration.fit.Fit;
import dev.patina.internal.json.Json;
import dev.patina.internal.json.JsonFormat;
import dev.patina.maintenance.LifeCycleResult;
import dev.patina.maintenance.Policy;
import dev.patina.optimization.policy.OptimalPolicy;
import dev.patina.optimization.search.Front;
import dev.patina.report.Report;
import java.util.List;

/** What a {@link Study} found. Instances are immutable. */
public final class StudyResult {
    private final StudyRun run;
    private final StudyFindings findings;

    StudyResult(StudyRun run) {
        this.run = run;
        findings = new StudyFindings(run);
    }

    /** The best treatment and the best time to the next inspection for each finding. */
    public OptimalPolicy optimal() {
        return run.best;
    }

    /** The best fixed interval with repair when poor, with which the optimal policy is compared. */
    public OptimalPolicy corrective() {
        return run.corrective;
    }

    /** The optimal policy, simulated for 100 years from the latest ratings. It tracks the criterion {@code poor}. */
    public LifeCycleResult outlook() {
        return run.bestLives;
    }

    /**
     * Mean condition against discounted cost for fixed intervals, in half years. The work is the stock policy's or, with
     * your own treatments, that of {@link #corrective()}.
     */
    public Front<Policy> front() {
        return run.fixedIntervals;
    }

    /** The fit that was used. Its scale may join rare states. */
    public Fit fit() {
        return run.fit;
    }

    /** All the fits. */
    public FamilyComparison families() {
        return run.families;
    }

    /** The answer, the saving and any bad news, a paragraph each. */
    public List<String> summary() {
        return findings.summary();
    }

    /** The defaults that stand in for the owner's numbers, and what else the figures rest on. */
    public List<String> assumptions() {
        return findings.assumptions();
    }

    /** Those of the records, the fit, the treatments and the policy. */
    public List<String> warnings() {
        return findings.warnings();
    }

    /** One page, in the owner's ratings, money and calendar years: the answer, what to expect, and the evidence. */
    public Report report() {
        return new StudyReport(run, findings).report();
    }

    /** The keys {@code summary}, {@code optimal}, {@code corrective}, {@code front}, {@code assumptions} and {@code warnings}. */
    public String toJson() {
        return JsonFormat.result(
                "patina-study",
                "summary",
                summary(),
                "optimal",
                new Json.Nested(optimal().toJson()),
                "corrective",
                new Json.Nested(corrective().toJson()),
                "front",
                new Json.Nested(front().toJson()),
                "assumptions",
                assumptions(),
                "warnings",
                warnings());
    }

    @Override
    public String toString() {
        var text = new StringBuilder(optimal().table().toString());
        summary().forEach(paragraph -> text.append("\n\n").append(paragraph));
        assumptions().forEach(assumption -> text.append("\n\n").append(assumption));
        warnings().forEach(warning -> text.append("\n\nWarning: ").append(warning));
        return text.toString();
    }
}
