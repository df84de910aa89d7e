/** The one JSON reader and writer of all library modules. No other package names Jackson. */
@NullMarked
package dev.patina.internal.json;

import org.jspecify.annotations.NullMarked;
