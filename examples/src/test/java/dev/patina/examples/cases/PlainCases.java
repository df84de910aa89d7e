package dev.patina.examples.cases;

import static dev.patina.testing.lifecycle.PlainCriterion.in;

import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Sojourn;
import dev.patina.testing.lifecycle.PlainCase;
import dev.patina.testing.lifecycle.PlainCase.Flaw;
import dev.patina.testing.lifecycle.PlainCase.Move;
import dev.patina.testing.lifecycle.PlainCase.Part;
import dev.patina.testing.lifecycle.PlainCase.Treatment;
import dev.patina.testing.lifecycle.PlainCase.When;
import dev.patina.testing.lifecycle.PlainCriterion;
import dev.patina.testing.lifecycle.PlainCriterion.And;
import dev.patina.testing.lifecycle.PlainCriterion.Done;
import dev.patina.testing.lifecycle.PlainVariate;
import dev.patina.testing.lifecycle.PlainVariate.Fixed;
import dev.patina.testing.lifecycle.PlainVariate.Triangular;
import dev.patina.testing.lifecycle.PlainVariate.Weibull;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Published life cycles for the plain simulator, stated apart from those in {@link Cases}. */
public final class PlainCases {
    private static final String PART = "asset";
    private static final String DEFECT = "condition";

    private PlainCases() {}

    /** One of the ten of Ferreira (2018), such as "deck-3". */
    public static PlainCase named(String name) {
        int strategy = Integer.parseInt(name.split("-")[1]);
        return name.startsWith("deck")
                ? deck(strategy)
                : name.startsWith("bearing") ? bearing(strategy) : cladding(strategy);
    }

    private static PlainCase deck(int strategy) {
        PlainCase deck = asset(
                150,
                new Triangular(5, 6, 7),
                new Weibull(2.8330, 0.4419),
                new Weibull(23.6165, 0.7653),
                new Weibull(16.9646, 0.8647),
                new Weibull(11.2627, 7.9990),
                new Weibull(3.7143, 7.0281));
        Treatment repair = strategy <= 2 ? add(deck, "D5", 958, 3, 4, 5) : add(deck, "D5", 958, 4, 5);
        repair.restore.put(DEFECT, new double[] {0, 0.75, 0.25});
        repair.renews.addAll(List.of("D4", "D2"));
        if (strategy == 2 || strategy == 3) {
            Treatment patching = strategy == 2 ? add(deck, "D4", 200, 1, 2) : add(deck, "D4", 200, 3);
            patching.suppressFor = new Triangular(1.5, 2, 3);
            patching.atMost = 2;
        }
        if (strategy == 3) {
            Treatment painting = add(deck, "D2", 54, 1, 2);
            painting.slowBy = new Triangular(0.3, 0.4, 0.5);
            painting.slowFor = new Triangular(4, 6, 8);
            painting.atMost = 2;
        }
        return deck;
    }

    private static PlainCase bearing(int strategy) {
        PlainCase bearing = asset(
                150,
                new Triangular(5, 6, 7),
                new Weibull(4.0684, 0.9083),
                new Weibull(16.0919, 0.8228),
                new Weibull(10.9700, 1.7448),
                new Weibull(7.8474, 4.0905),
                new Weibull(8.0651, 6.2982));
        Treatment replacement = add(bearing, "B4", 1576, 5);
        replacement.restore.put(DEFECT, new double[] {0, 1});
        replacement.renews.addAll(List.of("B3", "B2"));
        if (strategy >= 2) {
            Treatment repair = add(bearing, "B3", 500, 4);
            repair.restore.put(DEFECT, new double[] {0, 0, 1});
            repair.atMost = 2;
            repair.renews.add("B2");
        }
        if (strategy == 3) {
            Treatment servicing = add(bearing, "B2", 120, 1, 2, 3);
            servicing.suppressFor = new Triangular(2, 3, 4);
            servicing.atMost = 3;
        }
        return bearing;
    }

    private static PlainCase cladding(int strategy) {
        PlainCase cladding = asset(
                100,
                new Triangular(3, 4, 5),
                new Weibull(7.0859, 1.0973),
                new Weibull(26.5108, 1.9847),
                new Weibull(23.2276, 19.6844),
                new Weibull(32.3015, 20.2604));
        Treatment major = add(cladding, "major", 52.15, 3, 4);
        major.restore.put(DEFECT, new double[] {0.5, 0.5});
        major.renews.addAll(List.of("minor", "cleaning"));
        if (strategy >= 2) {
            Treatment minor = add(cladding, "minor", 22.59, 2);
            minor.restore.put(DEFECT, new double[] {0.5, 0.5});
            minor.atMost = 3;
            minor.renews.add("cleaning");
        }
        if (strategy == 3) {
            Treatment cleaning = add(cladding, "cleaning", 9.13, 1);
            cleaning.restore.put(DEFECT, new double[] {0.314});
            cleaning.atMost = 2;
            cleaning.notWithin = 10;
        }
        return cladding;
    }

