package dev.patina.internal.fleet;

import dev.patina.internal.Internals;
import dev.patina.internal.asset.ActionSpec;
import dev.patina.internal.asset.AssetModel;
import dev.patina.internal.asset.AssetModel.InspectionSpec;
import dev.patina.internal.asset.ComponentSpec.MoveSpec;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.internal.engine.chooser.Simulators.Use;
import dev.patina.internal.fleet.ResidualSojourn.Exit;
import dev.patina.internal.lifecycle.LifeCycleCompiler;
import dev.patina.internal.lifecycle.NetLayout;
import dev.patina.internal.lifecycle.NetLayout.ActionNodes;
import dev.patina.internal.lifecycle.NetLayout.DefectNodes;
import dev.patina.internal.lifecycle.NetLayout.FundingNodes;
import dev.patina.internal.lifecycle.NetLayout.InspectionNodes;
import dev.patina.net.Place;
import dev.patina.net.Transition;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One model under one policy, compiled once and shared by all threads. Works are numbered by precedence. */
public final class AssetKind {
    final List<ActionNodes> actions;
    final List<FundingNodes> funding;
    final CompiledNet net;
    final Simulators simulators;
    final int[] states;
    final int[] revealed;
    final int[] due;
    final int[] funded;
    final int[] late;
    /** Null for work that no inspection orders with a wait. */
    final @Nullable Wait[] waits;
    /** The transitions, or -1. */
    final int inspection;

    final int inspectionEnd;
    final double inspectionCost;
    /** By state. */
    final ResidualSojourn[] sojourns;
    /** The same model with nothing done to it, which carries an asset from its last rating to the start. */
    final @Nullable AssetKind untouched;

    final Rest[] rests;

    private final NetLayout layout;
    private final int stateSize;

    /** The place that is marked while a {@code notWithin} holds, and the transition that ends it. */
    record Rest(int place, int end, double years) {}

    /** The place that is marked while an order waits, and the transition that ends the wait. */
    record Wait(int place, int end) {}

    /** @param untouched the same model under no policy, if any asset's rating is older than the start */
    public AssetKind(AssetModel model, @Nullable AssetModel untouched) {
        layout = LifeCycleCompiler.compileWithFunding(model);
        this.untouched = untouched == null ? null : new AssetKind(untouched, null);
        net = new CompiledNet(Internals.of(layout.net()));
        // Assets are many, and their number is not known here.
        simulators = Simulators.choose(net, Instants.NEVER, Use.STEPS, Long.MAX_VALUE);
        stateSize = AssetEngine.OWN_CELLS + simulators.create(() -> {}).stateSize();
        DefectNodes defect = layout.defects(0, 0).get(0);
        actions = layout.instances().get(0).actions();
        funding = actions.stream()
                .map(action -> Objects.requireNonNull(action.funding()))
                .toList();
        states = places(defect.states().stream());
        revealed = places(defect.revealed().stream());
        due = places(funding.stream().map(FundingNodes::due));
        funded = places(funding.stream().map(FundingNodes::funded));
        late = places(funding.stream().map(FundingNodes::late));
        waits = funding.stream()
                .map(FundingNodes::waiting)
                .map(timer -> timer == null ? null : new Wait(number(timer.on()), number(timer.end())))
                .toArray(Wait[]::new);
        InspectionNodes visit = layout.inspection();
        inspection = visit == null ? -1 : number(visit.begins());
        inspectionEnd = visit == null ? -1 : number(visit.ends());
        InspectionSpec inspects = model.structure().inspection();
        inspectionCost = inspects == null ? 0 : model.get(inspects.cost());
        rests = actions.stream()
                .flatMap(action -> Stream.ofNullable(action.notWithin())
                        .map(timer -> new Rest(
                                number(timer.on()),
                                number(timer.end()),
                                model.get(spec(action).trigger().notWithin()))))
                .toArray(Rest[]::new);
        List<MoveSpec> moves =
                model.structure().components().get(0).defects().get(0).moves();
        sojourns = new ResidualSojourn[states.length];
        Arrays.setAll(
                sojourns,
                state -> new ResidualSojourn(IntStream.range(0, moves.size())
                        .filter(m -> moves.get(m).from() == state)
                        .mapToObj(m -> new Exit(
                                number(defect.moves().get(m)),
                                model.get(moves.get(m).delay().otherwise())))
                        .toList()));
    }

    private ActionSpec spec(ActionNodes action) {
        return layout.model().structure().actions().get(action.action());
    }

    private int[] places(Stream<Place> places) {
        return places.mapToInt(this::number).toArray();
    }

    private int number(Place place) {
        return net.place(place.name());
    }

    /** A transition's number in the engine. */
    int number(Transition transition) {
        return net.transition(transition.name());
    }

    /** The number of states. */
    public int states() {
        return states.length;
    }

    /** How many cells {@link AssetEngine#save} fills. */
    public int stateSize() {
        return stateSize;
    }

    /** The number of works. */
    public int works() {
        return due.length;
    }

    /** The longest {@code notWithin} of its actions; 0 if there is none. */
    public double longestRest() {
        return Arrays.stream(rests).mapToDouble(Rest::years).max().orElse(0);
    }

    /** The name of a work's action. */
    public String action(int work) {
        return spec(actions.get(work)).name();
    }
}
