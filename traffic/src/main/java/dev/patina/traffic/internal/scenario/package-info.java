/** What both traffic models work out from a network, its trips and its disruptions. Not public API. */
@NullMarked
package dev.patina.traffic.internal.scenario;

import org.jspecify.annotations.NullMarked;
