/**
 * Roads, trips and disruptions: the one description that both traffic models read, and its files.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.traffic.network;

import org.jspecify.annotations.NullMarked;
