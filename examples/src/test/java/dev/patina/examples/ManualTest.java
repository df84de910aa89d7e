package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the Java samples of the README and the manual.
 *
 * <p>The {@code java} blocks of a page are joined into one of the {@link Samples}.
 * The source keeps the page's line numbers, so an error in {@code Page_reports.java:12} is on line 12
 * of {@code reports.md}. To check one page, pass {@code -Dpage=reports}.
 */
class ManualTest {
    @Test
    void everySampleCompilesAndRuns(@TempDir Path folder) throws Exception {
        Map<String, String> bodies = new LinkedHashMap<>();
        for (Path page : pages()) {
            String name = page.getFileName().toString().replace(".md", "");
            if (name.equals(System.getProperty("page", name))) {
                bodies.put("Page_" + name.replaceAll("\\W", "_"), samples(page));
            }
        }
        Samples.compileAndRun(bodies, folder);
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            Pattern.compile("]\\((?!https?:)([^)#\\s]+)[^)]*\\)")
                    .matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", ""))
                    .results()
                    .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                            .as("a link in %s", page)
                            .exists());
        }
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Samples.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(Samples.ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static String samples(Path page) throws IOException {
        StringBuilder code = new StringBuilder();
        boolean inside = false;
        for (String line : Files.readAllLines(page)) {
            boolean fence = line.strip().startsWith("```");
            code.append(inside && !fence ? line : "").append('\n');
            inside = fence ? line.strip().equals("```java") : inside;
        }
        return code.toString();
    }
}
