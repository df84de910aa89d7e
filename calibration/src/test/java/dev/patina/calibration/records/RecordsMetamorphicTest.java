package dev.patina.calibration.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.patina.calibration.fit.Calibration;
import dev.patina.calibration.fit.Family;
import dev.patina.maintenance.ConditionScale;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated inspections of two components, with repairs and gaps, written down in every layout. */
class RecordsMetamorphicTest {
    private static final ConditionScale SCALE = ConditionScale.bestFirst("9", "8", "7", "6");

    private record Row(int id, int year, int deck, int pier, int area, String owner) {}

    static IntStream seeds() {
        return IntStream.range(0, 8 * Integer.getInteger("patina.effort", 1));
    }

    /** In order of asset and time. */
    private static List<Row> rows(int seed) {
        Random random = new Random(seed);
        List<Row> rows = new ArrayList<>();
        for (int id = 1; id <= 40; id++) {
            int deck = 9 - random.nextInt(3);
            int pier = 9;
            String owner = random.nextBoolean() ? "town" : "county";
            for (int year = 2000 + random.nextInt(3); year < 2012; year += 1 + random.nextInt(3)) {
                rows.add(new Row(id, year, deck, pier, 1 + random.nextInt(9), owner));
                deck = random.nextInt(12) == 0 ? 9 : Math.max(6, deck - random.nextInt(3) / 2);
                pier = Math.max(6, pier - random.nextInt(4) / 3);
            }
        }
        return rows;
    }

    private static String table(String header, List<Row> rows, int seed, Function<Row, String> line) {
        List<Row> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new Random(seed));
        return shuffled.stream().map(line).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static InspectionReader text(String text) {
        return Inspections.from(new StringReader(text));
    }

    private static InspectionReader plain(List<Row> rows, int seed) {
        Function<Row, String> line = r -> "%d,%d,%d,%d,%d,%d,%s"
                .formatted(r.id, r.year, r.deck, r.pier, Math.min(r.deck, r.pier), r.area, r.owner);
        return text(table("id,year,deck,pier,worst,area,owner", rows, seed, line))
                .asset("id")
                .time("year")
                .attributes("area", "owner");
    }

    private static InspectionReader yearly(List<Row> rows, String header, Function<Row, String> line)
            throws IOException {
        Map<String, String> files = new HashMap<>();
        rows.stream()
                .collect(Collectors.groupingBy(Row::year))
                .forEach((year, own) -> files.put("all-" + year + ".txt", table(header, own, year, line)));
        return Inspections.from(new ByteArrayInputStream(Zips.of(files))).keepAbsent();
    }

    private static List<String> described(Inspections records) {
        List<String> all = new ArrayList<>();
        records.histories().forEach(history -> all.add(history.toString()));
        records.sizeFrom("area")
                .inventory()
                .assets()
                .forEach(a -> all.add(List.of(a.id(), a.rating(), a.time(), a.yearsInState(), a.size())
                        .toString()));
        return all.stream().map(line -> line.replace("97 / ", "")).toList();
    }

    private static double logLikelihood(Inspections records, Family family) {
        return Calibration.of(records).fit(family).logLikelihood();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theLayoutChangesNeitherHistoriesNorInventory(int seed) throws IOException {
        List<Row> rows = rows(seed);
        List<String> decks = described(plain(rows, seed).state("deck", SCALE).read());
        Inspections both =
                plain(rows, ~seed).components("pier", "deck").scale(SCALE).read();
        assertThat(described(both.component("deck"))).isEqualTo(decks);
        assertThat(described(both))
                .isEqualTo(described(plain(rows, seed).state("worst", SCALE).read()));

        InspectionReader undated = yearly(rows, "id;deck;area", r -> r.id + ";" + r.deck + ";" + r.area);
        assertThat(described(undated.asset("id")
                        .state("deck", SCALE)
                        .attributes("area")
                        .read()))
                .isEqualTo(decks);
        InspectionReader federal = yearly(
                rows,
                "STATE_CODE_001,STRUCTURE_NUMBER_008,DECK_COND_058,DATE_OF_INSPECT_090,STRUCTURE_LEN_MT_049,DECK_WIDTH_MT_052",
                r -> "97,%s%d,%d,1%02d,%d,1".formatted("0".repeat(r.year % 3), r.id, r.deck, r.year % 100, r.area));
        assertThat(described(federal.scale(SCALE).read().component("deck"))).isEqualTo(decks);

        Function<Row, String> amounts = r -> r.id + "," + r.year + "," + r.area
                + IntStream.of(9, 8, 7, 6)
                        .mapToObj(s -> s == r.deck ? ",7" : ",1")
                        .collect(Collectors.joining());
        InspectionReader quantified = text(table("id,year,area,9,8,7,6", rows, seed, amounts));
        assertThat(described(quantified
                        .asset("id")
                        .time("year")
                        .attributes("area")
                        .quantities("9", "8", "7", "6")
                        .read()))
                .isEqualTo(decks);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void choosingAndJoiningGiveTheSameBeforeAndAfterReading(int seed) {
        List<Row> rows = rows(seed);
        ConditionScale coarse =
                seed % 2 == 0 ? ConditionScale.bestFirst("9|8", "7", "6") : ConditionScale.bestFirst("9", "8|7|6");
        List<Row> early = rows.stream().filter(r -> r.year <= 2007).toList();
        Inspections before = plain(early, seed)
                .components("deck", "pier")
                .scale(coarse)
                .where("owner", "town")
                .read();
        Inspections after = plain(rows, seed)
                .components("deck", "pier")
                .scale(SCALE)
                .read()
                .join(coarse)
                .until(2007)
                .where(asset -> asset.attribute("owner").orElseThrow().equals("town"));
        assertThat(described(after)).isEqualTo(described(before));
        assertThat(described(after.component("pier"))).isEqualTo(described(before.component("pier")));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void pairsAndAgesGiveTheFitOfDates(int seed) {
        List<Row> rows = rows(seed);
        var pairs = new StringBuilder("before,after,years\n");
        for (int i = 1; i < rows.size(); i++) {
            Row a = rows.get(i - 1);
            Row b = rows.get(i);
            pairs.append(a.id == b.id ? a.deck + "," + b.deck + "," + (b.year - a.year) + "\n" : "");
        }
        assertThat(logLikelihood(
                        text(pairs.toString())
                                .pairs("before", "after", "years")
                                .scale(SCALE)
                                .read(),
                        Family.EXPONENTIAL))
                .isCloseTo(
                        logLikelihood(plain(rows, seed).state("deck", SCALE).read(), Family.EXPONENTIAL), within(1e-6));

        String aged = table("id,year,built,age,deck", rows, seed, r -> {
            int built = 1999 - r.id % 7;
            return r.id + "," + r.year + "," + built + "," + (r.year - built) + "," + r.deck;
        });
        Inspections byAge = text(aged)
                .asset("id")
                .time("age")
                .newAtZero()
                .state("deck", SCALE)
                .read();
        Inspections byYear = text(aged)
                .asset("id")
                .time("year")
                .built("built")
                .state("deck", SCALE)
                .read();
        assertThat(logLikelihood(byAge, Family.WEIBULL)).isCloseTo(logLikelihood(byYear, Family.WEIBULL), within(1e-6));
    }
}
