package dev.patina.formats;

import dev.patina.Limits;
import dev.patina.calibration.fit.Fit;
import dev.patina.calibration.records.Bands;
import dev.patina.calibration.records.Inspections;
import dev.patina.io.ImportedNet;
import dev.patina.io.Pnml;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.search.Front;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.Tntp;
import dev.patina.traffic.network.TrafficCsv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Every reader of files, each with a small sample that it accepts. All data in the samples are made up. */
enum Format {
    RECORDS("input/records.csv"),
    WIDE("input/wide.csv"),
    FHWA("input/fhwa.txt"),
    FIXED_WIDTH("input/fixed-width.txt"),
    SNBI("input/snbi.json"),
    ELEMENTS("input/elements.xml"),
    PAIRS("input/pairs.csv"),
    LIFETIMES("input/lifetimes.csv"),
    ZIP("input/archive.txt"),
    XLSX("input/workbook.txt"),
    PNML("0.1.0/net.pnml"),
    PIPE("input/pipe.xml"),
    PNML_WITH_PARAMETERS("0.2.0/net.pnml"),
    PNPRO("input/pumps.PNPRO"),
    MACCHIATO("input/pumps.mpn"),
    FIT("0.1.0/fit-exponential.json"),
    WEIBULL_FIT("0.1.0/fit-weibull.json"),
    DETERIORATION("0.2.0/deterioration.json"),
    STRUCTURE("0.2.0/structure.json"),
    POLICY("0.2.0/policy.json"),
    SIMPLE_POLICY("0.2.0/simple-policy.json"),
    INVENTORY("0.2.0/inventory.json"),
    BUDGET("0.2.0/budget.json"),
    EARLY_FRONT("0.1.0/front.json"),
    FRONT("0.2.0/front.json"),
    TNTP_LINKS("0.1.0/net.tntp"),
    TNTP_TRIPS("0.1.0/trips.tntp"),
    TNTP_FLOWS("0.1.0/flow.tntp"),
    TNTP_NODES("input/node.tntp"),
    CSV_LINKS("input/links.csv"),
    CSV_TRIPS("input/trips.csv"),
    CSV_NODES("input/nodes.csv");

    private static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7");

    private final String sample;

    Format(String sample) {
        this.sample = sample;
    }

    static Path resource(String name) {
        try {
            return Path.of(Format.class.getResource(name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    String sample() {
        try {
            return Files.readString(resource(sample));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether its file is a zip archive, whose members the sample lists. */
    boolean zipped() {
        return this == XLSX || this == ZIP;
    }

    /** Whether it is held whole, and so falls under the limit on documents. */
    boolean document() {
        return name().matches("PNML.*|PIPE|PNPRO|MACCHIATO") || (this != SNBI && sample.endsWith(".json"));
    }

    /** The file that holds this text. */
    byte[] pack(byte[] text) throws IOException {
        return zipped() ? Archives.zip(text) : text;
    }

    Object read(Path file, Limits limits) {
        return switch (this) {
            case RECORDS, XLSX ->
                Inspections.csv(file)
                        .asset("asset")
                        .time("date")
                        .state("rating", SCALE)
                        .built("built")
                        .attributes("area")
                        .limits(limits)
                        .read();
            case WIDE ->
                Inspections.csv(file)
                        .asset("asset")
                        .wide(Bands.bestFirst(90, 80))
                        .limits(limits)
                        .read();
            case FHWA ->
                Inspections.fhwa(List.of(file))
                        .state("DECK_COND_058", SCALE)
                        .limits(limits)
                        .read();
            case FIXED_WIDTH, SNBI, ELEMENTS, ZIP ->
                Inspections.fhwa(List.of(file)).limits(limits).read();
            case PAIRS ->
                Inspections.csv(file)
                        .pairs("before", "after", "years")
                        .scale(SCALE)
                        .limits(limits)
                        .read();
            case LIFETIMES ->
                Inspections.csv(file)
                        .lifetimes("age", "failed")
                        .entry("entry")
                        .limits(limits)
                        .read();
            case PNML, PNML_WITH_PARAMETERS, PIPE -> Pnml.read(file, limits).net();
            case PNPRO, MACCHIATO -> ImportedNet.read(file, Map.of(), limits).net();
            case FIT, WEIBULL_FIT -> Fit.readJson(file, limits);
            case DETERIORATION -> Deterioration.readJson(file, limits);
            case STRUCTURE -> Structure.readJson(file, limits);
            case POLICY, SIMPLE_POLICY -> Policy.readJson(file, limits);
            case INVENTORY -> Inventory.readJson(file, limits);
            case BUDGET -> Budget.readJson(file, limits);
            case EARLY_FRONT, FRONT -> Front.readJson(file, limits);
            case TNTP_LINKS -> Tntp.readNetwork(file, limits);
            case TNTP_TRIPS -> Tntp.readTrips(file, limits);
            case TNTP_FLOWS -> Tntp.readFlows(file, roads(), limits);
            case TNTP_NODES -> Tntp.readNodes(file, roads(), limits);
            case CSV_LINKS -> TrafficCsv.of(file).limits(limits).readNetwork();
            case CSV_TRIPS -> TrafficCsv.of(file).limits(limits).readTrips();
            case CSV_NODES -> TrafficCsv.of(file).limits(limits).readNodes(roads());
        };
    }

    /** The network of the TNTP samples. */
    static RoadNetwork roads() {
        var roads = RoadNetwork.builder().nodes("1", "2", "3");
        roads.link("1", "2").lengthKm(4.5).capacity(1800).freeFlowMinutes(3);
        roads.link("2", "3").lengthKm(2).capacity(900).freeFlowMinutes(2.5).toll(1.5);
        roads.link("1", "3").lengthKm(9).capacity(3600).freeFlowMinutes(6);
        return roads.build();
    }
}
