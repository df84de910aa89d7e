package dev.patina.io;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.scale;
import static dev.patina.distribution.Distribution.shape;
import static dev.patina.distribution.Distribution.triangular;
import static dev.patina.distribution.Distribution.uniform;
import static dev.patina.distribution.Distribution.weibull;
import static dev.patina.simulation.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.Limits;
import dev.patina.analysis.ExactAnalysis;
import dev.patina.analysis.Reachability;
import dev.patina.net.Expression;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import dev.patina.simulation.Measure;
import dev.patina.simulation.Simulation;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PnproTest {
    private static final int EFFORT = Integer.getInteger("patina.effort", 1);

    private static String project(String nodes, String... arcs) {
        String edges = Stream.of(arcs)
                .map(arc -> arc.split(" ", 4))
                .map(a -> "<arc kind='" + a[0] + "' tail='" + a[1] + "' head='" + a[2]
                        + (a.length > 3 ? "' mult='" + a[3] : "") + "'/>")
                .collect(Collectors.joining());
        return "<project>\n<gspn name='n'><nodes>\n" + nodes + "</nodes><edges>" + edges + "</edges></gspn></project>";
    }

    private static PetriNet single(String attributes) {
        return ImportedNet.parse(
                        project("<place name='p' marking='3'/><transition name='t' " + attributes + "/>", "INPUT p t"))
                .net();
    }

    private static double timeToEmpty(String attributes) {
        return ExactAnalysis.of(single(attributes)).meanTimeToAbsorption();
    }

    @Test
    void constantsAreParametersAndAMissingNumberOfServersIsInfinite() {
        ImportedNet spares = Documents.resource("spares.PNPRO");
        assertThat(spares.warnings()).isEmpty();
        var graph = Reachability.of(spares.net()).explore();
        assertThat(List.of((long) graph.markings(), graph.firings())).containsExactly(4L, 6L);
        // The weights of 0 to 3 pumps down are 1, 3r, 6r² and 6r³, with r = 0.1 / 2.
        var none = Measure.timeShare(spares.condition("down = 0"));
        assertThat(ExactAnalysis.of(spares.net()).longRun(none))
                .isCloseTo(1 / (1 + 0.15 + 0.015 + 0.00075), within(1e-12));
        assertThat(ExactAnalysis.of(spares.net().with("N", 1)).longRun(none)).isCloseTo(1 / 1.05, within(1e-12));
    }

    @Test
    void absentAttributesHaveTheEditorsDefaults() {
        assertThat(timeToEmpty("type='EXP'")).isCloseTo(1 / 3.0 + 1 / 2.0 + 1, within(1e-12));
        assertThat(timeToEmpty("type='EXP' nservers='2' delay='2'")).isCloseTo(0.25 + 0.25 + 0.5, within(1e-12));
        assertThat(timeToEmpty("type='EXP' nservers='1' delay='Pow[#p, 2]'"))
                .isCloseTo(1 / 9.0 + 1 / 4.0 + 1, within(1e-12));
        assertThat(timeToEmpty("type='GEN' delay='Erlang[0.5, 4]'")).isCloseTo(3 * 8, within(1e-10));
        ImportedNet choice = ImportedNet.parse(project(
                "<place name='p' marking='1'/><place name='q'/><transition name='a' type='IMM'/><transition name='b' type='IMM' priority='1' weight='3'/>"
                        + "<transition name='c' type='IMM' priority='2' guard='#q > 0'/>",
                "INPUT p a",
                "INPUT p b",
                "INPUT p c",
                "OUTPUT a q"));
        assertThat(ExactAnalysis.of(choice.net()).probability(Measure.firstPassage(choice.condition("q > 0"))))
                .isEqualTo(0.25);
    }

    @Test
    void generalDelaysAreTheirNamedDensities() {
        Map.of(
                        "I[2.5]",
                        deterministic(2.5),
                        "Uniform[1, Max[2, 3]]",
                        uniform(1, 3),
                        "Triangular[2, 6]",
                        triangular(2, 4, 6))
                .forEach((density, delay) -> {
                    var net = PetriNet.builder("n");
                    net.transition("t").delay(delay).input(net.place("p", 3));
                    assertThat(single("type='GEN' delay='" + density + "'")).isEqualTo(net.build());
                });
        for (String other : List.of("I[1] + I[2]", "0.5 * I[1]", "Pareto[1, 2]", "FN:0.3", "2.0")) {
            assertRefused(
                    () -> single("type='GEN' delay='" + other + "'"), "Line 3, transition 't'", "Erlang[rate, phases]");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "7 / 2 @ 3",
                "-7 / 2 + 9 @ 6",
                "2 + 3 * (4 - 1) @ 11",
                "10 - 3 - 2 @ 5",
                "Mod[7, 4] @ 3",
                "Ceil[7.0 / 2] @ 4",
                "Round[2.5] + Abs[-2] @ 5",
                "Floor[Exp[2] + Sqrt[4]] @ 9",
                "If[!(N == 5) || False, 1, 2] @ 2",
                "when N != 5 : 1; ever Half; @ 2",
                "If[True || False &amp;&amp; False, 1, 0] @ 1"
            })
    void aMarkingFollowsIntegerArithmetic(String formula, int tokens) {
        PetriNet net = ImportedNet.parse(project("<place name='p' marking='" + formula
                        + "'/><constant name='Half' consttype='INTEGER' value='N / 2'/>"
                        + "<constant name='N' consttype='INTEGER' value='5'/>"))
                .net();
        assertThat(net.initialTokens(net.place("p"))).isEqualTo(tokens);
    }

    @Test
    void aTemplateTakesTheGivenValueOrWarnsOfTheLastOne() {
        String text = project("<template name='K' type='INTEGER'/><place name='p' marking='2 * K'/>");
        assertRefused(() -> ImportedNet.parse(text), "template 'K'", "--set K=VALUE");
        PetriNet given =
                ImportedNet.parse(text, Map.of("K", 4.0), Limits.standard()).net();
        assertThat(given.initialTokens(given.place("p"))).isEqualTo(8);
        assertRefused(() -> ImportedNet.parse(text, Map.of("K", 1.5), Limits.standard()), "integer");
        assertRefused(() -> ImportedNet.parse(text, Map.of("K", 1.0, "k", 2.0), Limits.standard()), "no parameter 'k'");
        ImportedNet last = ImportedNet.parse(text.replace("type=", "last-binding='3' type="));
        assertThat(last.net().parameters()).isEqualTo(Map.of("K", 3.0));
        assertThat(last.warnings()).singleElement().asString().contains("'K'", "3");
    }

    @Test
    void whatIsNotReadIsRefusedByNameOrWarnedOf() {
        assertRefused(() -> ImportedNet.parse(project("<place name='p' domain='C'/>")), "Line 3", "coloured");
        assertRefused(() -> ImportedNet.parse(project("<place name='p' type='CONTINUOUS'/>")), "hybrid");
        assertRefused(
                () -> ImportedNet.parse(
                        project("<place name='p' marking='a'/><constant name='a' consttype='INTEGER' value='a + 1'/>")),
                "depends on itself");
        assertRefused(() -> single("type='EXP' delay='" + "(".repeat(5000) + "'"), "nested deeper");
        assertRefused(() -> single("type='EXP' delay='1" + "+1".repeat(5000) + "'"), "2000 terms");
        assertRefused(() -> single("type='EXP' delay='0,5'"), "character 2");
        assertRefused(() -> single("type='EXP' guard='#p'"), "comparison");
        assertRefused(() -> Pnml.parse(project("")), "GreatSPN", "ImportedNet.read");
        assertThat(ImportedNet.parse(project(
                                "<place name='p'/><transition name='t' type='EXP' delay='#p / 2' memory='age'/>",
                                "INPUT p t"))
                        .warnings())
                .hasSize(3)
                .asString()
                .contains("remainder", "busy servers", "'memory'");
    }

    /** Nets with every part that the format can hold must give the same chain after writing and reading. */
    @Test
    void randomNetsBehaveTheSameAfterARoundTrip() {
        for (int seed = 0; seed < 60 * EFFORT; seed++) {
            PetriNet net = randomNet(new SplittableRandom(seed));
            PetriNet back = ImportedNet.parse(Pnpro.toXml(net)).net();
            for (double n : new double[] {1, 2}) {
                ExactAnalysis before = ExactAnalysis.of(net.with("n", n));
                ExactAnalysis after = ExactAnalysis.of(back.with("n", n));
                assertThat(after.states()).as("seed %d", seed).isEqualTo(before.states());
                for (Place place : net.places()) {
                    var tokens = Measure.timeAverage(place.tokens());
                    assertThat(after.mean(tokens, 3))
                            .as("seed %d", seed)
                            .isCloseTo(before.mean(tokens, 3), within(1e-9));
                }
            }
        }
    }

    private static PetriNet randomNet(SplittableRandom random) {
        var net = PetriNet.builder("random");
        Expression n = net.parameter("n", 1);
        List<Place> places = IntStream.range(0, 3)
                .mapToObj(i -> net.place("p" + i, random.nextInt(3)))
                .toList();
        places.forEach(place -> net.capacity(place, 3));
        net.tokens(places.get(0), n);
        Supplier<Place> any = () -> places.get(random.nextInt(3));
        net.transition("source").delay(exponential(1.5)).output(any.get(), 1 + random.nextInt(2));
        for (int i = 0; i < 2; i++) {
            net.transition("drop" + i)
                    .input(any.get(), 3)
                    .priority(random.nextInt(-2, 1))
                    .weight(any.get().tokens().plus(0.5));
        }
        for (int i = 0; i < 5; i++) {
            TransitionBuilder t = net.transition("t" + i)
                    .delay(exponential(random.nextDouble(0.2, 2)))
                    .input(any.get())
                    .output(any.get());
            switch (random.nextInt(7)) {
                case 0 ->
                    t.delay("gamma", Map.of("shape", n, "scale", Expression.constant(0.3)))
                            .read(any.get());
                case 1 -> t.infiniteServers().read(any.get(), 2);
                case 2 ->
                    t.servers(n)
                            .read(any.get())
                            .speed(any.get().tokens().dividedBy(2).max(0.25).max(n));
                case 3 -> t.reset(any.get(), random.nextInt(2));
                case 4 ->
                    t.input(any.get(), any.get().tokens().dividedBy(2).floor()).output(any.get(), n);
                case 5 ->
                    t.inhibitor(any.get(), 2)
                            .inhibitor(any.get(), any.get().tokens())
                            .read(any.get(), n);
                default ->
                    t.guard(any.get().empty().or(any.get().tokens().equalTo(n).not()));
            }
        }
        return net.build();
    }

    @Test
    void aParameterThatTheFormatWouldLoseIsRefusedOrWarnedOf() {
        var net = PetriNet.builder("n");
        var t = net.transition("t").input(net.place("p", 1));
        t.delay("deterministic", Map.of("value", net.parameter("d", 0)));
        assertRefused(() -> Pnpro.toXml(net.build()), "parameter now makes 0");
        t.delay(
                "triangular",
                Map.of("min", net.parameter("a", 0), "mode", net.parameter("m", 5), "max", net.parameter("b", 10)));
        assertThat(Pnpro.warnings(net.build())).anyMatch(warning -> warning.contains("middle of the range"));
    }

    @Test
    void aWeightOfParametersAloneKeepsItsServers() {
        var net = PetriNet.builder("n");
        var p = net.place("p", 8);
        net.transition("t")
                .delay(deterministic(1))
                .infiniteServers()
                .input(p, net.parameter("N", 2).atLeast(2).choose(2, 1));
        var emptied = Measure.firstPassage(p.empty());
        assertThat(Simulation.of(net.build())
                        .measure(emptied)
                        .run(2)
                        .get(emptied)
                        .time()
                        .orElseThrow()
                        .mean())
                .isEqualTo(1);
    }

    @Test
    void theWriterRenamesWithAWarningAndRefusesWhatItWouldLose() {
        var net = PetriNet.builder("yard");
        var t = net.transition("<pump> 1").delay(deterministic(2)).input(net.place("<pump> 1", 1));
        assertThat(Pnpro.toXml(net.build())).contains("name=\"P_pump__1\"", "name=\"T_pump__1\"", "delay=\"I[2]\"");
        assertThat(Pnpro.warnings(net.build())).hasSize(2).allMatch(warning -> warning.contains("renamed"));
        t.delay(weibull(scale(1), shape(2)));
        assertRefused(() -> Pnpro.toXml(net.build()), "'<pump> 1'", "weibull");
        t.delay(triangular(1, 1, 3));
        assertRefused(() -> Pnpro.toXml(net.build()), "triangular");
        t.delay(uniform(1, 2)).ageMemory();
        assertRefused(() -> Pnpro.toXml(net.build()), "age memory");
    }
}
