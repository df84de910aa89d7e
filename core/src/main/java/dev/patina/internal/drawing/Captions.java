package dev.patina.internal.drawing;

import dev.patina.internal.Text;
import dev.patina.internal.model.Formula;
import dev.patina.internal.model.Timing;
import dev.patina.internal.model.TransitionModel;
import java.util.ArrayList;
import java.util.List;

/** What every drawing says of a transition or an arc. */
public final class Captions {
    private Captions() {}

    /** Whether its delay is known in advance, which a black symbol shows. */
    public static boolean fixed(TransitionModel t) {
        return t.timing() instanceof Timing.Periodic
                || (t.timing() instanceof Timing.Delay timing
                        && timing.delay().family().equals("deterministic"));
    }

    /** Its delay, and each setting that is not the default. */
    public static List<String> notes(TransitionModel t) {
        List<String> notes = new ArrayList<>();
        note(notes, !t.immediate(), t.timing().toString());
        note(notes, !t.guard().equals(Formula.ONE), "[" + t.guard() + "]");
        note(notes, t.priority() != 0, "priority " + t.priority());
        note(notes, !t.weight().equals(Formula.ONE), "weight " + number(t.weight()));
        note(notes, !t.speed().equals(Formula.ONE), "speed " + number(t.speed()));
        boolean infinite = t.servers() == TransitionModel.INFINITE_SERVERS;
        note(notes, t.servers() > 1, (infinite ? "infinite" : t.servers()) + " servers");
        note(notes, t.ageMemory(), "age memory");
        note(notes, !t.resamples().isEmpty(), "resamples " + String.join(", ", t.resamples()));
        return notes;
    }

    /** The formula, with a constant rounded. */
    public static String number(Formula formula) {
        return formula instanceof Formula.Constant fixed ? Text.rounded(fixed.value(), 6) : formula.toString();
    }

    /** An arc's weight, unless it is 1. */
    public static String weight(TransitionModel.Arc arc) {
        return arc.weight() == 1 ? "" : String.valueOf(arc.weight());
    }

    /** Breaks text into lines after blanks and slashes, which the lines keep. A longer word is left whole. */
    public static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>(List.of(""));
        for (String word : text.split("(?<=[ /])")) {
            String last = lines.get(lines.size() - 1);
            if (last.isEmpty() || (last + word).strip().length() <= width) {
                lines.set(lines.size() - 1, last + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }

    private static void note(List<String> notes, boolean applies, String note) {
        if (applies) {
            notes.add(note);
        }
    }
}
