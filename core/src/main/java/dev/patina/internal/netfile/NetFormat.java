package dev.patina.internal.netfile;

import dev.patina.PatinaException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The formats of nets that are read. Each is known by how its text begins, and so are some that are not read. */
public enum NetFormat {
    PNML("PNML"),
    PNPRO("a GreatSPN project"),
    MACCHIATO("a Macchiato net");

    /** So many characters of a file tell its format. */
    static final int HEAD = 1 << 16;

    private static final String KNOWN = "Patina reads PNML, GreatSPN's PNPRO and Macchiato's mpn.";
    private static final Pattern ROOT =
            Pattern.compile("<!--.*?(?:-->|\\z)|<\\?.*?(?:\\?>|\\z)|<(?:\\w++:)?+([A-Za-z][\\w.-]*+)", Pattern.DOTALL);
    private static final Pattern TAPAAL_PLACE = Pattern.compile("<place\\s[^<>]{0,500}\\binitialMarking\\s*+=");
    private static final Pattern MACCHIATO_SECTION =
            Pattern.compile("(?m)^[\\h\\uFEFF]*+(Places|Transitions)\\h*+(#|$)");

    private static final List<Map.Entry<String, Pattern>> OTHER_TOOLS = List.of(
            Map.entry("Mercury", Pattern.compile("org\\.modcs\\.|\\bSPN\\s++\\w++\\s*+\\{")),
            Map.entry("TimeNET", Pattern.compile("/TimeNET/schema|\\snetclass=")),
            Map.entry("ORIS", Pattern.compile("<tpn-(editor|entities)")),
            Map.entry("Snoopy", Pattern.compile("<Snoopy\\b|\\b(spn|gspn|xspn)\\s++\\[[^]\\n]*+]\\s*+\\{")),
            Map.entry("Tina", Pattern.compile("(?m)^(tr [^\\n]*->|pl \\S++ \\(|[pt] [\\d.]++ [\\d.]++ \\S)")));

    private final String description;

    NetFormat(String description) {
        this.description = description;
    }

    /** @throws PatinaException if it is none of these, with the tool's name if that is known */
    static NetFormat of(String head) {
        String start = head.replace('\uFEFF', ' ').trim();
        // If the head ends before any element, the reader of PNML looks further.
        String root = start.startsWith("<") || start.isEmpty() && head.length() == HEAD
                ? ROOT.matcher(start)
                        .results()
                        .map(match -> match.group(1))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("pnml")
                : "";
        if (root.equals("pnml") && TAPAAL_PLACE.matcher(start).find()) {
            throw new PatinaException(
                    "It is a net in TAPAAL's own format, whose markings and weights are not read. Only its"
                            + " PNML export is, which may drop delays of arcs and invariants, so check the result's warnings.");
        }
        if (root.equals("pnml") || root.equals("project") && !start.contains("org.modcs.")) {
            return root.equals("pnml") ? PNML : PNPRO;
        }
        if (root.isEmpty() && MACCHIATO_SECTION.matcher(start).find()) {
            return MACCHIATO;
        }
        for (Map.Entry<String, Pattern> tool : OTHER_TOOLS) {
            if (tool.getValue().matcher(start).find()) {
                throw new PatinaException(
                        "It is a net of " + tool.getKey() + ", whose format is not read. " + KNOWN
                                + " An export to PNML may drop delays, inhibitors and guards, so write the net again with PetriNet.builder().");
            }
        }
        if (start.startsWith("|0|")) {
            throw new PatinaException(
                    "It is a net in GreatSPN's older format. Import it in GreatSPN's editor, and save the project as PNPRO.");
        }
        String cause = start.isEmpty()
                ? "It is empty."
                : root.isEmpty()
                        ? "It is not XML, and has no line 'Places'."
                        : "Line "
                                + head.substring(0, head.indexOf(root)).lines().count() + ": It starts with <" + root
                                + ">, not <pnml> or <project>.";
        throw new PatinaException(cause + " " + KNOWN);
    }

    @Override
    public String toString() {
        return description;
    }
}
