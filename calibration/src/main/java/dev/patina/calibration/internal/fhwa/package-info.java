/** The files of the US National Bridge Inventory, each as a table with the columns of its delimited format. */
@NullMarked
package dev.patina.calibration.internal.fhwa;

import org.jspecify.annotations.NullMarked;
