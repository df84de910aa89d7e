package dev.patina.examples.cases;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.maintenance.Criterion.defect;
import static dev.patina.maintenance.Criterion.done;

import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Crew;
import dev.patina.maintenance.Criterion;
import dev.patina.maintenance.Defect;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A concrete deck on metal girders and masonry abutments, after Le and Andrews (2016). The defects, their levels, the
 * rules and the deck's repair times are those of the paper.
 *
 * <p>All Weibull parameters, all costs and the other durations are illustrative. Those of the girders were chosen to
 * land near the paper's Tables 4 and 5.
 */
public final class WholeBridge {
    private static final ConditionScale SURFACE = levels("5%", "10%", "20%", "30%", "40%", "50%");
    private static final ConditionScale DEEP = levels("5%", "10%", "20%", "30%");
    private static final ConditionScale TO_20 = levels("5%", "10%", "15%", "20%");
    private static final ConditionScale TO_25 = levels("5%", "10%", "15%", "20%", "25%");
    private static final ConditionScale TO_30 = levels("5%", "10%", "15%", "20%", "25%", "30%");
    private static final ConditionScale SEAL = ConditionScale.bestFirst("good", "adequate", "poor");

    /** Table 2: the days of work at each level of surface spalling, deep spalling and steel corrosion. */
    private static final int[][] DAYS = {{0, 1, 2, 3, 5, 7, 10}, {0, 2, 4, 6, 10}, {0, 4, 8, 12, 20}};

    private static final String SPALLING = "surface spalling";
    private static final String DEEP_SPALLING = "deep spalling";
    private static final String STEEL = "steel corrosion";
    private static final Action PATCH = repair("patch painting", "girder", 1, 1, "paint");
    private static final Action WELD =
            repair("major corrosion repair", "girder", 12, 5, "paint", "minor corrosion", "major corrosion");

    private WholeBridge() {}

    /** Prints what the policy comes to. */
    public static void main(String[] args) {
        System.out.println(withGirders(24).totals(2_000));
    }

    /** The published policy, which repairs any defect that is found. The paper's bridge has 24 girders. */
    public static LifeCycle withGirders(int girders) {
        return LifeCycle.of(structure(girders), policy("5%", "5%", "5%")).years(60);
    }

    /** Yearly inspections, with the levels of the deck's three defects at which work is ordered (Table 3). */
    static Policy policy(String surface, String deep, String steel) {
        List<Action> actions = new ArrayList<>(deckWork(surface, deep, steel));
        actions.addAll(girderWork());
        actions.addAll(abutmentWork());
        actions.add(Action.named("new waterproofing")
                .on("waterproofing")
                .every(15)
                .cost(30)
                .replaces());
        return Policy.inspectEvery(1).crew(Crew.ADAPTS).withActions(actions);
    }

    private static Structure structure(int girders) {
        IntFunction<Criterion> leak = i -> defect("waterproofing", "condition").in(SEAL.state(i));
        IntFunction<Criterion> flaked = i -> defect("paint").orWorse(TO_30.state(i + 1));
        Component deck = Component.named(
                "deck",
                stepped(SPALLING, SURFACE, 4, 1.2, 2, leak),
                stepped(DEEP_SPALLING, DEEP, 0.7, 1.2, 2, leak).notBeyond(SPALLING),
                stepped(STEEL, DEEP, 0.7, 1.2, 2, leak).notBeyond(DEEP_SPALLING));
        Component girder = Component.named(
                "girder",
                stepped("paint", TO_30, 4.4, 3.6, 5, i -> done(PATCH, i)),
                stepped("minor corrosion", TO_30, 3, 2.6, 5, flaked).notBeyond("paint"),
                stepped("major corrosion", TO_20, 2.8, 2.6, 5, i -> done(WELD, i))
                        .notBeyond("minor corrosion"));
        Component abutment = Component.named(
                "abutment",
                stepped("vegetation", TO_25, 3, 1.2, 2, leak),
                stepped("pointing", TO_25, 6, 1.5, 2, leak),
                stepped("brick", TO_30, 10, 1.2, 2, leak));
        return Structure.of(
                "bridge",
                deck,
                girder.count(girders),
                abutment.count(2),
                Component.named("waterproofing", sojourns(SEAL, 4.5, 4.5, 0)));
    }

    /** Each step of its cause, up to the last, raises the defect's shapes and lowers its scales by 10%. */
    private static Defect stepped(
            String name, ConditionScale levels, double first, double later, int steps, IntFunction<Criterion> cause) {
        Defect defect = Defect.named(name, sojourns(levels, first, later, 0));
        for (int step = steps; step > 0; step--) {
            defect = defect.sojournsWhen(cause.apply(step), sojourns(levels, first, later, step));
        }
        return defect;
    }

