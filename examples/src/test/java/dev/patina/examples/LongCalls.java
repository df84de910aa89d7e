package dev.patina.examples;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.weibull;

import dev.patina.Execution;
import dev.patina.analysis.ExactAnalysis;
import dev.patina.analysis.PlaceInvariant;
import dev.patina.analysis.Reachability;
import dev.patina.calibration.diagnostics.Diagnostics;
import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.DefectCalibration;
import dev.patina.calibration.fit.Family;
import dev.patina.calibration.fit.NetCalibration;
import dev.patina.calibration.records.Inspections;
import dev.patina.calibration.records.SyntheticRecords;
import dev.patina.continuous.ContinuousNet;
import dev.patina.continuous.ContinuousSimulation;
import dev.patina.io.Dot;
import dev.patina.io.Pnml;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.net.PetriNet;
import dev.patina.optimization.planning.Study;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Variable;
import dev.patina.report.Picture;
import dev.patina.report.Table;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Precision;
import dev.patina.simulation.Simulation;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.flow.FlowSimulation;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.Tntp;
import dev.patina.traffic.network.Trips;
import dev.patina.traffic.resilience.TrafficImpact;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A small case of each kind of long call, with names that locales and charsets could spoil. */
final class LongCalls {
    static final ConditionScale SCALE = ConditionScale.bestFirst("IYI", "médio", "kötü");
    static final Deterioration MODEL = Deterioration.chain(SCALE, weibull(scale(9), shape(1.5)), exponential(0.1));
    static final Policy POLICY = Policy.inspectEvery(3)
            .inspectionCost(4.5)
            .action(Action.named("İş").in("kötü").cost(12_000).restoreTo("IYI"));

    private final Map<String, Supplier<Supplier<String>>> calls = new TreeMap<>();
    private final Execution execution;
    private final Path folder;

    LongCalls(Path folder, Execution execution) {
        this.folder = folder;
        this.execution = execution;
        reading();
        fitting();
        nets();
        traffic();
        planning();
    }

    /** Writes every result to a file in the folder, for a test that starts this with other defaults. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Files.writeString(folder.resolve("results.txt"), new LongCalls(folder, Execution.threads(1)).all());
    }

    List<String> names() {
        return List.copyOf(calls.keySet());
    }

    /** Builds a new model, and gives the call on it, whose result is text with every digit. */
    Supplier<String> prepare(String name) {
        return calls.get(name).get();
    }

    String all() {
        return String.join(
                "\n", names().stream().map(name -> prepare(name).get()).toList());
    }

    static PetriNet pumps(int count) {
        var net = PetriNet.builder("pompes à eau");
        var up = net.place("UP", count);
        var down = net.place("down");
        var found = net.place("found");
        net.transition("FAIL")
                .delay(exponential(0.1))
                .infiniteServers()
                .input(up)
                .output(down);
        net.transition("find").delay(exponential(3)).input(down).output(found);
        net.transition("réparer").delay(exponential(2.5)).input(found).output(up);
        return net.build();
    }

    private <M> void add(String name, Supplier<M> model, Function<M, String> call) {
        calls.put(name, () -> {
            M built = model.get();
            return () -> call.apply(built);
        });
    }

