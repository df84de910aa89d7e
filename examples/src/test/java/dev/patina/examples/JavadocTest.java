package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the examples in the Javadoc, as {@link Samples}. A package's example stands alone. Those of its
 * types follow it, each in a local class, where it may use the package's variables or declare them again.
 */
class JavadocTest {
    private static final Pattern EXAMPLE = Pattern.compile("<pre>\\{@code\n(.*?)\\*\\s*}</pre>", Pattern.DOTALL);
    private static final Pattern OPENS_WITH_EXAMPLE = Pattern.compile("(?m)^/\\*\\*\n( \\* .*\n)+ \\*\n \\* <pre>");

    /** A type is an entry if work starts there: it offers a seed, an execution or a builder. */
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^ {4}public (\\S+ (seed|execution)|static \\S+ builder)\\(");

    /** These need files, columns or states that only a user has, so they are compiled and not run. */
    private static final Set<String> NEED_OTHER_FILES = Set.of(
            "Limits",
            "Asset",
            "InspectionReader",
            "Inspections",
            "Calibration",
            "DefectCalibration",
            "NetCalibration",
            "TransitionCounts",
            "DefectComparison",
            "GroupComparison",
            "Tntp",
            "TrafficCsv");

    /** These are whole searches and fits, which their own tests run. */
    private static final Set<String> TAKE_LONG =
            Set.of("PolicySearch", "ScheduleSearch", "FamilyComparison", "Validation");

    @Test
    void everyPackageAndEntryTypeOpensWithAnExample() throws IOException {
        for (String name : Samples.exportedPackages()) {
            Path info = Samples.folderOf(name).resolve("package-info.java");
            assertThat(Files.readString(info))
                    .as(name)
                    .containsPattern(OPENS_WITH_EXAMPLE)
                    .contains("@serial exclude");
            for (Path type : Samples.publicTypes(name)) {
                String source = Files.readString(type);
                if (ENTRY.matcher(source).find()) {
                    assertThat(OPENS_WITH_EXAMPLE.matcher(source).find())
                            .as("%s opens with an example", type)
                            .isTrue();
                }
            }
        }
    }

    @Test
    void everyExampleCompilesAndRuns(@TempDir Path folder) throws Exception {
        Map<String, String> bodies = new LinkedHashMap<>();
        for (String name : Samples.exportedPackages()) {
            StringBuilder body = new StringBuilder(
                    String.join("", examples(Samples.folderOf(name).resolve("package-info.java"))));
            for (Path file : Samples.publicTypes(name)) {
                String type = file.getFileName().toString().replace(".java", "");
                List<String> examples = examples(file);
                for (int i = 0; i < examples.size(); i++) {
                    String local = type + "Example" + i;
                    body.append("class " + local + " { void run() throws Exception {\n" + examples.get(i) + "}}\n");
                    if (!NEED_OTHER_FILES.contains(type) && !TAKE_LONG.contains(type)) {
                        body.append("new " + local + "().run();\n");
                    }
                }
            }
            bodies.put(name.replace('.', '_'), body.toString());
        }
        Samples.compileAndRun(bodies, folder);
    }

    private static List<String> examples(Path source) throws IOException {
        return EXAMPLE.matcher(Files.readString(source))
                .results()
                .map(example -> example.group(1).replaceAll("(?m)^ *\\*( import .*)?", ""))
                .toList();
    }
}
