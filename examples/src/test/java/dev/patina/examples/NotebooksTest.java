package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the notebooks' cells in JShell, as a kernel does. A stand-in for {@code display} prints how each piece opens. */
class NotebooksTest {
    private static final Path FOLDER = Path.of(System.getProperty("patina.root", ".."), "examples", "notebooks");
    private static final String DISPLAY = """
            void display(String type, String html) {
                System.out.println("shown " + (html.contains("data-patina-chart") ? "chart"
                        : html.contains("<svg") ? "picture" : html.contains("<table") ? "table" : "nothing"));
            }""";

    static List<Path> notebooks() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".ipynb"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("notebooks")
    void everyCellRunsAndShowsItsResults(Path notebook) throws IOException {
        var printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try (JShell shell = JShell.builder().executionEngine("local").build()) {
            shell.addToClasspath(System.getProperty("java.class.path"));
            run(shell, DISPLAY);
            for (String cell : codeCells(notebook)) {
                if (cell.startsWith("%")) {
                    assertThat(cell).isEqualTo("%jar ../target/patina-examples.jar");
                } else {
                    run(shell, cell);
                }
            }
        } finally {
            System.setOut(out);
        }

        assertThat(printed.toString(StandardCharsets.UTF_8))
                .contains("shown chart", "shown picture", "shown table", "Standard error")
                .doesNotContain("shown nothing", "NaN")
                .doesNotContainPattern("dev\\.patina\\S+@\\p{XDigit}");
    }

    private static void run(JShell shell, String cell) {
        for (String rest = cell; !rest.isBlank(); ) {
            var next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            assertThat(next.completeness().isComplete()).as(rest).isTrue();
            for (SnippetEvent event : shell.eval(next.source())) {
                List<String> errors = shell.diagnostics(event.snippet())
                        .map(error -> error.getMessage(Locale.ROOT))
                        .toList();
                assertThat(event.status()).as("%s%n%s", next.source(), errors).isEqualTo(Snippet.Status.VALID);
                assertThat(event.exception()).as(next.source()).isNull();
            }
            rest = next.remaining();
        }
    }

    /** Jupyter sorts a cell's keys, so its type comes before its source. */
    private static List<String> codeCells(Path notebook) throws IOException {
        List<String> cells = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(notebook.toFile())) {
            String type = "";
            while (json.nextToken() != null) {
                String key = json.hasToken(JsonToken.FIELD_NAME) ? json.currentName() : "";
                if (key.equals("cell_type")) {
                    type = json.nextTextValue();
                } else if (key.equals("outputs")) {
                    json.nextToken();
                    assertThat(json.nextToken())
                            .as("%s is committed without outputs", notebook)
                            .isEqualTo(JsonToken.END_ARRAY);
                } else if (key.equals("source") && type.equals("code")) {
                    var source = new StringBuilder();
                    for (json.nextToken(); json.nextToken() == JsonToken.VALUE_STRING; ) {
                        source.append(json.getText());
                    }
                    cells.add(source.toString());
                }
            }
        }
        return cells;
    }
}
