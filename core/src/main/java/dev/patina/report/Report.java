package dev.patina.report;

import dev.patina.internal.AtomicFile;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A document of text, tables and charts, written as one HTML file that works offline and prints.
 *
 * <pre>{@code
 * Report report = Report.builder("Bridge decks")
 *         .figure("Inspect every", "4 years", "the best balance found")
 *         .paragraph("Inspecting more often buys little.")
 *         .section("Condition")
 *         .chart(chart)
 *         .table(table)
 *         .build();
 * report.writeHtml(Path.of("out/report.html"));
 * report.writeCsv(Path.of("out"));
 * }</pre>
 *
 * <p>The same content always gives the same bytes. Instances are immutable and thread-safe.
 */
public final class Report {
    private final String title;
    private final String subtitle;
    private final String body;
    private final List<Table> tables;
    private final Set<Html.Script> scripts;

    private Report(Builder builder) {
        title = builder.title;
        subtitle = builder.subtitle;
        body = builder.body.toString();
        tables = List.copyOf(builder.tables);
        scripts = Set.copyOf(builder.scripts);
    }

    /** Starts a report. */
    public static Builder builder(String title) {
        return new Builder(title);
    }

    /** The title. */
    public String title() {
        return title;
    }

    /** Every table, and the data of every chart, in the order of the page. */
    public List<Table> tables() {
        return tables;
    }

    /** The whole page. */
    public String toHtml() {
        return Html.page(title, "<header>" + Html.element("h1", title) + subtitle + "</header>\n" + body, scripts);
    }

    /** Writes {@link #toHtml()} in UTF-8, replacing the file atomically and making its folder if needed. */
    public void writeHtml(Path file) {
        AtomicFile.write(file, toHtml());
    }

    /**
     * Writes each of {@link #tables()} to the folder, under a name made from its title: "Cost by year" becomes {@code
     * cost-by-year.csv}. Each file is replaced atomically.
     *
     * @return the files, in the order of the tables
     */
    public List<Path> writeCsv(Path folder) {
        List<Path> files = Csv.fileNames(tables).stream().map(folder::resolve).toList();
        for (int i = 0; i < files.size(); i++) {
            tables.get(i).writeCsv(files.get(i));
        }
        return files;
    }

    @Override
    public String toString() {
        return "Report '" + title + "' with "
                + tables.stream().map(Table::title).toList();
    }

    /** Collects a report's parts, which appear in the order given. Not thread-safe. */
    public static final class Builder {
        private static final int MOST_OPEN_ROWS = 40;

        private final String title;
        private final StringBuilder body = new StringBuilder();
        private final List<Table> tables = new ArrayList<>();
        private final Set<Html.Script> scripts = EnumSet.noneOf(Html.Script.class);
        private String subtitle = "";
        private int endOfFigures = -1;

        private Builder(String title) {
            this.title = Require.name("A report's title", title);
        }

        /** Sets the line under the title. */
        public Builder subtitle(String text) {
            subtitle = Html.element("p", text);
            return this;
        }

        /** Adds a headline figure, with a note that may be empty. Figures added one after another share a row. */
        public Builder figure(String label, String value, String note) {
            String close = "</div>\n";
            if (body.length() == endOfFigures) {
                body.setLength(endOfFigures - close.length());
            } else {
                body.append("<div class=\"figures\">");
            }
            add("<div>" + Html.element("span", label) + Html.element("strong", value) + Html.element("small", note)
                    + "</div>" + close);
            endOfFigures = body.length();
            return this;
        }

        /** Starts a section. */
        public Builder section(String heading) {
            return add(Html.element("h2", Require.name("A section's heading", heading)));
        }

        /** Adds a paragraph. */
        public Builder paragraph(String text) {
            return add(Html.element("p", text));
        }

        /** Adds a list with a bullet for each item. */
        public Builder bullets(List<String> items) {
            return add(items.stream()
                    .map(item -> Html.element("li", item))
                    .collect(Collectors.joining("", "<ul>", "</ul>\n")));
        }

        /** Adds a paragraph that the reader must not miss. */
        public Builder warning(String text) {
            return add("<p class=\"warning\" role=\"note\"><b>Caution.</b> " + Html.escape(text) + "</p>\n");
        }

        /** Adds a table. One of more than 40 rows is folded until it is clicked or printed. */
        public Builder table(Table table) {
            return table(table, table);
        }

        /** Shows one table, and hands out another in its place among {@link Report#tables()}, for programs to read. */
        public Builder table(Table table, Table exported) {
            tables.add(exported);
            String html = table.fitted();
            int rows = table.rows().size();
            return add(
                    rows <= MOST_OPEN_ROWS
                            ? html
                            : "<details class=\"long\">"
                                    + Html.element("summary", table.title() + " (" + rows + " rows)") + html
                                    + "</details>\n");
        }

        /** Adds a chart, with its data folded under it. */
        public Builder chart(Chart chart) {
            tables.add(chart.table());
            scripts.add(Html.Script.CHARTS);
            return add(chart.figure());
        }

        /**
         * Adds parts of which the reader picks one at a time, such as a forecast for each of several budgets. Each has a
         * button with its name, in the map's order, and its own title as a heading. Print shows the part that is picked.
         *
         * <p>The tables of all parts join {@link Report#tables()}. A title that several parts use gets the part's name in
         * brackets there, so that their CSV files can be told apart.
         *
         * @param label what the reader chooses, such as "Yearly budget"
         * @param shownFirst the name of the part that the page opens with
         */
        public Builder alternatives(String label, Map<String, Report> parts, String shownFirst) {
            Require.name("The label of alternatives", label);
            Mistakes.find("The choice '" + label + "'", "part", shownFirst, parts);
            parts.keySet().forEach(name -> Require.name("The name of a part of '" + label + "'", name));
            Map<String, Long> uses = parts.values().stream()
                    .flatMap(part -> part.tables.stream().map(Table::title).distinct())
                    .collect(Collectors.groupingBy(title -> title, Collectors.counting()));
            StringBuilder buttons = new StringBuilder();
            StringBuilder sections = new StringBuilder();
            parts.forEach((name, part) -> {
                boolean shown = name.equals(shownFirst);
                buttons.append(
                        "<button type=\"button\" aria-pressed=\"" + shown + "\">" + Html.escape(name) + "</button>\n");
                sections.append((shown ? "<section>" : "<section hidden>") + Html.element("h3", part.title)
                        + part.subtitle + part.body + "</section>\n");
                for (Table table : part.tables) {
                    boolean shared = uses.getOrDefault(table.title(), 0L) > 1;
                    tables.add(shared ? table.titled(table.title() + " (" + name + ")") : table);
                }
                scripts.addAll(part.scripts);
            });
            scripts.add(Html.Script.ALTERNATIVES);
            return add("<div class=\"alternatives\"><div role=\"group\" aria-label=\"" + Html.escape(label) + "\">"
                    + Html.element("b", label) + buttons + "</div>\n" + sections + "</div>\n");
        }

        /** The report of the parts so far. */
        public Report build() {
            return new Report(this);
        }

        private Builder add(String html) {
            body.append(html);
            return this;
        }
    }
}
