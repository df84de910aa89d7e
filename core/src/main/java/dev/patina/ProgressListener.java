package dev.patina;

/** Hears how far a long call has come. Calls may come from any of its threads, but never two at once. */
@FunctionalInterface
public interface ProgressListener {
    /** Says that {@code done} of {@code total} units, such as replications or generations, are finished. */
    void advanced(long done, long total);
}
