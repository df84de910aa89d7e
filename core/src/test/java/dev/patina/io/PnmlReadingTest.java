package dev.patina.io;

import static dev.patina.distribution.Distribution.exponential;
import static dev.patina.io.Documents.arc;
import static dev.patina.io.Documents.net;
import static dev.patina.io.Documents.place;
import static dev.patina.io.Documents.timed;
import static dev.patina.io.Documents.transition;
import static dev.patina.io.Documents.type;
import static dev.patina.io.Documents.value;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PnmlReadingTest {
    @TempDir
    Path folder;

    @Test
    void pagesAreFlattenedAndReferencesFollowed() {
        ImportedNet read = Pnml.parse("""
                <x:pnml xmlns:x="http://www.pnml.org/version-2009/grammar/pnml"><x:net id="n"><x:page id="one">
                  <x:arc id="a" source="far" target="t"><x:inscription><x:text> 2 </x:text></x:inscription></x:arc>
                  <x:referencePlace id="far" ref="near"/><x:transition id="t"/>
                  <x:page id="two">
                    <x:referencePlace id="near" ref="p"/><x:referenceTransition id="u" ref="t"/>
                    <x:place id="p"><x:initialMarking><x:text>3</x:text></x:initialMarking></x:place>
                    <x:arc id="b" source="u" target="p"/>
                  </x:page>
                </x:page></x:net></x:pnml>""");
        NetBuilder net = PetriNet.builder("n");
        Place p = net.place("p", 3);
        net.transition("t").delay(exponential(1)).input(p, 2).output(p);
        assertThat(read.net()).isEqualTo(net.build());
        assertThat(read.timed()).isFalse();
        assertThat(read.warnings()).singleElement().asString().contains("rate 1");
    }

    @Test
    void nodesThatShareANameGetTheirIds() {
        String same = value("name", "pay");
        PetriNet net = Pnml.parse(net(transition("a", same), transition("b", same), transition("pay (a)")))
                .net();
        assertThat(net.transitions()).map(Object::toString).containsExactly("pay (a, 2)", "pay (b)", "pay (a)");
    }

    @Test
    void aSubprocessSharesOnlyThePlacesOfItsTransition() {
        String inner = place("in", 1) + place("own", 0) + transition("work") + arc("in", "work") + arc("work", "own");
        PetriNet read = Pnml.parse(net(
                        place("in", 1) + place("own", 0) + transition("sub") + arc("in", "sub"),
                        "<page id='sub'><net>" + inner + "</net></page>"))
                .net();
        NetBuilder net = PetriNet.builder("n");
        Place in = net.place("in", 1);
        net.place("own (own)");
        net.transition("work").delay(exponential(1)).input(in).output(net.place("own (own, 2)"));
        assertThat(read).isEqualTo(net.build());
    }

    @Test
    void wopedsSimulationSettingsAreNamed() {
        String woped = "<toolspecific tool='WoPeD' version='1.0'>%s</toolspecific>";
        ImportedNet read = Pnml.parse(net(
                place("p", 1),
                transition("t", woped.formatted("<time>5</time><transitionResource roleName='clerk'/>")),
                transition("plain", woped.formatted("<time>0</time><timeUnit>1</timeUnit><orientation/>")),
                arc("p", "t", woped.formatted("<probability>0.3</probability>")),
                "<page id='t'><net><place id='p'/></net></page>",
                woped.formatted("<scale>100</scale><resources><role Name='clerk'/></resources><simulations/>")));
        assertThat(String.join("\n", read.warnings()))
                .contains("service time", "<transitionResource>", "probability", "<resources>", "subprocess is empty")
                .doesNotContain("plain", "simulations", "scale");
    }

    @Test
    void whateverIsUnknownIsNamedOnce() {
        String xml = net(
                place("p", 1, "<invariant>x</invariant>"),
                place("q", 1, "<invariant>y</invariant>"),
                timed("t", 1, "<toolspecific tool='Other'/>", value("rate", 2)),
                "<arc source='p' target='t' weight='2'/>");
        assertThat(Pnml.parse(xml.replace("</pnml>", "<net id='second'/></pnml>"))
                        .warnings())
                .containsExactlyInAnyOrder(
                        "Net 'second': left out, since only the first net of a file is read.",
                        "Places 'p', 'q': Patina does not use <invariant>, and leaves it out.",
                        "Transition 't': Patina does not use the block of the tool 'Other', and leaves it out.",
                        "Transition 't': Patina does not use <rate>, and leaves it out.",
                        "Arc 'p -> t': Patina does not use the attribute 'weight' of <arc>, and leaves it out.");
    }

    @Test
    void aBrokenStructureIsRefused() {
        String nodes = place("p", 1) + transition("t");
        refused(net(nodes, arc("p", "gone")), "Line 4", "'gone'");
        refused(net(nodes, arc("p", "p")), "must join a place and a transition");
        refused(net(nodes, transition("p")), "'p' is used twice");
        refused(net(nodes, arc("p", "t", type("transport"))), "'transport' is unknown");
        refused(net(nodes, arc("t", "p", type("inhibitor"))), "must start at a place");
        refused(net("<referencePlace id='a' ref='b'/><referencePlace id='b' ref='a'/>"), "circle");
        refused(net("<place id='p'><hlinitialMarking/></place>"), "high-level");
        refused(net("<place/>"), "has no 'id'");
        refused(net("<page>".repeat(500) + "</page>".repeat(500)), "400 levels");
        refused("<!-- one\n -->\n" + net("<place id='p'>"), "Line 6", "not well-formed");
        refused("<html/>", "not <pnml>");
        refused("<pnml/>", "no <net>");
        refused("asset,year", "not XML");
        refused(" ", "empty");
    }

    @Test
    void noDtdOrEntityIsLoaded() throws IOException {
        Path text = Files.writeString(folder.resolve("name.txt"), "loaded");
        Path dtd = Files.writeString(
                folder.resolve("net.dtd"), "<!ENTITY e 'loaded'><!ATTLIST place extra CDATA 'loaded'>");
        String external = "<!DOCTYPE pnml SYSTEM '" + dtd.toUri() + "'>";
        String plain = net(place("p", 1));
        String usesEntity = net(place("p", 1, value("name", "&e;")));
        assertThat(Pnml.parse(external + plain).warnings()).isEmpty();
        refused(external + usesEntity, "\"e\" was referenced, but not declared");
        refused(external + net(place("p&e;", 1)), "not declared");
        refused("<!DOCTYPE pnml [<!ENTITY e SYSTEM '" + text.toUri() + "'>]>" + usesEntity, "loads no DTD");
        refused("<!DOCTYPE pnml [<!ENTITY % d SYSTEM '" + dtd.toUri() + "'> %d;]>" + usesEntity, "loads no DTD");
        refused("<!DOCTYPE pnml " + "'' ".repeat(9) + "[]>" + plain, "DOCTYPE");
        String include = "<include xmlns='http://www.w3.org/2001/XInclude' parse='text' href='" + text.toUri() + "'/>";
        assertThat(Pnml.parse(net(place("p", 1, value("name", include)))).toString())
                .doesNotContain("loaded");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, UTF-8, Brücke",
        "ISO-8859-1, ISO-8859-1, Brücke",
        "ISO-8859-1, UTF-8, Brücke",
        "UTF-8, UTF-16, Brücke",
        "UTF-8, UTF-16LE, Brücke",
        "UTF-16, UTF-8, Brücke",
        "windows-1251, windows-1251, мост",
        "Shift_JIS, Shift_JIS, 橋"
    })
    void everyEncodingGivesTheSameNames(String declared, String actual, String name) throws IOException {
        String xml = "\r\n<?xml version='1.0' encoding='" + declared + "'?>" + net(place(name, 1)) + "\u001a";
        ImportedNet read = Pnml.read(Files.write(folder.resolve("net.pnml"), xml.getBytes(actual)));
        assertThat(read.net().places()).map(Place::name).containsExactly(name);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void filesMayBePackedButNotMissingOrHuge() throws IOException {
        Path file = folder.resolve("net.pnml.gz");
        assertThatThrownBy(() -> Pnml.read(file)).hasMessageContainingAll("net.pnml.gz", "no such file");
        assertThatThrownBy(() -> Pnml.read(folder)).hasMessageContaining("folder");
        try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(net(place("p", 1)).getBytes(UTF_8));
        }
        assertThat(Pnml.read(file).net().places()).hasSize(1);
        try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(256_000_001);
        }
        assertThatThrownBy(() -> Pnml.read(file)).hasMessageContaining("256000000 bytes");
    }

    @Test
    void aDamagedFileGivesANetOrAClearError() {
        var random = new SplittableRandom(1);
        String[] values = {"", "-1", "0", "1e999", "x", "p1", "t1", "2147483647", "a,b", "0.5"};
        int refused = 0;
        for (int i = 0; i < 300; i++) {
            String[] parts = Pnml.toXml(RandomNets.net(i)).split("(?<=[\">])|(?=[\"<])");
            for (int changes = 0; changes < 3; ) {
                int at = 1 + random.nextInt(parts.length - 1);
                if (parts[at - 1].matches("\"|<text>|<capacity>|<borrowed>") && parts[at].matches("[\\w.-]+")) {
                    parts[at] = values[random.nextInt(values.length)];
                    changes++;
                }
            }
            try {
                Pnml.parse(String.join("", parts));
            } catch (PatinaException clear) {
                refused++;
            }
        }
        assertThat(refused).isBetween(150, 299);
    }

    private static void refused(String xml, String... parts) {
        assertThatThrownBy(() -> Pnml.parse(xml))
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll(parts);
    }
}
