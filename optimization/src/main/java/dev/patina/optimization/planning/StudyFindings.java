package dev.patina.optimization.planning;

import static dev.patina.optimization.planning.StudySettings.FEDERAL_INTERVAL;
import static dev.patina.optimization.planning.StudySettings.YEARS;
import static dev.patina.optimization.planning.Wording.format;
import static dev.patina.optimization.planning.Wording.money;
import static dev.patina.optimization.planning.Wording.percent;

import dev.patina.internal.Internals;
import dev.patina.internal.Text;
import dev.patina.maintenance.ConditionScale;
import dev.patina.optimization.internal.treatment.Treatment;
import dev.patina.optimization.policy.OptimalPolicy;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's conclusions as sentences. */
record StudyFindings(StudyRun run) {
    /** A smaller share of the cost is within what the solver resolves. */
    private static final double NEGLIGIBLE = 5e-4;

    List<String> summary() {
        List<String> paragraphs = new ArrayList<>(List.of(advice(), comparison()));
        paragraphs.addAll(badNews());
        return List.copyOf(paragraphs);
    }

    String advice() {
        Map<String, List<String>> byWork = new LinkedHashMap<>();
        for (int state = 0; state < scale().size(); state++) {
            String label = scale().label(state);
            run.best
                    .treatment(scale().state(state))
                    .ifPresent(work -> byWork.computeIfAbsent(work, key -> new ArrayList<>())
                            .add(label));
        }
        String work = byWork.entrySet().stream()
                .map(entry -> "'" + entry.getKey() + "' at a rating of " + String.join(" or ", entry.getValue()))
                .collect(Collectors.joining("; "));
        boolean limited = run.best.policy().actions().stream()
                .anyMatch(action -> action.mostUses().isPresent() || action.notWithin() > 0);
        return (work.isEmpty()
                        ? "At these costs no work pays."
                        : "The best policy is to do " + work + (limited ? ", within the limits on their use." : "."))
                + " Inspect again after " + intervals() + (hasOneInterval() ? "." : ", depending on the rating.")
                + cap();
    }

    /** As in "2 years" or "4 to 11 years". */
    String intervals() {
        IntSummaryStatistics years = years();
        return (hasOneInterval() ? "" : years.getMin() + " to ") + Text.count(years.getMax(), "year");
    }

    boolean hasOneInterval() {
        return years().getMin() == years().getMax();
    }

    private IntSummaryStatistics years() {
        return scale().states().stream().mapToInt(run.best::interval).summaryStatistics();
    }

    private String cap() {
        double longest = run.settings.longestInterval();
        if (run.settings.maxInterval == null && run.settings.records.federal()) {
            return " No interval may pass 2 years, since these are US federal records: 23 CFR 650.311 sets 24 months"
                    + " by default, and allows more only for bridges that qualify.";
        }
        return years().getMax() < (int) longest
                ? ""
                : " No interval was allowed to pass " + Text.count((int) longest, "year") + ".";
    }

    double saving() {
        double saved = run.corrective.cost() - run.best.cost();
        return saved > NEGLIGIBLE * run.corrective.cost() ? saved : 0;
    }

    /** As in "every 4 years". */
    String fixedInterval() {
        return "every " + Wording.interval(run.corrective.interval(scale().state(0)));
    }

    String comparison() {
        OptimalPolicy best = run.best;
        String rival = "repair when poor at its best fixed interval (an inspection " + fixedInterval() + ")";
        String poor = "poor (" + run.states.poorLabel() + ") for " + percent(StudyRun.timePoor(run.bestLives))
                + " of the next " + YEARS + " years";
        if (saving() == 0) {
            return "That does no better than " + rival + ". An asset's work and inspections have a present value of "
                    + money(best.spending()) + ", and it is " + poor + ".";
        }
        String otherwise = percent(StudyRun.timePoor(run.correctiveLives));
        return format(
                "Against %s, that saves a present value of %s an asset, or %s, if a poor year counts as a cost of %s."
                        + " Work and inspections alone cost %s instead of %s, and an asset is %s%s.",
                rival,
                money(saving()),
                percent(saving() / run.corrective.cost()),
                money(best.poorCost()),
                money(best.spending()),
                money(run.corrective.spending()),
                poor,
                otherwise.equals(percent(StudyRun.timePoor(run.bestLives)))
                        ? " under both"
                        : " instead of " + otherwise);
    }

