package dev.patina.internal.fleet;

import dev.patina.distribution.Distribution;
import dev.patina.internal.engine.CompiledNet;
import dev.patina.internal.engine.Instants;
import dev.patina.internal.engine.chooser.Simulators;
import dev.patina.internal.engine.chooser.Simulators.Use;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One model under one policy, compiled once and shared by all threads. Works are numbered by precedence. */
public final class AssetKind {
    final GatedNet gated;
    final CompiledNet net;
    final Simulators simulators;
    final int[] states;
    final int[] revealed;
    final int[] due;
    final int[] funded;
    final int[] late;
    /** The transitions, or -1. */
    final int inspection;

    final int inspectionEnd;
    final double inspectionCost;
    /** For each state, the transitions that leave it and their delays. */
    final int[][] moves;

    final Distribution[][] delays;
    /** For each state; null where the time already spent makes no difference. */
    final @Nullable Residual[] residuals;
    /** The same model with nothing done to it, which carries an asset from its last rating to the start. */
    final @Nullable AssetKind untouched;

    final Rest[] rests;

    private final int stateSize;

    /** The place that is marked while a {@code notWithin} holds, and the transition that ends it. */
    record Rest(int place, int end, double years) {}

    /** @param untouched the same model under no policy, if any asset's rating is older than the start */
    public AssetKind(Fundable lifeCycle, @Nullable Fundable untouched) {
        gated = lifeCycle.gated();
        this.untouched = untouched == null ? null : new AssetKind(untouched, null);
        net = new CompiledNet(gated.net());
        // Assets are many, and their number is not known here.
        simulators = Simulators.choose(net, Instants.NEVER, Use.STEPS, Long.MAX_VALUE);
        stateSize = AssetEngine.OWN_CELLS + simulators.create(() -> {}).stateSize();
        states = places(gated.states());
        revealed = places(gated.revealed());
        due = places(gated.works().stream().map(GatedNet.Work::due).toList());
        funded = places(gated.works().stream().map(GatedNet.Work::funded).toList());
        late = places(gated.works().stream().map(GatedNet.Work::late).toList());
        GatedNet.Inspection visit = gated.inspection();
        inspection = visit == null ? -1 : net.transition(visit.begins());
        inspectionEnd = visit == null ? -1 : net.transition(visit.ends());
        inspectionCost = visit == null ? 0 : visit.cost();
        rests = gated.rests().stream()
                .map(rest -> new Rest(net.place(rest.place()), net.transition(rest.end()), rest.years()))
                .toArray(Rest[]::new);
        moves = new int[states.length][];
        delays = new Distribution[states.length][];
        residuals = new Residual[states.length];
        for (int i = 0; i < states.length; i++) {
            int state = i;
            List<GatedNet.Move> leaving =
                    gated.moves().stream().filter(move -> move.from() == state).toList();
            moves[i] = leaving.stream()
                    .mapToInt(move -> net.transition(move.transition()))
                    .toArray();
            delays[i] = leaving.stream().map(GatedNet.Move::delay).toArray(Distribution[]::new);
            var residual = new Residual(List.of(delays[i]));
            residuals[i] = residual.memoryless() ? null : residual;
        }
    }

    private int[] places(List<String> names) {
        return names.stream().mapToInt(net::place).toArray();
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
        return gated.rests().stream().mapToDouble(GatedNet.Rest::years).max().orElse(0);
    }

    /** The name of a work's action. */
    public String action(int work) {
        return gated.works().get(work).action();
    }
}
