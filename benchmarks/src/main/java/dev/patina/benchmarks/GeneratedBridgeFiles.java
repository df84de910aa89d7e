package dev.patina.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Imaginary bridges in files as wide as FHWA's: 137 columns and about 440 characters a row. Each is inspected every year
 * and its traffic changes every year, so no row repeats another.
 */
final class GeneratedBridgeFiles {
    private static final String COLUMNS =
            "STATE_CODE_001,STRUCTURE_NUMBER_008,RECORD_TYPE_005A,FEATURES_DESC_006A,LAT_016,"
                    + "LONG_017,DETOUR_KILOS_019,YEAR_BUILT_027,ADT_029,APPR_WIDTH_MT_032,STRUCTURE_LEN_MT_049,DECK_WIDTH_MT_052,"
                    + "DECK_COND_058,SUPERSTRUCTURE_COND_059,SUBSTRUCTURE_COND_060,CULVERT_COND_062,DATE_OF_INSPECT_090,"
                    + "HIGHWAY_SYSTEM_104,YEAR_RECONSTRUCTED_106";
    private static final int OTHERS = 118;

    private GeneratedBridgeFiles() {}

    static List<Path> write(Path folder, int years, int bridges) throws IOException {
        var random = new SplittableRandom(1);
        String header =
                COLUMNS + IntStream.range(0, OTHERS).mapToObj(c -> ",ITEM_" + c).collect(Collectors.joining());
        String rest = ",1,99.99,N".repeat(OTHERS / 4) + ",0".repeat(OTHERS - 3 * (OTHERS / 4));
        int[] ratings = new int[3 * bridges];
        Arrays.setAll(ratings, i -> 6 + random.nextInt(4));
        List<Path> files = new ArrayList<>();
        for (int year = 1994; year < 1994 + years; year++) {
            Arrays.setAll(ratings, i -> random.nextInt(12) > 0 ? ratings[i] : ratings[i] == 3 ? 9 : ratings[i] - 1);
            files.add(folder.resolve("bridges-" + year + ".txt"));
            try (Writer out = Files.newBufferedWriter(files.get(files.size() - 1))) {
                out.write(header + "\n");
                for (int b = 0; b < bridges; b++) {
                    out.write("97," + (100_000_000_000_000L + b) + ",1,'GENERATED CREEK         ',"
                            + (38_000_000 + b % 5000)
                            + ",0" + (77_000_000 + b % 5900) + ",3," + (1930 + b % 60) + "," + random.nextInt(90_000)
                            + ",7.9,"
                            + (8 + b % 300) + ".5,12.3," + ratings[3 * b] + "," + ratings[3 * b + 1] + ","
                            + ratings[3 * b + 2]
                            + ",N," + (100 * (1 + b % 12) + year % 100) + "," + b % 2 + ",0" + rest + "\n");
                }
            }
        }
        return files;
    }
}
