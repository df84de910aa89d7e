package dev.patina.benchmarks;

import dev.patina.benchmarks.Plan.Step;
import java.math.BigDecimal;
import java.util.Set;
import java.util.SplittableRandom;
import org.oristool.analyzer.log.NoOpLogger;
import org.oristool.models.pn.Priority;
import org.oristool.models.stpn.trees.StochasticTransitionFeature;
import org.oristool.petrinet.Marking;
import org.oristool.petrinet.PetriNet;
import org.oristool.petrinet.Transition;
import org.oristool.simulator.Sequencer;
import org.oristool.simulator.Sequencer.SequencerEvent;
import org.oristool.simulator.SequencerObserver;
import org.oristool.simulator.stpn.STPNSimulatorComponentsFactory;
import org.oristool.simulator.stpn.SamplerFeature;

/**
 * A net in ORIS Sirio's simulator. Sirio has no Weibull family, and its own samplers take no seed, so every delay comes
 * through its hook for samplers. The transition's declared density is then not used.
 */
final class SirioNet implements Peer.Model, SequencerObserver {
    private final Sequencer sequencer;
    private final BigDecimal horizon;
    private final Set<String> names;
    private int counted;

    SirioNet(Plan plan, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PetriNet net = new PetriNet();
        Marking start = new Marking();
        plan.tokens().forEach((place, tokens) -> start.setTokens(net.addPlace(place), tokens));
        for (Step step : plan.steps()) {
            Transition transition = net.addTransition(step.name());
            step.inputs().forEach(place -> net.addPrecondition(net.getPlace(place), transition));
            step.outputs().forEach(place -> net.addPostcondition(transition, net.getPlace(place)));
            transition.addFeature(new Priority(step.priority()));
            transition.addFeature(StochasticTransitionFeature.newUniformInstance("0", "1"));
            transition.addFeature(
                    new SamplerFeature(() -> BigDecimal.valueOf(step.delay().sample(random))));
        }
        sequencer = new Sequencer(net, start, new STPNSimulatorComponentsFactory(), NoOpLogger.INSTANCE);
        horizon = BigDecimal.valueOf(plan.horizon());
        names = Set.copyOf(plan.counted());
    }

    @Override
    public int replicate() {
        counted = 0;
        sequencer.addObserver(this);
        sequencer.addCurrentRunObserver(this);
        sequencer.simulate();
        if (sequencer.getCurrentRunElapsedTime().compareTo(horizon) < 0) {
            throw new IllegalStateException("Sirio ended a run before the horizon.");
        }
        return counted;
    }

    @Override
    public void update(SequencerEvent event) {
        if (event != SequencerEvent.FIRING_EXECUTED) {
            return;
        }
        if (sequencer.getCurrentRunElapsedTime().compareTo(horizon) >= 0) {
            sequencer.removeCurrentRunObserver(this);
            sequencer.removeObserver(this);
        } else if (names.contains(sequencer.getLastSuccession().getEvent().getName())) {
            counted++;
        }
    }
}
