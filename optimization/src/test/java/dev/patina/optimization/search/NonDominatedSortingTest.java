package dev.patina.optimization.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.optimization.search.NonDominatedSorting.Rank;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NonDominatedSortingTest {
    private static final DecisionSpace IDS = new DecisionSpace(List.of(Variable.integer("id", 0, 1000)));

    private static Score score(int id, double violation, double... costs) {
        return new Score(new Candidate(IDS, new double[] {id}), costs, violation);
    }

    @Property(tries = 200, seed = "1")
    void frontsAreThoseFoundByPeeling(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int objectives) {
        Random random = new Random(seed);
        List<Score> scores = IntStream.range(0, 30)
                .mapToObj(id -> score(
                        id,
                        Math.max(0, random.nextInt(10) - 7),
                        random.ints(objectives, 0, 5).asDoubleStream().toArray()))
                .toList();
        int[] expected = new int[scores.size()];
        List<Score> left = new ArrayList<>(scores);
        for (int front = 0; !left.isEmpty(); front++) {
            List<Score> peeled = left.stream()
                    .filter(one -> left.stream().noneMatch(other -> beats(other, one)))
                    .toList();
            for (Score score : peeled) {
                expected[scores.indexOf(score)] = front;
            }
            left.removeAll(peeled);
        }

        assertThat(NonDominatedSorting.of(scores)).hasSize(30).allMatch(rank -> rank.front() == expected[rank.index()]);
    }

    private static boolean beats(Score a, Score b) {
        if (a.violation() + b.violation() > 0) {
            return a.violation() < b.violation();
        }
        return IntStream.range(0, a.costs().length).allMatch(i -> a.costs()[i] <= b.costs()[i])
                && IntStream.range(0, a.costs().length).anyMatch(i -> a.costs()[i] < b.costs()[i]);
    }

    @Test
    void crowdingIgnoresOtherFrontsAndRepeatsComeLast() {
        List<Rank> ranks = NonDominatedSorting.of(List.of(
                score(0, 0, 0, 16),
                score(1, 0, 1, 8),
                score(2, 0, 4, 4),
                score(3, 0, 8, 0),
                score(4, 0, 2, 9),
                score(1, 0, 1, 8)));

        assertThat(ranks).extracting(Rank::index).containsExactly(0, 3, 2, 1, 4, 5);
        assertThat(ranks.get(2).crowding()).isEqualTo(7.0 / 8 + 8.0 / 16);
        assertThat(ranks.get(3).crowding()).isEqualTo(4.0 / 8 + 12.0 / 16);
    }
}
