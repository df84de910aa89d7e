/**
 * Tables, charts and reports, as text, CSV and HTML that works offline.
 *
 * <pre>{@code
 * Table costs = Table.builder("Costs", "Action", "Cost (k€)").row("Repair", 958).build();
 * Report.builder("Deck 12").paragraph("One repair is due.").table(costs).build().writeHtml(Path.of("report.html"));
 * }</pre>
 *
 * <p>Every string given to this package is text: it is never read as markup, script or a spreadsheet formula. All
 * types but the builders are immutable and safe to share between threads.
 *
 * @serial exclude
 */
@NullMarked
package dev.patina.report;

import org.jspecify.annotations.NullMarked;
