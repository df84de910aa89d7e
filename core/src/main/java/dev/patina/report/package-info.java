/**
 * Tables, charts and reports, as text, CSV and HTML that works offline.
 *
 * <pre>{@code
 * Table table = Table.builder("Costs", "Action", "Cost (k€)").row("Repair", 958).build();
 * double[] years = {0, 10, 20};
 * double[] means = {9, 7.5, 6.8};
 * Chart chart = Chart.of("Condition", Axis.of("Time", "years"), Axis.of("Rating"), Series.line("Mean", years, means));
 * Report.builder("Deck 12").table(table).chart(chart).build().writeHtml(Path.of("report.html"));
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
