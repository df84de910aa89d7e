package dev.patina.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.io.Dot;
import dev.patina.io.Pnml;
import dev.patina.io.Pnpro;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.search.Front;
import dev.patina.report.Report;
import dev.patina.traffic.network.Tntp;
import dev.patina.traffic.network.Trips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The files in the resource folders 0.1.0 and 0.2.0 are as those releases wrote them. Never edit or regenerate them: when a format
 * changes, raise its version and add a folder.
 */
class StoredFormatsTest {
    @TempDir
    Path folder;

    private static Path stored(String name) {
        return Format.resource("0.1.0/" + name);
    }

    @Test
    void aStoredNetReadsAsTheNetThatWasWritten() {
        var imported = Pnml.read(stored("net.pnml"));
        assertThat(imported.net()).isEqualTo(StoredSamples.net());
        assertThat(imported.warnings()).isEmpty();
    }

    @Test
    void aStoredNetWithParametersReadsAsTheNetThatWasWritten() {
        var imported = Pnml.read(Format.resource("0.2.0/net.pnml"));
        assertThat(imported.net()).isEqualTo(StoredSamples.netWithParameters());
        assertThat(imported.warnings()).isEmpty();
    }

    /** In one year, 40 of 200 concrete assets and 50 of 100 timber ones went from good to poor. */
    @Test
    void aStoredFitGivesTheRatesOfItsRecords() {
        Fit fit = Fit.readJson(stored("fit-exponential.json"));
        assertThat(fit.scale().states()).containsExactly("good", "poor");
        assertThat(fit.model(Map.of("material", "concrete")).sojourns().get(0).mean())
                .isCloseTo(-1 / Math.log(0.8), within(1e-4));
        assertThat(fit.model(Map.of("material", "timber")).sojourns().get(0).mean())
                .isCloseTo(-1 / Math.log(0.5), within(1e-4));
        assertThat(fit.logLikelihood())
                .isCloseTo(40 * Math.log(0.2) + 160 * Math.log(0.8) + 100 * Math.log(0.5), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"FIT", "WEIBULL_FIT"})
    void aStoredFitLosesNothing(Format format) throws IOException {
        Path file = Files.writeString(folder.resolve("fit.json"), format.sample());
        Fit.readJson(file).writeJson(file);
        assertThat(JsonValues.of(Files.readString(file))).containsAllEntriesOf(JsonValues.of(format.sample()));
    }

    @Test
    void storedModelsReadAsWhatWasWritten() {
        assertThat(Deterioration.fromJson(Format.DETERIORATION.sample())).isEqualTo(StoredModels.deterioration());
        assertThat(Structure.fromJson(Format.STRUCTURE.sample())).isEqualTo(StoredModels.structure());
        assertThat(Policy.fromJson(Format.POLICY.sample())).isEqualTo(StoredModels.policy());
        assertThat(Policy.fromJson(Format.SIMPLE_POLICY.sample())).isEqualTo(StoredModels.simplePolicy());
        assertThat(Inventory.fromJson(Format.INVENTORY.sample())).isEqualTo(StoredModels.inventory());
        assertThat(Budget.fromJson(Format.BUDGET.sample())).isEqualTo(StoredModels.budget());
        assertThat(Fit.fromJson(Format.FIT.sample())).isEqualTo(Fit.readJson(stored("fit-exponential.json")));
        assertThat(Front.fromJson(Format.FRONT.sample()).table())
                .isEqualTo(StoredModels.front().table());
        Front<?> early = Front.readJson(stored("front.json"));
        assertThat(early.table()).isEqualTo(StoredSamples.front().table());
        assertThat(early.warnings()).isEmpty();
    }

