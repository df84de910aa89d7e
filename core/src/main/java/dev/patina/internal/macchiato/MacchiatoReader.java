package dev.patina.internal.macchiato;

import dev.patina.PatinaException;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Parallel;
import dev.patina.internal.Text;
import dev.patina.internal.netfile.FileNumbers;
import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.netfile.NetText;
import dev.patina.internal.netfile.ParsedNet;
import dev.patina.net.NetBuilder;
import dev.patina.net.PetriNet;
import dev.patina.net.Place;
import dev.patina.net.TransitionBuilder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a net from the lines of an mpn file: settings, then "Places", then "Transitions". */
public final class MacchiatoReader {
    private static final Pattern BLANKS = Pattern.compile("[\\h\\s\\uFEFF\\x00\\x1a]++");

    /** These bear only on what Macchiato draws and stores, and on how often it runs. */
    private static final Set<String> HARMLESS = Set.of(
            "units",
            "dot",
            "visualise",
            "details",
            "useGroup",
            "orientation",
            "debug",
            "dotLoc",
            "simsFactor",
            "history",
            "analysisStep",
            "fileOutput",
            "endOnly");

    private final ImportWarnings warnings;
    private final Map<String, Place> places = new LinkedHashMap<>();
    private final Map<String, Integer> tokens = new HashMap<>();
    private final Map<String, TransitionBuilder> transitions = new LinkedHashMap<>();
    private NetBuilder builder = PetriNet.builder("unnamed");
    private String section = "";
    private @Nullable Place ended;
    private int line;

    private MacchiatoReader(ImportWarnings warnings) {
        this.warnings = warnings;
    }

    public static ParsedNet read(NetText text) {
        var reader = new MacchiatoReader(text.warnings());
        text.text().lines().forEach(reader::readLine);
        Place ended = reader.ended;
        if (ended != null) {
            reader.transitions.values().forEach(t -> t.inhibitor(ended));
        }
        return new ParsedNet(reader.builder.build(), true, text.warnings().toList());
    }

    private void readLine(String text) {
        Parallel.checkInterrupt();
        line++;
        List<String> words = BLANKS.splitAsStream(text.split("#", 2)[0])
                .filter(word -> !word.isEmpty())
                .toList();
        try {
            if (words.size() == 1 && words.get(0).matches("Places|Transitions")) {
                section = words.get(0);
            } else if (!words.isEmpty()) {
                switch (section) {
                    case "Places" -> place(words);
                    case "Transitions" -> transition(words);
                    default -> setting(words.get(0), String.join(" ", words.subList(1, words.size())));
                }
            }
        } catch (PatinaException mistake) {
            throw new PatinaException("Line " + line + ": " + mistake.getMessage(), mistake);
        }
    }

    private void setting(String key, String value) {
        if (key.equals("name")) {
            builder = PetriNet.builder(value);
        } else if (key.equals("runMode")) {
            if (!value.equals("schedule")) {
                throw new PatinaException(
                        "The runMode '" + value + "' fires by other rules than Patina's. Use schedule.");
            }
        } else if (key.matches("maxClock|maxSteps")) {
            warnings.add("Setting", key, "left out. Give a simulation its own horizon.");
        } else if (!HARMLESS.contains(key)) {
            throw new PatinaException(
                    "'" + Text.printable(key) + "' is no setting of Macchiato. Remove it, or put '#' before it.");
        }
    }

    private void place(List<String> line) {
        List<String> words =
                line.size() > 2 && line.get(line.size() - 2).equals("GROUP") ? line.subList(0, line.size() - 2) : line;
        String name = words.get(0);
        if (words.size() > 2 || places.containsKey(name)) {
            throw new PatinaException("A place is a new name and its tokens, as in 'P1 2'. Correct '" + name + "'.");
        }
        int count = words.size() == 1 ? 0 : FileNumbers.whole("number of tokens", words.get(1));
        places.put(name, builder.place(name, count));
        tokens.put(name, count);
    }

    private void transition(List<String> words) {
        var described = new MacchiatoTransition(words, name -> Mistakes.find("The net", "place", name, places));
        if (transitions.containsKey(described.name)) {
            throw new PatinaException("There are two transitions named '" + described.name + "'. Rename one.");
        }
        TransitionBuilder t = builder.transition(described.name);
        transitions.put(described.name, t);
        described.addTo(t, tokens, warnings);
        described.count("MAX").ifPresent(most -> {
            // Reaching the limit ends the whole run. A blank keeps these names apart from those of the file.
            ended = ended == null ? builder.place("run ended") : ended;
            Place fired = builder.place(described.name + " fired");
            t.output(fired).reset(ended, fired.tokens().atLeast(most - 1).indicator());
        });
    }
}
