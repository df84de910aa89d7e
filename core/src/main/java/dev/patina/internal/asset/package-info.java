/** The model of an asset under a policy as plain data, which the compiler and the sibling modules read. */
@NullMarked
package dev.patina.internal.asset;

import org.jspecify.annotations.NullMarked;
