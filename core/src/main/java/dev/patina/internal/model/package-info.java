/** What a net and its measures consist of, as plain immutable records that refer to each other by name. */
@NullMarked
package dev.patina.internal.model;

import org.jspecify.annotations.NullMarked;
