package dev.patina.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Only this module has Spark on its class path, so its examples and its page of the manual are compiled here. */
class SparkJavadocTest {
    private static final String IMPORTS = "import dev.patina.*; import dev.patina.maintenance.*;"
            + " import dev.patina.spark.*; import org.apache.spark.api.java.*;"
            + " import org.apache.spark.SparkConf; import dev.patina.optimization.policy.*;"
            + " import dev.patina.optimization.portfolio.*; import dev.patina.optimization.search.*;"
            + " import static dev.patina.distribution.Distribution.*;";

    @Test
    void theExamplesCompile(@TempDir Path folder) throws IOException {
        String page = Files.readString(Path.of(System.getProperty("patina.root", "../.."), "docs", "spark.md"));
        String source = IMPORTS + "class Examples {{" + example("package-info") + example("SparkCluster")
                + "} void manual(Portfolio portfolio, LifeCycle lifeCycle) {" + page.split("```Java|```", -1)[1] + "}}";
        Path file = Files.writeString(folder.resolve("Examples.java"), source);
        String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), file.toString()};

        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments);
        assertThat(status).withFailMessage(errors::toString).isZero();
    }

    private static String example(String name) throws IOException {
        String source = Files.readString(Path.of("src/main/java/dev/patina/spark", name + ".java"));
        assertThat(source).contains("<pre>{@code");
        return source.split("<pre>\\{@code|}</pre>", -1)[1].replaceAll("(?m)^ \\*", "");
    }
}
