package dev.patina.report;

import dev.patina.net.PetriNet;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Shows tables, charts, nets and reports under a notebook's cell, with no network.
 *
 * <pre>{@code
 * Consumer<String> display = System.out::println; // in a kernel: html -> display("text/html", html)
 * var notebook = Notebook.of(display);
 * notebook.show(table);
 * notebook.show(chart);
 * }</pre>
 *
 * <p>Each call hands over one piece of HTML that stands alone, so cells can be run, cleared and exported in any order.
 * Instances are as thread-safe as their display.
 */
public final class Notebook {
    /** Fits the frame to its page, and again when the reader unfolds a table or narrows the window. */
    private static final String FIT = "const page = this.contentDocument.documentElement;"
            + " const main = page.querySelector('main');"
            + " if (main) { main.style.padding = '0 8px'; new this.contentWindow.ResizeObserver(() =>"
            + " this.style.height = page.offsetHeight + 2 + 'px').observe(page); }";

    private final Consumer<String> display;

    private Notebook(Consumer<String> display) {
        this.display = Objects.requireNonNull(display, "display");
    }

    /** A notebook that gives its HTML to this function of the kernel. */
    public static Notebook of(Consumer<String> display) {
        return new Notebook(display);
    }

    /** Shows a table. A long one scrolls. */
    public void show(Table table) {
        plain("<style>.patina-output th, .patina-output td { text-align: left !important; }"
                + " .patina-output .n { text-align: right !important; }"
                + " .patina-output table { margin-left: 0 !important; table-layout: auto !important; }"
                + " .patina-output caption { caption-side: top; text-align: left; font-weight: 600; }</style>\n"
                + "<div style=\"max-height:36em;overflow:auto\">" + table.toHtml() + "</div>");
    }

    /** Shows a chart. It brings its own script, which adds about 700 kB to the notebook. */
    public void show(Chart chart) {
        framed(chart.title(), chart.toHtml());
    }

    /** Shows a whole report. */
    public void show(Report report) {
        framed("Report", report.toHtml());
    }

    /** Shows a net as {@link Picture#of(PetriNet)} draws it. */
    public void show(PetriNet net) {
        show(Picture.of(net));
    }

    /** Shows a drawing, such as a map of traffic. A wide one scrolls. */
    public void show(Picture picture) {
        plain("<p style=\"font-weight:600\">" + Html.escape(picture.title()) + "</p>\n"
                + "<div style=\"overflow-x:auto\">" + picture.toSvg() + "</div>");
    }

    @Override
    public String toString() {
        return "Notebook";
    }

    /** The classes keep MathJax from reading the text between two dollar signs as a formula. */
    private void plain(String html) {
        display.accept("<div class=\"patina-output tex2jax_ignore mathjax_ignore\">" + html + "</div>\n");
    }

    /** A frame keeps the page's styles and script apart from the notebook's, and keeps its ban on the network. */
    private void framed(String title, String page) {
        display.accept("<iframe title=\"" + Html.escape(title) + "\" style=\"width:100%;height:520px;border:0;"
                + "background:#fff\" onload=\"" + Html.escape(FIT) + "\" srcdoc=\"" + Html.escape(page)
                + "\"></iframe>\n");
    }
}
