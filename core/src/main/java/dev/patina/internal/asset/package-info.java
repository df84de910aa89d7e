/** What the sibling modules may read of an asset and its policy. */
@NullMarked
package dev.patina.internal.asset;

import org.jspecify.annotations.NullMarked;
