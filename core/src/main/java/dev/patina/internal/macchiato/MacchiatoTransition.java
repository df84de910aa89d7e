package dev.patina.internal.macchiato;

import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;

import dev.patina.PatinaException;
import dev.patina.distribution.CommonsMath;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Require;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.net.Expression;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;

/** One line of a transition, such as {@code T2:delay:2 IN P2:2 P3:inh OUT P1 VOTE 1 RESET P0:P1}. */
final class MacchiatoTransition {
    private static final Pattern KEYWORD = Pattern.compile("IN|OUT|RESET|VOTE|MAX|GROUP");

    final String name;
    private final List<String> timing;
    private final Function<String, Place> places;
    private final Map<String, List<String>> clauses = new HashMap<>();

    /** @param kind "inh", "pcn", or "" for a plain arc */
    private record Link(Place place, String weight, String kind) {
        int tokens() {
            return FileNumbers.whole("weight", weight);
        }
    }

    MacchiatoTransition(List<String> words, Function<String, Place> places) {
        this.places = places;
        List<String> head = List.of(words.get(0).split(":", -1));
        name = head.get(0);
        timing = head.subList(1, head.size());
        List<String> clause = null;
        for (String word : words.subList(1, words.size())) {
            if (KEYWORD.matcher(word).matches()) {
                clause = clauses.computeIfAbsent(word, key -> new ArrayList<>());
            } else if (clause == null) {
                throw new PatinaException(
                        "'" + word + "' follows the timing of '" + name + "'. Put IN or OUT before it.");
            } else {
                clause.add(word);
            }
        }
    }

    /** The number after a keyword. */
    OptionalInt count(String keyword) {
        List<String> words = clauses.get(keyword);
        return words == null
                ? OptionalInt.empty()
                : OptionalInt.of(
                        Require.atLeast(keyword, 1, FileNumbers.whole("value of " + keyword, String.join(" ", words))));
    }

    /** @param initial the tokens that each place starts with, to which a reset returns it */
    void addTo(TransitionBuilder t, Map<String, Integer> initial, ImportWarnings warnings) {
        OptionalInt votes = count("VOTE");
        Set<Place> voters = new HashSet<>();
        List<Expression> cast = new ArrayList<>();
        List<Expression> factors = new ArrayList<>();
        for (Link arc : links("IN")) {
            if (arc.kind.equals("inh")) {
                t.inhibitor(arc.place, arc.tokens());
            } else if (arc.kind.equals("pcn")) {
                factors.add(arc.place.tokens().times(conditionalWeight(arc)));
            } else if (votes.isEmpty()) {
                t.input(arc.place, arc.tokens());
            } else {
                voters.add(arc.place);
                cast.add(arc.place.tokens().atLeast(arc.tokens()).indicator());
                t.input(arc.place, ifMet(arc));
            }
        }
        votes.ifPresent(least -> t.guard(Expression.sum(cast).atLeast(least)));
        Set<Place> reset = new LinkedHashSet<>();
        clauses.getOrDefault("RESET", List.of())
                .forEach(list -> Stream.of(list.split(":")).map(places).forEach(reset::add));
        reset.forEach(place -> t.reset(place, initial.getOrDefault(place.name(), 0)));
        for (Link arc : links("OUT")) {
            if (!arc.kind.isEmpty()) {
                throw new PatinaException("The arc to '" + arc.place + "' is an output, so it cannot be " + arc.kind
                        + ". Put it after IN.");
            }
            // A reset comes last, and a voter that lacks the tokens gets none back.
            if (voters.contains(arc.place) && !reset.contains(arc.place)) {
                t.output(arc.place, ifMet(arc));
            } else if (!reset.contains(arc.place)) {
                t.output(arc.place, arc.tokens());
            }
        }
        time(t, warnings);
        if (!factors.isEmpty()) {
            hasten(t, Expression.sum(factors).plus(1), warnings);
        }
    }

    private static Expression ifMet(Link arc) {
        return arc.place
                .tokens()
                .atLeast(Require.atLeast("The weight of an arc", 1, arc.tokens()))
                .choose(arc.tokens(), 0);
    }

