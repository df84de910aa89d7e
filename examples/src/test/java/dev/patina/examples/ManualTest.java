package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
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
 *
 * <p>A comment after a declaration is checked if it states the value: a number, which must be right to its last digit
 * and may have a unit after it; "none", for an empty list; or text with a bracket or an equals sign, as it prints.
 */
class ManualTest {
    private static final Pattern COMMENTED = Pattern.compile("(.*;)\\s*// (.+)");
    private static final Pattern DECLARED = Pattern.compile("\\s*[\\w.<>, \\[\\]]+ (\\w+) = .*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d,]*(\\.\\d+)?(e-?\\d+)?");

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
    void everyLinkLeadsToAFileAndItsAnchorToAHeading() throws IOException {
        for (Path page : pages()) {
            Matcher link = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]+))?[^)]*\\)")
                    .matcher(prose(page).replaceAll("`[^`\n]*`", ""));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target))
                            .as("%s, linked from %s", target, page)
                            .contains(link.group(2));
                }
            }
        }
    }

    /** As GitHub makes them: lower case, without punctuation, and with hyphens for spaces. */
    private static List<String> anchors(Path page) throws IOException {
        return prose(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceAll("^#+ |[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?s)```.*?```", "");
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
            code.append(inside && !fence ? checked(line) : "").append('\n');
            inside = fence ? line.strip().equals("```java") : inside;
        }
        return code.toString();
    }

    /** The line, with an assertion in place of a comment that states a value. */
    private static String checked(String line) {
        Matcher commented = COMMENTED.matcher(line);
        if (!commented.matches()) {
            return line;
        }
        String comment = commented.group(2);
        Matcher number = NUMBER.matcher(comment);
        String check;
        if (number.lookingAt()) {
            var value = new BigDecimal(number.group().replace(",", ""));
            double rounding = value.ulp().doubleValue() / 2;
            check = " + 0.0).isBetween(" + (value.doubleValue() - rounding) + ", " + (value.doubleValue() + rounding)
                    + ");";
        } else if (comment.equals("none")) {
            check = ").isEmpty();";
        } else if (comment.matches("[^\"\\\\]*[\\[=][^\"\\\\]*")) {
            check = ".toString()).contains(\"" + comment + "\");";
        } else {
            return line;
        }
        Matcher declared = DECLARED.matcher(commented.group(1));
        assertThat(declared.matches()).as("a variable to check in: %s", line).isTrue();
        return commented.group(1) + " org.assertj.core.api.Assertions.assertThat(" + declared.group(1) + check;
    }
}
