package dev.patina.report;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class NotebookTest {
    private static final String MARKUP = "\"><script>alert(1)</script>&";

    private final List<String> shown = new ArrayList<>();
    private final Notebook notebook = Notebook.of(shown::add);

    @Test
    void eachCallShowsOnePieceInWhichNamesStayText() {
        var net = PetriNet.builder(MARKUP);
        net.transition(MARKUP).delay(exponential(1)).input(net.place(MARKUP, 1));
        Table table = Table.builder(MARKUP, MARKUP).row(MARKUP).build();
        Chart chart = Chart.of(
                MARKUP, Axis.of("x", "m"), Axis.of("y", "m"), Series.line(MARKUP, new double[] {0}, new double[] {1}));

        notebook.show(net.build());
        notebook.show(table);
        notebook.show(chart);
        notebook.show(Report.builder(MARKUP).chart(chart).build());

        assertThat(shown)
                .hasSize(4)
                .allSatisfy(html -> assertThat(html.contains("<script")).isFalse());
        assertThat(shown.get(1)).contains(table.toHtml());
    }

    @Test
    void aChartsFrameHoldsItsWholePage() throws Exception {
        Chart chart = Chart.of(
                "A & B", Axis.of("x", "m"), Axis.of("y", "m"), Series.line("<", new double[] {0}, new double[] {1}));
        notebook.show(chart);

        // XML reads the line breaks of an attribute as blanks, where HTML keeps them.
        assertThat(parse(shown.get(0)).getDocumentElement().getAttribute("srcdoc"))
                .isEqualTo(chart.toHtml().replaceAll("\r\n|[\r\n\t]", " "));
    }

    @Test
    void aPictureHasEveryNodeTokenAndArc() throws Exception {
        var net = PetriNet.builder("pump");
        Place up = net.place("up\u0001", 2);
        Place down = net.place("down");
        Place stock = net.place("stock", 70);
        net.transition("fail").delay(exponential(0.5)).input(up).inhibitor(down).output(down);
        net.transition("mend")
                .delay(deterministic(1))
                .input(down)
                .input(stock, 5)
                .output(up);

        Document svg = parse(Picture.of(net.build()).toSvg());

        assertThat(ofClass(svg, "place")).hasSize(3);
        assertThat(ofClass(svg, "token")).hasSize(2);
        assertThat(ofClass(svg, "arc")).hasSize(6);
        assertThat(ofClass(svg, "transition").stream().map(bar -> bar.getAttribute("fill")))
                .containsExactly("#fff", "#1d272e");
        assertThat(elements(svg, "text").stream().map(Element::getTextContent))
                .contains("up", "down", "70", "5", "fail", exponential(0.5).toString());
    }

    @Test
    void inRandomNetsSymbolsKeepApartAndArcsJoinTheirOwnEnds() throws Exception {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 30; trial++) {
            var net = PetriNet.builder("random");
            List<Place> places = IntStream.range(0, 1 + random.nextInt(12))
                    .mapToObj(i -> net.place("p" + i, random.nextInt(2)))
                    .toList();
            List<String> expected = new ArrayList<>();
            for (int t = random.nextInt(12); t >= 0; t--) {
                int from = random.nextInt(places.size());
                int to = random.nextInt(places.size());
                net.transition("t" + t)
                        .delay(exponential(1))
                        .input(places.get(from))
                        .output(places.get(to));
                expected.addAll(List.of("p" + from + ">t" + t, "t" + t + ">p" + to));
            }

            Document svg = parse(Picture.of(net.build()).toSvg());

            List<Element> nodes = elements(svg, "g");
            for (Element node : nodes) {
                double[] at = numbers(node.getAttribute("transform"));
                assertThat(near(nodes, at[0], at[1], 30)).hasSize(1);
                assertThat(at[0])
                        .isBetween(15.0, numbers(svg.getDocumentElement().getAttribute("width"))[0] - 15);
                assertThat(at[1])
                        .isBetween(15.0, numbers(svg.getDocumentElement().getAttribute("height"))[0] - 15);
            }
            assertThat(ofClass(svg, "arc").stream().map(arc -> ends(nodes, numbers(arc.getAttribute("d")))))
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aNetTooLargeToReadIsRefusedWithACure() {
        var net = PetriNet.builder("large");
        IntStream.range(0, 500).forEach(i -> net.place("p" + i));
        net.transition("t").delay(exponential(1)).output(net.place("last"));

        assertThatThrownBy(() -> Picture.of(net.build()))
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll("'large' has 502 places and transitions", "Dot.write");
    }

    /** An arc stops short of its symbol by the length of its head. */
    private static String ends(List<Element> nodes, double[] path) {
        return String.join("", near(nodes, path[0], path[1], 16)) + ">"
                + String.join("", near(nodes, path[path.length - 2], path[path.length - 1], 23));
    }

    private static List<String> near(List<Element> nodes, double x, double y, double distance) {
        return nodes.stream()
                .filter(node -> {
                    double[] at = numbers(node.getAttribute("transform"));
                    return Math.hypot(at[0] - x, at[1] - y) < distance;
                })
                .map(node -> node.getElementsByTagName("text").item(0).getTextContent())
                .toList();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split("[^-0-9.]+"))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static List<Element> ofClass(Document svg, String name) {
        return elements(svg, "*").stream()
                .filter(element -> element.getAttribute("class").equals(name))
                .toList();
    }

    private static List<Element> elements(Document svg, String tag) {
        var all = svg.getElementsByTagName(tag);
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .toList();
    }

    private static Document parse(String xml) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(xml)));
    }
}
