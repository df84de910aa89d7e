package dev.patina.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The build sees one Spark and one Scala. Scala's types and Spark's Scala API differ between those that users have. */
class JavaApiOnlyTest {
    private static final Pattern FOREIGN_TYPE = Pattern.compile("(scala|org/apache/spark)/[\\w/]+");

    @Test
    void theAdapterLinksOnlyToTypesThatEverySupportedSparkShares() throws IOException {
        Set<String> named = new TreeSet<>();
        for (Class<?> type : SparkCluster.class.getNestMembers()) {
            try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                FOREIGN_TYPE
                        .matcher(new String(in.readAllBytes(), ISO_8859_1))
                        .results()
                        .map(MatchResult::group)
                        .forEach(named::add);
            }
        }
        assertThat(named)
                .filteredOn(name -> !name.startsWith("org/apache/spark/api/java/"))
                .containsExactly("org/apache/spark/SparkContext", "org/apache/spark/util/CollectionAccumulator");
    }
}