    /** {@code first} and {@code later} are Weibull scales in years, for the best state and for the others. */
    private static Deterioration sojourns(ConditionScale levels, double first, double later, int step) {
        return Deterioration.chain(
                levels,
                IntStream.range(0, levels.size() - 1)
                        .mapToObj(i -> weibull(
                                scale((i == 0 ? first : later) * Math.pow(0.9, step)),
                                shape(1.3 * Math.pow(1.1, step))))
                        .toList());
    }

    private static List<Action> deckWork(String surfaceLevel, String deepLevel, String steelLevel) {
        Criterion spalled = defect(SPALLING).orWorse(surfaceLevel);
        Action surface = deckRepair("surface repair", 8).when(spalled);
        Action deep = deckRepair("deep repair", 20)
                .when(defect(DEEP_SPALLING).orWorse(deepLevel))
                .cancels(surface);
        Action steel = deckRepair("steel repair", 50)
                .when(defect(STEEL).orWorse(steelLevel))
                .cancels(surface, deep);
        Action renewal = repair("deck renewal", "deck", 400, 60)
                .when(spalled.and(done(surface, 5)).and(done(deep, 3)).and(done(steel, 2)))
                .replaces();
        return List.of(renewal, steel, deep, surface);
    }

    /** Repairs all of the deck's defects, in the sum of the days that their true levels need. */
    private static Action deckRepair(String name, double cost) {
        Action repair = repair(name, "deck", cost, 0, SPALLING, DEEP_SPALLING, STEEL);
        for (int surface = 1; surface < SURFACE.size(); surface++) {
            for (int deep = 0; deep <= surface && deep < DEEP.size(); deep++) {
                for (int steel = 0; steel <= deep; steel++) {
                    Criterion levels = defect(SPALLING)
                            .in(SURFACE.state(surface))
                            .and(defect(DEEP_SPALLING).in(DEEP.state(deep)))
                            .and(defect(STEEL).in(DEEP.state(steel)));
                    repair = repair.takesWhen(levels, days(DAYS[0][surface] + DAYS[1][deep] + DAYS[2][steel]));
                }
            }
        }
        return repair;
    }

    private static List<Action> girderWork() {
        Action patch = PATCH.when(any("paint"));
        Action repaint = repair("full painting", "girder", 4, 3, "paint")
                .when(any("paint").and(done(patch, 5)))
                .renews(patch)
                .cancels(patch);
        Action clean = repair("minor corrosion repair", "girder", 3, 2, "paint", "minor corrosion")
                .when(any("minor corrosion"))
                .cancels(repaint, patch);
        Action weld = WELD.when(any("major corrosion")).cancels(clean, repaint, patch);
        Action replace = repair("girder replacement", "girder", 60, 10)
                .when(defect("major corrosion").in("20%"))
                .replaces();
        return withNeighbours(replace, weld, clean, repaint, patch);
    }

    private static List<Action> abutmentWork() {
        Action clear =
                repair("vegetation removal", "abutment", 0.5, 1, "vegetation").when(any("vegetation"));
        Action repoint = repair("repointing", "abutment", 3, 3, "vegetation", "pointing")
                .when(any("pointing"))
                .cancels(clear);
        Action brickwork = repair("brickwork repair", "abutment", 8, 5, "vegetation", "pointing", "brick")
                .when(any("brick"))
                .cancels(repoint, clear);
        return withNeighbours(brickwork, repoint, clear);
    }

    private static List<Action> withNeighbours(Action... actions) {
        return Stream.of(actions).map(Action::onNeighboursInNeed).toList();
    }

    /** Work that starts two weeks after it is ordered, and clears these defects. */
    private static Action repair(String name, String component, double cost, double days, String... defects) {
        Action repair = Action.named(name)
                .on(component)
                .cost(cost)
                .setUpCost(2)
                .waits(days(14))
                .takes(days(days));
        for (String defect : defects) {
            repair = repair.restore(defect, "0%");
        }
        return repair;
    }

    private static Criterion any(String defect) {
        return defect(defect).orWorse("5%");
    }

    private static Distribution days(double days) {
        return deterministic(days / 365.25);
    }

    private static ConditionScale levels(String... defective) {
        List<String> levels = new ArrayList<>(List.of("0%"));
        levels.addAll(List.of(defective));
        return ConditionScale.bestFirst(levels);
    }
}
