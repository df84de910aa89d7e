/** Roads, trips and disruptions: the one description that both traffic models read, and its files. */
@NullMarked
package dev.patina.traffic.network;

import org.jspecify.annotations.NullMarked;
