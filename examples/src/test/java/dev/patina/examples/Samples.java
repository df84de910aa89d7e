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
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Compiles and runs samples of documentation. Each is the body of a method that sees every exported package, {@code
 * java.util}, {@code java.nio.file} and the factories of {@code Distribution}. Its folder holds a generated {@code
 * inspections.csv}, and three made-up bridges in {@code MD07.txt} and {@code MD17.txt}.
 */
final class Samples {
    static final Path ROOT = Path.of(System.getProperty("patina.root", ".."));
    private static final List<String> MODULES = List.of("core", "calibration", "traffic", "optimization");
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    private Samples() {}

    /** The packages that the library's modules export to users. */
    static List<String> exportedPackages() throws IOException {
        List<String> packages = new ArrayList<>();
        for (URL url : Collections.list(Samples.class.getClassLoader().getResources("module-info.class"))) {
            try (InputStream in = url.openStream()) {
                ModuleDescriptor.read(in).exports().stream()
                        .filter(export ->
                                !export.isQualified() && export.source().startsWith("dev.patina"))
                        .forEach(export -> packages.add(export.source()));
            }
        }
        return packages.stream().sorted().toList();
    }

    /** Each body becomes a class named by its key, and starts on that file's first line. */
    static void compileAndRun(Map<String, String> bodies, Path folder) throws Exception {
        assertThat(bodies).as("the samples found").isNotEmpty();
        String imports = Stream.concat(
                        Stream.of("java.util", "java.nio.file", "static dev.patina.distribution.Distribution"),
                        exportedPackages().stream())
                .map(name -> "import " + name + ".*; ")
                .collect(Collectors.joining("", "import java.io.Serializable; import java.util.function.*; ", ""));
        List<String> javac = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH));
        StringBuilder calls = new StringBuilder();
        for (var body : bodies.entrySet()) {
            String type = body.getKey();
            String source = imports + "class " + type + " { static void run() throws Exception {" + body.getValue();
            javac.add(Files.writeString(folder.resolve(type + ".java"), source + "}}")
                    .toString());
            calls.append(type).append(".run();");
        }
        String main = "class All { public static void main(String[] args) throws Exception {" + calls + "}}";
        javac.add(Files.writeString(folder.resolve("All.java"), main).toString());

        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, javac.toArray(String[]::new));
        assertThat(status).withFailMessage(errors::toString).isZero();

        SampleRecords.writeAndRead(folder.resolve("inspections.csv"));
        String bridges = """
                STATE_CODE_001,STRUCTURE_NUMBER_008,STRUCTURE_LEN_MT_049,DECK_WIDTH_MT_052,DECK_COND_058,DATE_OF_INSPECT_090
                97,1,20,9,%1$d,4%3$s
                97,2,30,9,%2$d,4%3$s
                97,3,40,9,7,4%3$s
                """;
        Files.writeString(folder.resolve("MD07.txt"), bridges.formatted(8, 8, "07"));
        Files.writeString(folder.resolve("MD17.txt"), bridges.formatted(8, 6, "17"));
        runIn(folder);
    }

    /** A process of its own is the only way to give the samples another working folder. */
    private static void runIn(Path folder) throws Exception {
        Path errors = folder.resolve("errors.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-cp", folder + File.pathSeparator + CLASS_PATH, "All")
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

    static List<Path> publicTypes(String name) throws IOException {
        try (Stream<Path> files = Files.list(folderOf(name))) {
            List<Path> types = new ArrayList<>();
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                if (Files.readString(file).contains("\npublic ")) {
                    types.add(file);
                }
            }
            return types;
        }
    }

    static Path folderOf(String name) {
        return MODULES.stream()
                .map(module -> Samples.ROOT.resolve(module + "/src/main/java/" + name.replace('.', '/')))
                .filter(folder -> Files.exists(folder.resolve("package-info.java")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " has no package-info.java"));
    }
}
