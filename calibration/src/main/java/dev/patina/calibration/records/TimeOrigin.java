package dev.patina.calibration.records;

/** What the times of records count from. Only the calendar is shared by all assets. */
enum TimeOrigin {
    CALENDAR,
    /** The asset's own origin. */
    AGES,
    /** The first rating of a pair. */
    INTERVALS,
    /** Ages, of which the last is the very time of a failure. */
    LIFETIMES
}
