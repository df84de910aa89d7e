package dev.patina.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.internal.Internals;
import dev.patina.internal.model.TransitionModel;
import dev.patina.net.PetriNet;
import dev.patina.testing.SharedData;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealPnmlFilesTest {
    /** The sizes are counts of the files' elements. Subprocesses repeats 4 places, and 2 transitions are refined. */
    @ParameterizedTest
    @CsvSource({
        "mcc/Angiogenesis-PT-01.pnml, 39, 64, 185, 0, rate 1",
        "mcc/Philosophers-PT-000005.pnml, 25, 25, 80, 0, rate 1",
        "mcc/NQueens-PT-05.pnml, 55, 25, 125, 0, rate 1",
        "mcc/FMS-PT-00002.pnml, 22, 20, 50, 0, rate 1",
        "mcc/GPPP-PT-C0001N0000000001.pnml, 33, 22, 83, 0, rate 1",
        "pipe/gspn1.xml, 5, 5, 12, 3,",
        "pipe/Courier_Protocol.xml, 45, 34, 110, 13,",
        "pipe/solar_farm_inspection.xml, 13, 20, 40, 10,",
        "pipe/inhibitorArc.xml, 1, 1, 1, 1,",
        "storm/gspn_simple.pnml, 4, 5, 9, 3,",
        "woped/LoanApplication.pnml, 16, 15, 34, 0, rate 1|trigger",
        "woped/Subprocesses.pnml, 9, 8, 18, 0, rate 1|trigger",
        "pm4py/running-example.pnml, 9, 10, 22, 0, rate 1",
        "pm4py/stochastic_running_example.pnml, 8, 14, 28, 7, by weight"
    })
    void isReadWholeAndSurvivesWriting(
            String file, int places, int transitions, int arcs, int immediate, String warns) {
        ImportedNet read = Pnml.read(SharedData.file("pnml/" + file));
        PetriNet net = read.net();
        List<TransitionModel> models = Internals.of(net).transitions();
        assertThat(net.places()).hasSize(places);
        assertThat(models).hasSize(transitions);
        assertThat(models.stream().flatMap(t -> List.of(t.inputs(), t.outputs(), t.inhibitors()).stream()))
                .flatMap(list -> list)
                .hasSize(arcs);
        assertThat(models).filteredOn(TransitionModel::immediate).hasSize(immediate);
        List<String> expected = warns == null ? List.of() : List.of(warns.split("\\|"));
        assertThat(read.warnings())
                .zipSatisfy(expected, (warning, part) -> assertThat(warning).contains(part));
        assertThat(Pnml.parse(Pnml.toXml(net)).net()).isEqualTo(net);
    }
}
