/** Networks and trips as numbered arrays. Nothing here is public API. */
@NullMarked
package dev.patina.traffic.internal.model;

import org.jspecify.annotations.NullMarked;
