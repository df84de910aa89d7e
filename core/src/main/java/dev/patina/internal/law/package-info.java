/** The mathematics behind {@code Distribution}: one record for each family. */
@NullMarked
package dev.patina.internal.law;

import org.jspecify.annotations.NullMarked;