    List<String> badNews() {
        List<String> news = new ArrayList<>();
        var outlook = new StudyOutlook(run);
        String underBest = outlook.decline(run.bestLives);
        String underFixed = saving() == 0 ? "" : outlook.decline(run.correctiveLives);
        if (!underBest.isEmpty()) {
            news.add("Even under the best policy, " + underBest);
        } else if (!underFixed.isEmpty()) {
            news.add("With repair only when poor, " + underFixed + " The best policy avoids that rise.");
        }
        if (!outlook.backlog().isEmpty()) {
            news.add(outlook.backlog());
        }
        List<Treatment> work = Internals.of(run.treatments).usableOn(scale()).on(scale());
        List<String> untreated = IntStream.range(run.states.firstPoor(), scale().size())
                .filter(state -> work.stream().noneMatch(t -> t.states().contains(state) && t.after(state) < state))
                .mapToObj(scale()::label)
                .toList();
        if (!untreated.isEmpty()) {
            news.add("No treatment improves a rating of " + String.join(" or ", untreated) + ", though that is poor.");
        }
        return news;
    }

    List<String> assumptions() {
        StudySettings settings = run.settings;
        List<String> all = new ArrayList<>();
        if (settings.generated) {
            all.add("These records are generated, and describe no real assets.");
        }
        if (run.size != 1) {
            all.add(
                    "The costs of work and of a poor year are taken for a unit of size, and the figures are for an asset of"
                            + " the mean size, " + money(run.size)
                            + ". A much smaller or larger one may need another policy.");
        }
        if (settings.treatments == null) {
            all.add(
                    "The costs and effects of work are illustrative, with a replacement at 1,000 cost units. Give your own"
                            + " before planning any spending: treatments() in Java, --treatments in a command.");
        }
        if (settings.poorCost == null) {
            all.add("A year in poor condition is assumed to cost " + money(run.best.poorCost()) + ", as much as the"
                    + " dearest treatment. The policy depends on it, so give your own: poorCost() in Java, --poor-cost in"
                    + " a command.");
        }
        if (settings.inspectionCost == null) {
            all.add("An inspection is assumed to cost " + money(run.inspectionCost) + ", which is "
                    + percent(StudyRun.INSPECTION_SHARE) + " of the dearest treatment. The intervals depend on it, so"
                    + " give your own: inspectionCost() in Java, --inspection-cost in a command.");
        }
        return List.copyOf(all);
    }

    List<String> warnings() {
        // An inventory's other warnings are about forecasting each asset from its own date, which a study does not do.
        List<String> own = run.inventory.warnings().stream()
                .filter(warning -> run.size != 1 && warning.contains("valid size"))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!run.settings.records.components().isEmpty()) {
            own.add("An asset is planned as one piece, in the state of the worst of "
                    + String.join(", ", run.settings.records.components().keySet()) + ".");
        }
        if (run.settings.records.federal() && years().getMax() > FEDERAL_INTERVAL) {
            own.add("The policy waits up to " + years().getMax()
                    + " years between inspections. US federal rules (23 CFR"
                    + " 650.311) allow more than 24 months only for bridges that qualify.");
        }
        if (run.best.converged()
                && Stream.concat(run.byPoorCost.stream(), Stream.of(run.corrective))
                        .anyMatch(p -> !p.converged())) {
            own.add(
                    "The solver stopped short for a policy that the best one is compared with, so that comparison may be off.");
        }
        return Stream.of(
                        run.fit.records().account().warnings(),
                        run.fit.warnings(),
                        run.states.warnings(),
                        own,
                        run.best.warnings(),
                        run.bestLives.warnings())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private ConditionScale scale() {
        return run.fit.scale();
    }
}