    /** The girders of Le and Andrews (2016), which nothing else on the bridge affects, with our illustrative numbers. */
    static PlainCase girders(int count) {
        Flaw paint = stepped("paint", 7, 4.4, 3.6, step -> new Done("patch painting", step));
        Flaw minor = stepped("minor corrosion", 7, 3, 2.6, step -> from("paint", step + 1));
        Flaw major = stepped("major corrosion", 5, 2.8, 2.6, step -> new Done("major corrosion repair", step));
        minor.notBeyond = paint.name;
        major.notBeyond = minor.name;
        Part girder = new Part();
        girder.name = PART;
        girder.count = count;
        girder.defects.addAll(List.of(paint, minor, major));
        PlainCase plain = new PlainCase();
        plain.components.add(girder);
        plain.years = 60;
        plain.inspectEvery = new Fixed(1);
        plain.crew = Crew.ADAPTS;
        visit(plain, "girder replacement", 60, 10, in(major.name, 4)).replaces = true;
        visit(plain, "major corrosion repair", 12, 5, from(major.name, 1), paint, minor, major)
                .cancels
                .addAll(List.of("minor corrosion repair", "full painting", "patch painting"));
        visit(plain, "minor corrosion repair", 3, 2, from(minor.name, 1), paint, minor)
                .cancels
                .addAll(List.of("full painting", "patch painting"));
        Treatment full =
                visit(plain, "full painting", 4, 3, new And(from("paint", 1), new Done("patch painting", 5)), paint);
        full.cancels.add("patch painting");
        full.renews.add("patch painting");
        visit(plain, "patch painting", 1, 1, from("paint", 1), paint);
        return plain;
    }

    /** Each of five steps of its cause raises the Weibull shapes and lowers the scales by 10%. */
    private static Flaw stepped(
            String name, int states, double first, double later, IntFunction<PlainCriterion> cause) {
        IntFunction<List<Move>> moves = step -> IntStream.range(0, states - 1)
                .mapToObj(state -> new Move(
                        state,
                        state + 1,
                        new Weibull((state == 0 ? first : later) * Math.pow(0.9, step), 1.3 * Math.pow(1.1, step))))
                .toList();
        Flaw flaw = new Flaw();
        flaw.name = name;
        flaw.states = states;
        flaw.moves.addAll(moves.apply(0));
        for (int step = 5; step > 0; step--) {
            flaw.sojournsWhen.add(new When<>(cause.apply(step), moves.apply(step)));
        }
        return flaw;
    }

    private static Treatment visit(
            PlainCase plain, String name, double cost, int days, PlainCriterion when, Flaw... cleared) {
        Treatment action = add(plain, name, cost);
        action.when = when;
        action.setUpCost = 2;
        action.waits = new Fixed(14 / 365.25);
        action.takes = new Fixed(days / 365.25);
        action.onNeighboursInNeed = true;
        for (Flaw flaw : cleared) {
            action.restore.put(flaw.name, new double[] {1});
        }
        return action;
    }

    private static PlainCriterion from(String defect, int state) {
        return in(defect, IntStream.range(state, 7).boxed().toArray(Integer[]::new));
    }

    private static PlainCase asset(double years, PlainVariate interval, PlainVariate... sojourns) {
        Flaw defect = new Flaw();
        defect.name = DEFECT;
        defect.states = sojourns.length + 1;
        for (int state = 0; state < sojourns.length; state++) {
            defect.moves.add(new Move(state, state + 1, sojourns[state]));
        }
        Part part = new Part();
        part.name = PART;
        part.defects.add(defect);
        PlainCase plain = new PlainCase();
        plain.components.add(part);
        plain.years = years;
        plain.discountRate = 0.05;
        plain.sojourn = Sojourn.RESTART;
        plain.inspectEvery = interval;
        return plain;
    }

    private static Treatment add(PlainCase plain, String name, double cost, Integer... states) {
        Treatment action = new Treatment();
        action.name = name;
        action.on = PART;
        action.cost = cost;
        action.when = in(DEFECT, states);
        plain.actions.add(action);
        return action;
    }
}
