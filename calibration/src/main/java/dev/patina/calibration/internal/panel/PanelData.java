package dev.patina.calibration.internal.panel;

import dev.patina.PatinaException;
import dev.patina.calibration.records.Asset;
import dev.patina.calibration.records.History;
import dev.patina.calibration.records.Inspections;
import dev.patina.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Panel data: records as the terms of a likelihood, weighted, with their covariates, and with equal ones counted together.
 * A model takes each asset's whole {@link #sequences() sequence} of ratings, or the factors into which its probability
 * splits: {@link #pairs} for a Markov model, and {@link #histories(EntryAssumption) histories} for a semi-Markov one.
 */
public final class PanelData {
    private static final int MOST_EFFECTS = 100;

    public final Inspections records;
    public final Weighting weighting;
    public final List<Covariate> covariates = new ArrayList<>();
    public final List<LikelihoodTerm> pairs;
    /** The history that shows most years. */
    public final History longest;

    private final List<Asset> assets;
    private final List<History> histories;

    private record Key(RatingSequence sequence, List<Double> covariates) {}

    /** {@code categories} tells of each covariate whether it is one. Improvements are among the pairs only on request. */
    public PanelData(Inspections records, Weighting weights, Map<String, Boolean> categories, boolean improvements) {
        if (records.pairs() == 0) {
            throw new PatinaException("There is nothing to fit: no asset has two successive ratings without an"
                    + " improvement. Check the columns, and that the scale has the best state first.\n"
                    + records.account());
        }
        this.records = records;
        this.weighting = weights.scaledTo(records);
        histories = records.histories().stream()
                .filter(history -> weighting.of(history.asset()) > 0)
                .toList();
        longest = Collections.max(histories, Comparator.comparingDouble(PanelData::yearsSeen));
        assets = assets(records, weighting, improvements);
        categories.forEach((name, isCategory) -> covariates.add(
                isCategory ? Covariate.category(name, assets, weighting) : Covariate.number(name, assets, weighting)));
        if (effects() > MOST_EFFECTS) {
            throw new PatinaException("The covariates have " + effects() + " effects, more than the limit of "
                    + MOST_EFFECTS + ". Join the rare values of a category.");
        }
        Map<Key, LikelihoodTerm> terms = new LinkedHashMap<>();
        for (History history : histories) {
            Collector collector = new Collector(history.asset(), terms, history::location);
            for (int i = 1; i < history.size(); i++) {
                collector.add(RatingSequence.of(history, i - 1, i + 1, true), i);
            }
        }
        if (improvements) {
            assets.forEach(asset -> addImprovements(asset, new Collector(asset, terms, asset::location)));
        }
        pairs = List.copyOf(terms.values());
    }

    /** Refuses lifetimes, where only ratings at inspections will do. {@code user} opens the message. */
    public static void requireInspected(List<Asset> assets, String user) {
        if (!assets.isEmpty() && assets.get(0).hasExactTimes()) {
            throw new PatinaException(
                    user + " needs ratings from inspections, but these records are lifetimes, which end"
                            + " at the time of failure. Fit them with Calibration, and compare the families.");
        }
    }

    /** Lifetimes of different ages together show a life from its start. */
    public static double yearsSeen(History history) {
        return history.time(history.size() - 1) - (history.asset().hasExactTimes() ? 0 : history.time(0));
    }

    public boolean areLifetimes() {
        return longest.asset().hasExactTimes();
    }

    /** The assets that have a part in a fit. */
    public static List<Asset> assets(Inspections records, Weighting weighting, boolean improvements) {
        Set<Asset> withHistory =
                records.histories().stream().map(History::asset).collect(Collectors.toSet());
        return records.assets().stream()
                .filter(asset -> withHistory.contains(asset) || (improvements && asset.size() > 1))
                .filter(asset -> weighting.of(asset) > 0)
                .toList();
    }

    /** Each asset with every one of its ratings. */
    public List<LikelihoodTerm> sequences() {
        Map<Key, LikelihoodTerm> terms = new LinkedHashMap<>();
        assets.forEach(asset -> new Collector(asset, terms, asset::location).add(RatingSequence.of(asset), 0));
        return List.copyOf(terms.values());
    }

    /** The stretches between repairs. */
    public List<LikelihoodTerm> histories(EntryAssumption entry) {
        if (entry == EntryAssumption.PAIRS) {
            return pairs;
        }
        Map<Key, LikelihoodTerm> terms = new LinkedHashMap<>();
        histories.forEach(h -> new Collector(h.asset(), terms, h::location).add(entry.sequence(h, h.size()), 0));
        return List.copyOf(terms.values());
    }

    /** Whether each history is one pair that starts in the best state, as that of an asset seen once since new is. */
    public boolean seenOnceSinceNew() {
        return histories.stream().allMatch(history -> history.size() == 2 && history.state(0) == 0);
    }

    public int effects() {
        return covariates.stream().mapToInt(c -> c.subjects().size()).sum();
    }

    /** The number of pairs, each counted as often as its weight says. */
    public double size() {
        return pairs.stream().mapToDouble(pair -> pair.weight).sum();
    }

    private static void addImprovements(Asset asset, Collector collector) {
        double built = asset.built().orElse(Double.NaN);
        for (int i = 1; i < asset.size(); i++) {
            boolean rebuilt = asset.time(i - 1) <= built && built <= asset.time(i);
            if (asset.state(i) < asset.state(i - 1) && !rebuilt) {
                collector.add(
                        RatingSequence.entering(asset.state(i - 1))
                                .then(asset.state(i), asset.time(i) - asset.time(i - 1)),
                        i);
            }
        }
    }

    /** Adds sequences of one asset to the terms. */
    private final class Collector {
        private final Map<Key, LikelihoodTerm> terms;
        private final IntFunction<String> example;
        private final double weight;
        private final double count;
        private final double[] values;
        private final List<Double> boxed;

        Collector(Asset asset, Map<Key, LikelihoodTerm> terms, IntFunction<String> location) {
            Parallel.checkInterrupt();
            this.terms = terms;
            example = rating -> "asset '" + asset.id() + "' on " + location.apply(rating);
            weight = weighting.of(asset);
            count = weighting.count(asset);
            values = covariates.stream()
                    .flatMapToDouble(c -> Arrays.stream(c.of(asset)).map(value -> value / c.spread()))
                    .toArray();
            boxed = Arrays.stream(values).boxed().toList();
        }

        void add(RatingSequence sequence, int rating) {
            LikelihoodTerm term = terms.computeIfAbsent(
                    new Key(sequence, boxed), key -> new LikelihoodTerm(sequence, values, () -> example.apply(rating)));
            term.count += count;
            term.weight += weight;
            term.squaredWeight += weight * weight;
        }
    }
}
