package dev.patina.io;

import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import dev.patina.distribution.CommonsMath;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.model.PlaceModel;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PnmlWritingTest {
    @TempDir
    Path folder;

    @Test
    void randomNetsReadBackEqualWithoutWarnings() {
        for (long seed = 0; seed < 200; seed++) {
            PetriNet net = RandomNets.net(seed);
            Path file = folder.resolve("net.pnml");
            if (seed < 10) {
                Pnml.write(net, file);
            }
            ImportedNet back = seed < 10 ? Pnml.read(file) : Pnml.parse(Pnml.toXml(net));
            assertThat(back.net()).as("seed %d", seed).isEqualTo(net);
            assertThat(back.warnings()).isEmpty();
            assertThat(back.timed()).isTrue();
        }
    }

    @Test
    void theModelHasNoPartThatTheFormatLacks() {
        String advice = "Teach PnmlWriter, PatinaBlock, DotWriter and RandomNets the new part, then count it here.";
        assertThat(NetModel.class.getRecordComponents()).as(advice).hasSize(5);
        assertThat(PlaceModel.class.getRecordComponents()).as(advice).hasSize(3);
        assertThat(TransitionModel.class.getRecordComponents()).as(advice).hasSize(18);
        assertThat(Timing.class.getPermittedSubclasses()).as(advice).hasSize(4);
        assertThat(Formula.class.getPermittedSubclasses()).as(advice).hasSize(7);
    }

    /** A reader of version 1 refuses a block of any other, so it cannot misread what it does not know. */
    @Test
    void onlyANetWithANewerFeatureIsWrittenAsVersionTwo() {
        List<BiConsumer<NetBuilder, TransitionBuilder>> features = List.of(
                (net, t) -> net.parameter("n", 1),
                (net, t) -> t.output(net.place("p"), Expression.constant(2)),
                (net, t) -> t.speed(net.place("p").tokens().floor()),
                (net, t) -> t.priority(Expression.constant(2)),
                (net, t) -> net.tokens(net.place("p"), Expression.constant(2)));
        for (var feature : features) {
            var net = PetriNet.builder("net");
            feature.accept(net, net.transition("t").delay(exponential(1)));
            assertThat(Pnml.toXml(net.build())).contains("version=\"2\"").doesNotContain("version=\"1\"");
        }
    }

    /** Stored files must stay readable, so this text may change only with the version. */
    @Test
    void versionOneIsAStandardNetWithBlocks() {
        String stored = """
                <?xml version="1.0" encoding="UTF-8"?>
                <pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
                  <net id="net" type="http://www.pnml.org/version-2009/grammar/ptnet">
                    <name><text>R&amp;D</text></name>
                    <toolspecific tool="Patina" version="1">
                    </toolspecific>
                    <page id="page">
                      <place id="p1">
                        <name><text>up</text></name>
                        <initialMarking><text>2</text></initialMarking>
                      </place>
                      <transition id="t1">
                        <name><text>fail</text></name>
                        <toolspecific tool="Patina" version="1">
                          <delay>
                            <exponential rate="0.1"/>
                          </delay>
                          <inhibitor place="p1" tokens="5"/>
                        </toolspecific>
                      </transition>
                      <arc id="a1" source="p1" target="t1"/>
                    </page>
                  </net>
                </pnml>
                """;
        NetBuilder net = PetriNet.builder("R&D");
        Place up = net.place("up", 2);
        net.transition("fail").delay(exponential(0.1)).input(up).inhibitor(up, 5);
        assertThat(Pnml.toXml(net.build())).isEqualTo(stored);
        assertThat(Pnml.parse(stored).net()).isEqualTo(net.build());
        assertThatThrownBy(() -> Pnml.parse(stored.replace("version=\"1\"", "version=\"3\"")))
                .hasMessageContainingAll("version '3'", "newer Patina");
        assertThatThrownBy(() -> Pnml.parse(stored.replace("<inhibitor ", "<inhibits ")))
                .hasMessageContainingAll("Line 14", "<inhibits>");
    }

    @Test
    void aToolThatSkipsTheBlocksSeesReadArcsAsLoopsAndNoInhibitor() {
        PetriNet net = one((t, p) -> t.input(p).read(p, 3).output(p, 5).inhibitor(p, 9));
        String plain = Pnml.toXml(net).replaceAll("(?s)<toolspecific.*?</toolspecific>", "");
        assertThat(Pnml.parse(plain).net())
                .isEqualTo(one((t, p) -> t.input(p, 3).output(p, 7)));
    }

    @Test
    void javaCodeIsRefusedByTransitionAndTheOldFileStays() throws IOException {
        Path file = Files.writeString(folder.resolve("old.pnml"), "old");
        List<BiConsumer<TransitionBuilder, Place>> uses = List.of(
                (t, p) -> t.guard(Guard.of("mine", List.of(p), marking -> true).not()),
                (t, p) -> t.speed(Expression.of("mine", List.of(p), marking -> 1)),
                (t, p) -> t.reset(p, Expression.of("mine", List.of(p), marking -> 1)),
                (t, p) -> t.delay(CommonsMath.adapt(new ParetoDistribution(1, 3))),
                (t, p) -> t.output(p, CommonsMath.adapt(new ParetoDistribution(1, 3))));
        for (BiConsumer<TransitionBuilder, Place> use : uses) {
            assertThatThrownBy(() -> Pnml.write(one(use), file))
                    .isInstanceOf(PatinaException.class)
                    .hasMessageContainingAll("transition 'wear'", "Java code");
        }
        assertThat(file).hasContent("old");
    }

    @Test
    void theDeepestFormulaThatANetCanHoldIsReadBack() {
        PetriNet deepest = one((t, p) -> t.speed(nested(p, 199)));
        assertThat(Pnml.toXml(Pnml.parse(Pnml.toXml(deepest)).net())).isEqualTo(Pnml.toXml(deepest));
        assertThatThrownBy(() -> one((t, p) -> t.speed(nested(p, 201)))).hasMessageContaining("200 deep");
    }

    private static Expression nested(Place place, int depth) {
        Expression value = place.tokens();
        for (int i = 0; i < depth; i++) {
            value = value.minus(1);
        }
        return value;
    }

    private static PetriNet one(BiConsumer<TransitionBuilder, Place> describe) {
        NetBuilder net = PetriNet.builder("one");
        describe.accept(net.transition("wear").delay(exponential(1)), net.place("p", 3));
        return net.build();
    }
}
