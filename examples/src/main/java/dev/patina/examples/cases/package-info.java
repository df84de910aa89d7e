/** Published case studies, each a short program on the public API. */
@NullMarked
package dev.patina.examples.cases;

import org.jspecify.annotations.NullMarked;
