package dev.patina.io;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.io.Documents.arc;
import static dev.patina.io.Documents.immediate;
import static dev.patina.io.Documents.net;
import static dev.patina.io.Documents.place;
import static dev.patina.io.Documents.timed;
import static dev.patina.io.Documents.type;
import static dev.patina.io.Documents.value;
import static dev.patina.io.Documents.weight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.simulation.Estimate;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipeDialectTest {
    @Test
    void keepsRatesWeightsPrioritiesServersCapacitiesAndInhibitors() {
        ImportedNet read = Pnml.parse(net(
                "<token id='Default' enabled='true' red='0' green='0' blue='0'/><token id='Unused'/>",
                "<definition id='mu' name='mu' expression='1 / (2 + 2)' type='text'/>",
                place("queue", "Default,2,Unused,0", value("capacity", 5)),
                place("done", 0, value("capacity", 0)),
                timed("serve", 9, value("infiniteServer", true), "<toolspecific tool='PIPE' rateDefinition='mu'/>"),
                immediate("back", "2.5", value("priority", 3), value("infiniteServer", true)),
                arc("queue", "serve", weight("Default,2,Unused,0"), type("normal")),
                arc("serve", "done"),
                arc("done", "back", weight("")),
                arc("queue", "back", weight("Default,4"), type("inhibition")),
                arc("done", "serve", weight(""), type("inhibitor"))));
        NetBuilder net = PetriNet.builder("n");
        Place queue = net.place("queue", 2);
        Place done = net.place("done");
        net.capacity(queue, 5);
        var serve = net.transition("serve").delay(exponential(0.25)).infiniteServers();
        serve.priority(1).input(queue, 2).output(done).inhibitor(done);
        net.transition("back").weight(2.5).priority(3).input(done).inhibitor(queue, 4);
        assertThat(read.net()).isEqualTo(net.build());
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aRateThatFollowsTheMarkingGivesAPureDeathProcess() {
        PetriNet net = Pnml.parse(net(
                        place("alive", 10, value("capacity", 20)),
                        timed("die", "(7 - 2 - 1) * #(alive, Default) / cap(alive) + floor(0.9)"),
                        arc("alive", "die")))
                .net();
        Estimate left = last(net, "alive", 3);
        assertThat(left.mean()).isCloseTo(10 * Math.exp(-0.2 * 3), within(4 * left.standardError()));
    }

    @Test
    void weightsThatFollowTheMarkingMoveAllTokensOnce() {
        PetriNet net = Pnml.parse(net(
                        place("from", 3),
                        place("to", 1),
                        immediate("flush", 1),
                        arc("from", "flush", weight("Default,#(from@Default)")),
                        arc("flush", "to", weight("Default,2 * #(from) + 1"))))
                .net();
        assertThat(last(net, "from", 1).mean()).isZero();
        assertThat(last(net, "to", 1).mean()).isEqualTo(1 + 2 * 3 + 1);
    }

    @Test
    void aCapacityHoldsAgainstAWeightThatFollowsTheMarking() {
        PetriNet net = Pnml.parse(net(
                        place("cells", 1, value("capacity", 20)),
                        immediate("split", 1),
                        arc("cells", "split", weight("#(cells)")),
                        arc("split", "cells", weight("2 * #(cells, Default)"))))
                .net();
        assertThat(last(net, "cells", 1).mean()).isEqualTo(16);
    }

    @Test
    void coloursAreUnfoldedAndShareTheirPlacesCapacity() {
        PetriNet net = Pnml.parse(net(
                        "<token id='Default'/><token id='Red'/>",
                        place("stock", "Default,1,Red,9"),
                        place("shelf", "Default,2", value("capacity", 5)),
                        immediate("fill", 1),
                        arc("stock", "fill", weight("Default,0,Red,2")),
                        arc("fill", "shelf", weight("Red,1"))))
                .net();
        assertThat(last(net, "shelf[Red]", 1).mean()).isEqualTo(3);
        assertThat(last(net, "stock[Red]", 1).mean()).isEqualTo(3);
        assertThat(last(net, "stock[Default]", 1).mean()).isEqualTo(1);
    }

    @Test
    void whatBehavesOtherwiseIsNamed() {
        ImportedNet read = Pnml.parse(net(
                place("p", 1, value("capacity", "Default,18446744073709551615")),
                timed("urgent", 1, value("priority", 2), value("infiniteServer", true)),
                timed("stopped", 0),
                immediate("source", 0),
                arc("p", "stopped", value("tagged", true))));
        assertThat(read.warnings())
                .satisfiesExactlyInAnyOrder(
                        w -> assertThat(w).contains("'urgent'", "one server"),
                        w -> assertThat(w).contains("'urgent'", "priority"),
                        w -> assertThat(w).contains("'p -> stopped'", "tag"),
                        w -> assertThat(w).contains("'source'", "weight 0"),
                        w -> assertThat(w).contains("'source'", "time may never pass"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,000      | 1              | 1        | Line 3, place 'p': '1,000' is not an amount
            1.000      | 1              | 1        | not a plain whole number
            1.5        | 1              | 1        | not a plain whole number
            -1         | 1              | 1        | 0 or more
            9999999999 | 1              | 1        | up to 2147483647
            1          | 0,4            | 1        | Line 4, transition 't': '0,4' is not a number
            1          | -2             | 1        | above 0
            1          | 1f             | 1        | not a number
            1          | 1/0            | 1        | finite
            1          | ''             | 1        | has no rate
            1          | 2*#(q)         | 1        | no place with the id 'q'
            1          | ceil(#(p) / 2) | 1        | without ceil and floor
            1          | 1              | -1       | Line 5, arc 'p -> t'
            1          | 1              | (#(p)/2) | may be a fraction
            """)
    void badValuesAreRefusedWhereTheyStand(String marking, String rate, String weight, String message) {
        assertThatThrownBy(() -> Pnml.parse(net(place("p", marking), timed("t", rate), arc("p", "t", weight(weight)))))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining(message);
    }

    private static Estimate last(PetriNet net, String place, double horizon) {
        Measure<Estimate> tokens = Measure.finalValue(net.place(place).tokens());
        return Simulation.of(net)
                .horizon(horizon)
                .measure(tokens)
                .seed(1)
                .run(2000)
                .get(tokens);
    }
}