    @Test
    void modelsWithEverySettingLoadBackEqualFromAFile() {
        Path file = folder.resolve("model.json");
        StoredModels.deterioration().writeJson(file);
        assertThat(Deterioration.readJson(file)).isEqualTo(StoredModels.deterioration());
        StoredModels.structure().writeJson(file);
        assertThat(Structure.readJson(file)).isEqualTo(StoredModels.structure());
        StoredModels.policy().writeJson(file);
        assertThat(Policy.readJson(file)).isEqualTo(StoredModels.policy());
        StoredModels.inventory().writeJson(file);
        assertThat(Inventory.readJson(file)).isEqualTo(StoredModels.inventory());
        for (Budget budget : List.of(StoredModels.budget(), Budget.unlimited(), Budget.yearly(0, 0.1 + 0.2, 1e300))) {
            budget.writeJson(file);
            assertThat(Budget.readJson(file))
                    .isEqualTo(budget)
                    .hasSameHashCodeAs(budget)
                    .isNotEqualTo(budget.named("other"));
            assertThat(Budget.readJson(file).amounts()).containsExactly(budget.amounts());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DETERIORATION", "STRUCTURE", "POLICY", "SIMPLE_POLICY", "INVENTORY", "BUDGET"})
    void anUnknownKeyInAnyObjectOfAModelIsRefused(Format format) throws IOException {
        String sample = format.sample();
        for (int at = sample.indexOf('{'); at >= 0; at = sample.indexOf('{', at + 1)) {
            Path file = Files.writeString(
                    folder.resolve("model" + at),
                    sample.substring(0, at + 1) + "\"novelty\":[]," + sample.substring(at + 1));
            assertThatThrownBy(() -> format.read(file, Limits.standard()))
                    .isInstanceOf(PatinaException.class)
                    .hasMessageContaining("/novelty ");
        }
    }

    @Test
    void storedTntpFilesReadAsWhatWasWritten() {
        assertThat(Tntp.readNetwork(stored("net.tntp")).links())
                .map(link ->
                        List.of(link.name(), link.lengthKm(), link.capacity(), link.freeFlowMinutes(), link.toll()))
                .containsExactly(
                        List.of("1-2", 4.5, 1800.0, 3.0, 0.0),
                        List.of("2-3", 2.0, 900.0, 2.5, 1.5),
                        List.of("1-3", 9.0, 3600.0, 6.0, 0.0));
        Trips trips = Tntp.readTrips(stored("trips.tntp"));
        assertThat(List.of(trips.between("1", "2"), trips.between("1", "3"), trips.between("2", "3"), trips.total()))
                .containsExactly(100.5, 900.0, 40.0, 1040.5);
        assertThat(Tntp.readFlows(stored("flow.tntp"), Format.roads()).table())
                .isEqualTo(StoredSamples.flows().table());
    }

    /** Other programs read these, so what they hold must stay. Keys may be added. */
    @Test
    void whatIsOnlyWrittenStillHoldsWhatItDid() throws IOException {
        assertThat(JsonValues.of(StoredSamples.front().toJson()))
                .containsAllEntriesOf(JsonValues.of(Files.readString(stored("front.json"))));
        assertThat(JsonValues.of(StoredModels.chart().toJson()))
                .containsAllEntriesOf(JsonValues.of(Files.readString(Format.resource("0.2.0/chart.json"))));
        assertThat(StoredSamples.table().toCsv()).isEqualTo(Files.readString(stored("table.csv")));
    }

    @ParameterizedTest
    @EnumSource(names = {"PNML", "FIT", "DETERIORATION", "STRUCTURE", "POLICY", "INVENTORY", "BUDGET", "FRONT"})
    void aNewerVersionIsRefusedWhateverElseHasChanged(Format format) throws IOException {
        String newer = format.sample()
                .replace("version=\"1\"", "version=\"3\"")
                .replace("\"version\" : 1", "\"version\" : 2")
                .replace("\"version\":1", "\"version\":2")
                .replaceAll("weibull|moves|capacity", "novelty");
        Path file = Files.writeString(folder.resolve("newer"), newer);
        assertThatThrownBy(() -> format.read(file, Limits.standard()))
                .isInstanceOf(PatinaException.class)
                .hasMessageFindingMatch("version '?[23]")
                .hasMessageContainingAll("reads version 1", "newer Patina");
    }

    /** A second name of the old file shows whether a writer ever wrote into it. */
    @Test
    void everyWriterReplacesItsFileAndNeverWritesIntoIt() throws IOException {
        Fit fit = Fit.readJson(stored("fit-weibull.json"));
        Report report = Report.builder("r").table(StoredSamples.table()).build();
        List<Consumer<Path>> writers = List.of(
                file -> Pnml.write(StoredSamples.net(), file),
                file -> Dot.write(StoredSamples.net(), file),
                file -> Pnpro.write(StoredSamples.netWithParameters(), file),
                fit::writeJson,
                StoredModels.deterioration()::writeJson,
                StoredModels.structure()::writeJson,
                StoredModels.policy()::writeJson,
                StoredModels.inventory()::writeJson,
                StoredModels.budget()::writeJson,
                SyntheticRecords.of(fit.model()).assets(2)::writeCsv,
                StoredSamples.front()::writeJson,
                StoredSamples.front()::writeCsv,
                StoredSamples.front().chart()::writeHtml,
                StoredSamples.table()::writeCsv,
                report::writeHtml,
                file -> report.writeCsv(file.getParent()),
                file -> Tntp.write(Format.roads(), file),
                file -> Tntp.write(StoredSamples.trips(), file),
                file -> Tntp.write(StoredSamples.flows(), file),
                StoredSamples.flows().map()::writeHtml);
        for (int i = 0; i < writers.size(); i++) {
            Path place = Files.createDirectory(folder.resolve("writer" + i));
            Path file = Files.writeString(place.resolve("costs.csv"), "old");
            Path twin = Files.createLink(place.resolve("twin"), file);
            writers.get(i).accept(file);
            assertThat(twin).usingCharset(UTF_8).hasContent("old");
            assertThat(Files.size(file)).isGreaterThan(3);
            try (Stream<Path> left = Files.list(place)) {
                assertThat(left).containsExactlyInAnyOrder(file, twin);
            }
        }
    }
}