    private static double conditionalWeight(Link arc) {
        double weight = FileNumbers.real("weight", arc.weight);
        if (weight == 0) {
            throw new PatinaException(
                    "A place-conditional arc of weight 0 makes its transition instant, which is not read. Add an instant twin that needs '"
                            + arc.place + "'.");
        }
        return weight;
    }

    private List<Link> links(String keyword) {
        List<Link> links = new ArrayList<>();
        Set<Place> seen = new HashSet<>();
        for (String word : clauses.getOrDefault(keyword, List.of())) {
            String[] parts = word.split(":", -1);
            // The drawing macro writes pch for pcn.
            String last = parts[parts.length - 1].replace("pch", "pcn");
            String kind = parts.length > 1 && last.matches("inh|pcn") ? last : "";
            int weights = parts.length - (kind.isEmpty() ? 1 : 2);
            Place place = places.apply(parts[0]);
            if (weights > 1 || !seen.add(place)) {
                throw new PatinaException("The arc '" + word
                        + "' is malformed or repeats its place. Write each once, like P1, P1:2 or P1:2:inh.");
            }
            links.add(new Link(place, weights == 0 ? "1" : parts[1], kind));
        }
        return links;
    }

    @SuppressWarnings("NullAway") // A distribution that is never sampled needs no generator.
    private void time(TransitionBuilder t, ImportWarnings warnings) {
        double[] p = timing.stream()
                .skip(1)
                .mapToDouble(text -> FileNumbers.real("parameter", text))
                .toArray();
        switch (timing.isEmpty() ? "" : timing.get(0) + " " + p.length) {
            case "instant 0" -> t.delay(Distribution.immediate());
            case "delay 1" -> t.delay(p[0] == 0 ? Distribution.empirical(0) : Distribution.deterministic(p[0]));
            case "rate 1" -> t.delay(Distribution.exponential(p[0]));
            case "uniform 1" -> t.delay(Distribution.uniform(0, Require.positive("The end of a uniform delay", p[0])));
            case "lognorm 2" -> t.delay(Distribution.lognormal(p[0], p[1]));
            case "weibull 2", "weibull 3" -> {
                if (p.length == 3 && p[2] != 0) {
                    throw new PatinaException(
                            "A Weibull delay whose scale is itself uncertain is not read. Leave its third parameter out.");
                }
                double meanAtUnitScale =
                        Distribution.weibull(scale(1), shape(p[1])).mean();
                t.delay(Distribution.weibull(scale(p[0] / meanAtUnitScale), shape(p[1])));
            }
            case "beta 2", "beta 3" -> {
                var beta = new BetaDistribution(
                        null, Require.positive("A beta's p", p[0]), Require.positive("A beta's q", p[1]), 1e-12);
                t.delay(CommonsMath.adapt(beta).scaledBy(p.length == 3 ? p[2] : 1));
            }
            case "cyclic 2" -> {
                t.every(p[0], p[0] + p[1]);
                warnings.transition(
                        name,
                        "first due one period after the offset, as Macchiato's manual says. Its program may fire at the offset too.");
            }
            default ->
                throw new PatinaException(
                        "The timing of '" + name
                                + "' must be instant, delay:a, rate:r, uniform:u, weibull:mean:shape, lognorm:mu:sigma, beta:p:q:k or cyclic:period:offset.");
        }
    }

    /** Place-conditional arcs divide a delay by 1 + the sum of weight times tokens. */
    private void hasten(TransitionBuilder t, Expression factor, ImportWarnings warnings) {
        String family = timing.get(0);
        if (family.matches("lognorm|cyclic")) {
            throw new PatinaException(
                    "A place-conditional arc on a " + family + " delay is not read. Use one transition for each case.");
        }
        if (!family.equals("instant")) {
            t.speed(factor);
        }
        if (!family.matches("instant|rate")) {
            warnings.transition(
                    name,
                    "if a place-conditional arc's tokens change during the delay, its rest runs at the new speed. Macchiato draws it again.");
        }
    }
}
