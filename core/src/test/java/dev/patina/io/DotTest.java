package dev.patina.io;

import static dev.patina.distribution.Distribution.deterministic;
import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.distribution.Distribution.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DotTest {
    @TempDir
    Path folder;

    @Test
    void eachKindHasItsUsualSymbol() {
        NetBuilder net = PetriNet.builder("kinds");
        Place a = net.place("a", 2);
        Place b = net.place("b");
        net.transition("now").input(a, 3).inhibitor(b).priority(2);
        net.transition("random").delay(exponential(2)).read(a).reset(b);
        net.transition("fixed").delay(deterministic(1)).outcome(0.3, a).outcome(0.7);
        net.transition("general").delay(uniform(1, 2)).guard(a.marked()).output(b);
        assertThat(Dot.toDot(net.build()))
                .containsPattern("p1 \\[shape=circle.*&#9679;&#9679;")
                .containsPattern("width=\"4\" bgcolor=\"black\".*now.*priority 2")
                .containsPattern("bgcolor=\"white\".*random.*exponential\\(rate 2\\)")
                .containsPattern("width=\"14\" bgcolor=\"black\".*fixed")
                .containsPattern("bgcolor=\"gray70\".*general.*#a &gt;= 1")
                .containsPattern("p1 -> t1\\S* \\[label=<3>")
                .containsPattern("p2 -> t1\\S* \\[arrowhead=odot")
                .containsPattern("p1 -> t2\\S* \\[dir=none")
                .containsPattern("t2\\S* -> p2 \\[style=dashed")
                .containsPattern("t3\\S* -> t3_1 \\[label=<0.3>");
    }

    @Test
    void graphvizShowsMarkupInNamesAsText() throws Exception {
        NetBuilder net = PetriNet.builder("<b>x</b>");
        net.transition("\"];a&lt;\\N\\").input(net.place("]"));
        assertThat(svg(Dot.toDot(net.build()))).contains(">&lt;b&gt;x&lt;/b&gt;<", ">&quot;];a&amp;lt;\\N\\<", ">]<");
    }

    @Test
    void graphvizDrawsRandomNetsWithoutComplaint() throws Exception {
        String drawings = LongStream.range(0, 30)
                .mapToObj(seed -> Dot.toDot(RandomNets.net(seed)))
                .collect(Collectors.joining());
        assertThat(svg(drawings).split("</svg>")).hasSize(31);
    }

    private String svg(String dot) throws IOException, InterruptedException {
        Path in = Files.writeString(folder.resolve("in.dot"), dot);
        Path out = folder.resolve("out.svg");
        Path complaints = folder.resolve("complaints.txt");
        Process graphviz;
        try {
            graphviz = new ProcessBuilder("dot", "-Tsvg", in.toString())
                    .redirectOutput(out.toFile())
                    .redirectError(complaints.toFile())
                    .start();
        } catch (IOException absent) {
            return abort("Graphviz is not installed.");
        }
        int status = graphviz.waitFor();
        assertThat(Files.readAllLines(complaints)).noneMatch(line -> line.matches("(Warning|Error).*"));
        assertThat(status).isZero();
        return Files.readString(out);
    }
}
