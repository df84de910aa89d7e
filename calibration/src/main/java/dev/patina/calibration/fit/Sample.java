package dev.patina.calibration.fit;

import dev.patina.PatinaException;
import dev.patina.calibration.internal.Term;
import dev.patina.calibration.internal.Track;
import dev.patina.calibration.internal.panel.Weighting;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Records made ready for a likelihood: weighted, with their covariates, and with equal ones counted together. */
final class Sample {
    private static final int MOST_EFFECTS = 100;

    final Inspections records;
    final Weighting weighting;
    final List<Covariate> covariates = new ArrayList<>();
    final List<Term> pairs;
    /** The terms of the chosen likelihood for sojourns with memory. */
    final List<Term> histories;

    private record Key(Track track, List<Double> covariates) {}

    Sample(Inspections records, Settings settings) {
        if (records.pairs() == 0) {
            throw new PatinaException("There is nothing to fit: no asset has two successive ratings without an"
                    + " improvement. Check the columns, and that the scale has the best state first. "
                    + records.account());
        }
        this.records = records;
        this.weighting = settings.weighting.scaledTo(records);
        List<History> counted = records.histories().stream()
                .filter(history -> weighting.of(history.asset()) > 0)
                .toList();
        List<Asset> assets = assets(records, settings, weighting);
        settings.covariates.forEach((name, isCategory) -> covariates.add(
                isCategory ? Covariate.category(name, assets, weighting) : Covariate.number(name, assets, weighting)));
        if (effects() > MOST_EFFECTS) {
            throw new PatinaException("The covariates have " + effects() + " effects, more than the limit of "
                    + MOST_EFFECTS + ". Join the rare values of a category.");
        }
        Map<Key, Term> byPair = new LinkedHashMap<>();
        Map<Key, Term> byHistory = new LinkedHashMap<>();
        for (History history : counted) {
            Parallel.checkInterrupt();
            Tally tally = new Tally(history.asset());
            for (int i = 1; i < history.size(); i++) {
                int later = i;
                tally.add(byPair, track(history, i - 1, i + 1, true), () -> history.location(later));
            }
            boolean entered = history.startsNew() || settings.likelihood == Likelihood.HISTORY_FROM_ENTRY;
            tally.add(byHistory, track(history, 0, history.size(), entered), () -> history.location(0));
        }
        if (settings.fitsImprovements()) {
            assets.forEach(asset -> addImprovements(asset, byPair));
        }
        pairs = List.copyOf(byPair.values());
        histories = settings.likelihood == Likelihood.PAIRS ? pairs : List.copyOf(byHistory.values());
    }

    /** The assets that have a part in a fit. */
    static List<Asset> assets(Inspections records, Settings settings, Weighting weighting) {
        Set<Asset> withHistory =
                records.histories().stream().map(History::asset).collect(Collectors.toSet());
        boolean improving = settings.fitsImprovements();
        return records.assets().stream()
                .filter(asset -> withHistory.contains(asset) || (improving && asset.size() > 1))
                .filter(asset -> weighting.of(asset) > 0)
                .toList();
    }

    /** Whether each history is one pair that starts in the best state, as that of an asset seen once since new is. */
    boolean seenOnceSinceNew() {
        return records.histories().stream()
                .allMatch(history ->
                        (history.size() == 2 && history.state(0) == 0) || weighting.of(history.asset()) == 0);
    }

    /** The ratings of a history from one index up to, but not including, another. */
    static Track track(History history, int from, int to, boolean justEntered) {
        Track track = Track.start(history.state(from), justEntered);
        for (int i = from + 1; i < to; i++) {
            if (i == to - 1 || history.state(i) != history.state(i - 1) || history.state(i) != history.state(i + 1)) {
                track = track.then(history.state(i), history.time(i) - history.time(from));
            }
        }
        return track;
    }

    int effects() {
        return covariates.stream().mapToInt(c -> c.subjects().size()).sum();
    }

    /** The number of pairs, each counted as often as its weight says. */
    double size() {
        return pairs.stream().mapToDouble(Term::weight).sum();
    }

    Form.Span span() {
        double[] years =
                pairs.stream().mapToDouble(p -> p.track().years()).sorted().toArray();
        return new Form.Span(1e-3 * years[years.length / 10], 1e7 * years[years.length - 1]);
    }

    private void addImprovements(Asset asset, Map<Key, Term> terms) {
        Tally tally = new Tally(asset);
        double built = asset.built().orElse(Double.NaN);
        for (int i = 1; i < asset.size(); i++) {
            int later = i;
            boolean rebuilt = asset.time(i - 1) <= built && built <= asset.time(i);
            if (asset.state(i) < asset.state(i - 1) && !rebuilt) {
                Track track =
                        Track.start(asset.state(i - 1), true).then(asset.state(i), asset.time(i) - asset.time(i - 1));
                tally.add(terms, track, () -> asset.location(later));
            }
        }
    }

    /** Adds the tracks of one asset. */
    private final class Tally {
        private final Asset asset;
        private final double weight;
        private final double count;
        private final double[] values;
        private final List<Double> boxed;

        Tally(Asset asset) {
            this.asset = asset;
            weight = weighting.of(asset);
            count = weighting.count(asset);
            values = covariates.stream()
                    .flatMapToDouble(c -> Arrays.stream(c.of(asset)).map(value -> value / c.spread()))
                    .toArray();
            boxed = Arrays.stream(values).boxed().toList();
        }

        void add(Map<Key, Term> terms, Track track, Supplier<String> location) {
            String id = asset.id();
            terms.computeIfAbsent(
                            new Key(track, boxed),
                            key -> new Term(track, values, () -> "asset '" + id + "' on " + location.get()))
                    .add(weight, count);
        }
    }
}
