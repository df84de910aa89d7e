/** The launcher and its commands, one to a file. They use only the public API. */
@NullMarked
package dev.patina.examples;

import org.jspecify.annotations.NullMarked;
