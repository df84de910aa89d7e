package dev.patina.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Limits;
import dev.patina.PatinaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damages each reader's sample at random. {@code -Dpatina.mutations=N} tries more seeds. */
class MutationTest {
    private static final int SEEDS = Integer.getInteger("patina.mutations", 100);
    private static final Pattern TOKENS = Pattern.compile("(?<=[^\\w.-])|(?=[^\\w.-])");
    private static final Pattern NUMBER = Pattern.compile("\\d");
    private static final Pattern WORD = Pattern.compile("^\\w");
    private static final String[] VALUES =
            ("|0|-1|0.5|1e999|1e308|1e-320|1e-999999999|NaN|Infinity|2147483647|2147483648"
                            + "|99999999999999999999|null|true|[]|{}|x|A0|XFD1|9999-99-99|\"|'|,|;|:|<|>|&|(|\n|\r|\0|\u00ff")
                    .split("\\|");

    /** A line, a path in JSON, or a named part. */
    private static final Pattern PLACE = Pattern.compile("(?i)\\b(line|row) \\d+| /\\w+| /.* is not a known key"
            + "|(place|transition|link|node|zone|part|sheet|column) '|<[A-Z ]+>");

    /** Faults of a file as a whole, which have no place in it. */
    private static final Pattern WHOLE = Pattern.compile(
            "is empty|is not XML|cannot be read|Reading failed|DOCTYPE|encoding"
                    + "|It (does not hold|has version)|Its format|has no (sheet|year)|places none|flows for \\d+ links");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedFileGivesAResultOrAnErrorThatSaysWhere(Format format) throws IOException {
        // One character a byte, so that mutations also break the encoding.
        String sample = new String(format.sample().getBytes(UTF_8), ISO_8859_1);
        Path file = Files.write(folder.resolve("sample"), format.pack(sample.getBytes(ISO_8859_1)));
        format.read(file, Limits.standard());

        List<String> faults = new ArrayList<>();
        int refused = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            // Some file systems flush a file that is overwritten.
            Files.delete(file);
            Files.write(file, damaged(format, sample, new SplittableRandom(seed)));
            try {
                format.read(file, Limits.standard()).toString();
            } catch (PatinaException refusal) {
                refused++;
                String rest = refusal.getMessage().replace(file.toString(), "FILE");
                if (!rest.contains("FILE")
                        || !(PLACE.matcher(rest).find() || WHOLE.matcher(rest).find())) {
                    faults.add("seed " + seed + " has no location: " + rest);
                }
            } catch (RuntimeException other) {
                faults.add("seed " + seed + ": " + other + " at " + other.getStackTrace()[0]);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(refused).as("both outcomes occur").isBetween(1, SEEDS - 1);
    }

    private static byte[] damaged(Format format, String sample, SplittableRandom random) throws IOException {
        if (random.nextInt(8) == 0) {
            byte[] bytes = sample.getBytes(ISO_8859_1);
            byte[] packed = format.zipped() ? format.pack(bytes) : Archives.gzip(bytes);
            return bytes(new String(packed, ISO_8859_1), random).getBytes(ISO_8859_1);
        }
        String text = sample;
        do {
            text = switch (random.nextInt(5)) {
                case 0 -> bytes(text, random);
                case 1 -> lines(text, random);
                default -> token(text, random);
            };
        } while (!text.isEmpty() && random.nextInt(3) == 0);
        return format.pack(text.getBytes(ISO_8859_1));
    }

    private static String bytes(String text, SplittableRandom random) {
        int at = random.nextInt(text.length());
        String any = String.valueOf((char) random.nextInt(256));
        return text.substring(0, at)
                + switch (random.nextInt(5)) {
                    case 0 -> "";
                    case 1 -> text.substring(Math.min(text.length(), at + 1 + random.nextInt(20)));
                    case 2 -> any + text.substring(at);
                    default -> any + text.substring(at + 1);
                };
    }

    private static String lines(String text, SplittableRandom random) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        String line = lines.remove(random.nextInt(lines.size()));
        for (int copies = random.nextInt(3); copies > 0; copies--) {
            lines.add(random.nextInt(lines.size() + 1), line);
        }
        return String.join("\n", lines);
    }

    /** Replaces a token, by preference a number, with an awkward value or with another token. */
    private static String token(String text, SplittableRandom random) {
        String[] tokens = TOKENS.split(text);
        Pattern wanted = random.nextBoolean() ? NUMBER : WORD;
        int at = pick(tokens, wanted, random);
        String other = tokens[pick(tokens, wanted, random)];
        tokens[at] = random.nextInt(3) == 0 ? other : VALUES[random.nextInt(VALUES.length)];
        return String.join("", tokens);
    }

    private static int pick(String[] tokens, Pattern wanted, SplittableRandom random) {
        int at = random.nextInt(tokens.length);
        for (int tries = 0; tries < 50 && !wanted.matcher(tokens[at]).find(); tries++) {
            at = random.nextInt(tokens.length);
        }
        return at;
    }
}
