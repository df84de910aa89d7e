package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the Java samples of the README and the manual.
 *
 * <p>The {@code java} blocks of a page are joined into one method, which sees every exported package, {@code
 * java.util}, {@code java.nio.file} and the factories of {@code Distribution}. Its folder holds a generated {@code
 * inspections.csv}. The source keeps the page's line numbers, so an error in {@code Page_reports.java:12} is on line 12
 * of {@code reports.md}. To check one page, pass {@code -Dpage=reports}.
 */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("patina.root", ".."));
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @Test
    void everySampleCompilesAndRuns(@TempDir Path folder) throws Exception {
        String imports = imports();
        List<String> javac = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH));
        StringBuilder calls = new StringBuilder();
        for (Path page : pages()) {
            String name = page.getFileName().toString().replace(".md", "");
            if (name.equals(System.getProperty("page", name))) {
                String type = "Page_" + name.replaceAll("\\W", "_");
                String source = imports + "class " + type + " { static void run() throws Exception {" + samples(page);
                javac.add(Files.writeString(folder.resolve(type + ".java"), source + "}}")
                        .toString());
                calls.append(type).append(".run();");
            }
        }
        assertThat(calls).as("the pages found").isNotEmpty();
        String main = "class Pages { public static void main(String[] args) throws Exception {" + calls + "}}";
        javac.add(Files.writeString(folder.resolve("Pages.java"), main).toString());

        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, javac.toArray(String[]::new));
        assertThat(status).withFailMessage(errors::toString).isZero();

        SampleRecords.writeAndRead(folder.resolve("inspections.csv"));
        runPagesIn(folder);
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

    /** A process of its own is the only way to give the samples another working folder. */
    private static void runPagesIn(Path folder) throws Exception {
        Path errors = folder.resolve("errors.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-cp", folder + File.pathSeparator + CLASS_PATH, "Pages")
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("the samples end")
                    .isTrue();
            assertThat(process.exitValue())
                    .withFailMessage("%s", new String(Files.readAllBytes(errors)))
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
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

    private static String imports() throws IOException {
        List<String> packages =
                new ArrayList<>(List.of("java.util", "java.nio.file", "static dev.patina.distribution.Distribution"));
        for (URL url : Collections.list(ManualTest.class.getClassLoader().getResources("module-info.class"))) {
            try (InputStream in = url.openStream()) {
                ModuleDescriptor.read(in).exports().stream()
                        .filter(export ->
                                !export.isQualified() && export.source().startsWith("dev.patina"))
                        .forEach(export -> packages.add(export.source()));
            }
        }
        return packages.stream().map(name -> "import " + name + ".*; ").collect(Collectors.joining());
    }
}
