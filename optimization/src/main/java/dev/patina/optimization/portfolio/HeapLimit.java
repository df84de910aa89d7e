package dev.patina.optimization.portfolio;

import dev.patina.PatinaException;
import java.util.function.Supplier;

/** Refuses a portfolio's work that does not fit in the heap. */
final class HeapLimit {
    private HeapLimit() {}

    static long bytes() {
        return Runtime.getRuntime().maxMemory();
    }

    /** Refuses at once what cannot fit even in an empty heap. */
    static void require(double bytes, String what, String cure) {
        if (bytes > bytes()) {
            throw new PatinaException(refusal(what + " would take about " + (long) (bytes / (1 << 20)) + " MB", cure));
        }
    }

    /** Also refuses what does not fit beside all else that the heap holds, which only trying can tell. */
    static <T> T within(String what, String cure, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError full) {
            throw new PatinaException(refusal(what + " did not fit in memory", cure), full);
        }
    }

    private static String refusal(String cause, String cure) {
        return cause + ", and the heap has " + (bytes() >> 20) + " MB. Raise it with -Xmx, or " + cure + ".";
    }
}
