package dev.patina.calibration.records;

/** How to read a date like 03/04/2012, when no date in its column shows it. */
public enum DateOrder {
    /** 03/04/2012 is the 3rd of April. */
    DAY_FIRST,
    /** 03/04/2012 is the 4th of March. */
    MONTH_FIRST
}