    private void reading() {
        add(
                "read records",
                () -> {
                    Path file = folder.resolve("records.csv");
                    try {
                        Files.writeString(
                                file,
                                "ID;TIME;RATING\nÅ;29-APR-2001;IYI\nÅ;2004-12-31T23:30:00;médio\nB;31-DEC-2003;kötü\n");
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                    return Inspections.csv(file).asset("id").time("time").state("rating", SCALE);
                },
                reader -> {
                    Inspections records = reader.read();
                    return records.histories() + records.account().table().toCsv();
                });
        add(
                "read PNML",
                () -> {
                    Pnml.write(pumps(3), folder.resolve("net.pnml"));
                    return folder.resolve("net.pnml");
                },
                file -> Pnml.toXml(Pnml.read(file).net()));
        add(
                "read TNTP",
                () -> {
                    Tntp.write(Tntp.numbered(roads()), folder.resolve("net.tntp"));
                    return folder.resolve("net.tntp");
                },
                file -> Tntp.readNetwork(file).links().toString());
    }

    private void fitting() {
        add(
                "generate",
                () -> SyntheticRecords.of(MODEL).assets(20),
                records -> records.generate().histories().toString());
        add(
                "fit",
                () -> Calibration.of(records(1)).execution(execution),
                c -> c.fit(Family.WEIBULL).table().toCsv());
        add(
                "check a fit",
                () -> Diagnostics.of(Calibration.of(records(1)).fit(Family.EXPONENTIAL)),
                checks -> checks.goodnessOfFit() + checks.sharesChart().table().toCsv());
        add(
                "fit defects",
                () -> DefectCalibration.of("paint", records(1))
                        .defect("rust", records(2), "paint")
                        .execution(execution),
                c -> c.fit().table().toCsv());
        add(
                "fit a net",
                () -> NetCalibration.of(records(1), (values, start) -> {
                            var net = PetriNet.builder("deck");
                            var places = SCALE.states().stream()
                                    .map(s -> net.place(s, s.equals(start) ? 1 : 0))
                                    .toList();
                            for (int i = 0; i < 2; i++) {
                                net.transition("wear " + i)
                                        .delay(exponential(values.get("rate")))
                                        .input(places.get(i))
                                        .output(places.get(i + 1));
                            }
                            return net.build();
                        })
                        .parameter("rate", 0.01, 1)
                        .replications(100)
                        .population(8)
                        .generations(2)
                        .execution(execution),
                c -> c.fit().toString());
    }

    private void nets() {
        PetriNet net = pumps(20);
        var up = net.place("UP");
        var working = Measure.timeAverage(up.tokens());
        Supplier<Simulation> simulation =
                () -> Simulation.of(net).horizon(10).measure(working).execution(execution);
        add(
                "explore",
                () -> Reachability.of(pumps(100)),
                search -> search.explore().toString());
        add("invariants", () -> net, model -> PlaceInvariant.of(model).toString());
        add(
                "solve exactly",
                () -> ExactAnalysis.of(net),
                exact -> exact.mean(working, 5) + " " + exact.mean(working, 6) + " " + exact.longRun(working) + " "
                        + exact.meanTime(Measure.firstPassage(up.tokens().atMost(10))));
        add("simulate", simulation, s -> s.run(500).table().toCsv());
        add(
                "steady state",
                simulation,
                s -> s.horizon(200).steadyState(Precision.relative(0.001)).toString());
        add(
                "rare event",
                simulation,
                s -> s.rareEvent(net.place("down").tokens(), 12, 400).table().toCsv());
        add(
                "write DOT",
                () -> {
                    var wide = PetriNet.builder("wide");
                    IntStream.range(0, 600)
                            .forEach(i -> wide.transition("t" + i).input(wide.place("p" + i, 1)));
                    return wide.build();
                },
                Dot::toDot);
        add(
                "write a table",
                () -> {
                    var table = Table.builder("Roots", "Root");
                    IntStream.range(0, 600).forEach(i -> table.row(Math.sqrt(i)));
                    return table.build();
                },
                table -> table.toCsv() + table.toHtml() + table);
        add("draw", () -> net, model -> Picture.of(model).toSvg());
        add(
                "continuous net",
                () -> {
                    var tank = ContinuousNet.builder("tank");
                    tank.transition("leak").input(tank.place("water", 90)).rate(0.5);
                    return ContinuousSimulation.of(tank.build()).horizon(200);
                },
                s -> s.run().chart().table().toCsv());
    }

    private void traffic() {
        Trips trips = Trips.builder().add("İzmir", "port", 9_000).build().profile(2, 1);
        Supplier<Assignment> assignment = () -> Assignment.of(roads(), trips).execution(execution);
        add("assign", assignment, a -> a.solve().table().toCsv());
        add(
                "flow",
                () -> FlowSimulation.of(roads(), trips).execution(execution),
                f -> f.run().table().toCsv());
        add(
                "rank links",
                () -> TrafficImpact.of(assignment.get()).execution(execution),
                impact -> impact.rankLinks().table().toCsv());
    }

    private void planning() {
        Supplier<LifeCycle> life =
                () -> LifeCycle.of(MODEL, POLICY).years(30).discountRate(0.04).execution(execution);
        add("life cycle", life, l -> l.run(500).report().toHtml());
        add(
                "search policies",
                () -> PolicySearch.of(life.get())
                        .interval(2, 5, 1)
                        .replications(100)
                        .finalReplications(100)
                        .execution(execution),
                search -> search.run().toJson());
        add(
                "study",
                () -> Study.of(records(1))
                        .families(Family.WEIBULL)
                        .maxInterval(2)
                        .replications(20)
                        .execution(execution),
                study -> study.run().report().toHtml());
        add(
                "search",
                () -> Search.over(Variable.real("x", 0, 1))
                        .minimize("a", c -> c.get("x"))
                        .maximize("b", c -> Math.sqrt(c.get("x")))
                        .population(8)
                        .generations(4)
                        .execution(execution),
                search -> search.run().toJson());
        add(
                "portfolio",
                () -> Portfolio.of(records(1).inventory(), MODEL, POLICY)
                        .budget(50_000)
                        .years(5)
                        .execution(execution),
                portfolio -> portfolio.run(40).yearlyTable().toCsv());
    }

    private static Inspections records(long seed) {
        return SyntheticRecords.of(MODEL)
                .assets(40)
                .period(2000, 2012)
                .inspectEvery(3)
                .seed(seed)
                .generate();
    }

    private static RoadNetwork roads() {
        var roads = RoadNetwork.builder().nodes("İzmir", "port");
        roads.link("motorway", "İzmir", "port").lengthKm(3.5).lanes(2);
        roads.link("old road", "İzmir", "port").lengthKm(2.5).speedKmh(60).capacity(1500);
        return roads.build();
    }
}
