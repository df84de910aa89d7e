/** XML for any format: a check of its limits, a tree that reports what was not read, and a writer. */
@NullMarked
package dev.patina.internal.xml;

import org.jspecify.annotations.NullMarked;
