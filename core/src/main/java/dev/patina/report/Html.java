package dev.patina.report;

import dev.patina.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Escaping, and the frame of a page that needs nothing but itself. */
final class Html {
    /** What a page may need beside its text. */
    enum Script {
        CHARTS,
        ALTERNATIVES
    }

    private Html() {}

    /** Text that is safe between tags and in a double-quoted attribute. */
    static String escape(String text) {
        return Text.withoutMarkup(text).replace('\0', '\uFFFD');
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    static String page(String title, String body, Set<Script> scripts) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
                style-src 'unsafe-inline'; script-src 'unsafe-inline'">
                <link rel="icon" href="data:,">
                """
                + element("title", title)
                + "<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n<main class=\"patina\">\n"
                + body
                + "</main>\n"
                + (scripts.contains(Script.CHARTS) ? "<script>\n" + chartScript() + "</script>\n" : "")
                + (scripts.contains(Script.ALTERNATIVES)
                        ? "<script>\n" + resource("alternatives.js") + "</script>\n"
                        : "")
                + "</body>\n</html>\n";
    }

    /** ECharts is handed its own {@code exports}, so that it ignores any module loader of a notebook around it. */
    static String chartScript() {
        return "/*\n" + resource("echarts/NOTICE")
                + "\n*/\n(function (echarts) {\n(function (exports, module) {"
                + resource("echarts/echarts.common.min.js")
                + "\n})(echarts, {});\n"
                + resource("charts.js")
                + "})({});\n";
    }

    private static String resource(String name) {
        try (InputStream in = Html.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("The resource dev/patina/report/" + name
                        + " is missing. Build Patina with Maven, and keep its resources if you repackage it.");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
