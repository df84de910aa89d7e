package dev.patina.spark;

import static dev.patina.distribution.Distribution.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.Cluster;
import dev.patina.Execution;
import dev.patina.PatinaException;
import dev.patina.distribution.CustomDistribution;
import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.Inventory;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.RatedAsset;
import dev.patina.optimization.policy.PolicySearch;
import dev.patina.optimization.policy.Treatments;
import dev.patina.optimization.portfolio.Budget;
import dev.patina.optimization.portfolio.Commitments;
import dev.patina.optimization.portfolio.Portfolio;
import dev.patina.optimization.portfolio.Priority;
import dev.patina.optimization.search.Search;
import dev.patina.optimization.search.Variable;
import dev.patina.simulation.Sampling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** On real Spark in local mode, where a task may fail twice. */
class SparkClusterTest {
    private static final LifeCycle LIFE = LifeCycle.of(SampleDecks.model(10), SampleDecks.POLICY)
            .years(40)
            .discountRate(0.05)
            .seed(3);
    private static final AtomicInteger FAILURES = new AtomicInteger();

    private static JavaSparkContext context;
    private static Execution spark;

    @BeforeAll
    static void startSpark() {
        context = new JavaSparkContext(new SparkConf()
                .setMaster("local[2,3]")
                .setAppName("patina")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false"));
        spark = Execution.on(SparkCluster.of(context));
    }

    @AfterAll
    static void stopSpark() {
        context.close();
    }

    @Test
    void aLifeCycleIsIdenticalToTheLocalOne() {
        for (int lives : new int[] {1, 37, 5003}) {
            var local = LIFE.run(lives);
            var remote = LIFE.execution(spark).run(lives);
            assertThat(remote.yearlyTable()).isEqualTo(local.yearlyTable());
            assertThat(remote.actionsTable()).isEqualTo(local.actionsTable());
        }
        var other = SampleDecks.POLICY.inspectingEvery(5);
        assertThat(LIFE.execution(spark).compare(other, 1000).table())
                .isEqualTo(LIFE.compare(other, 1000).table());
        var uncertain = LifeCycle.of(
                        List.of(SampleDecks.model(8), SampleDecks.model(10), SampleDecks.model(12)), SampleDecks.POLICY)
                .years(40);
        assertThat(uncertain.execution(spark).run(500).yearlyTable())
                .isEqualTo(uncertain.run(500).yearlyTable());
        for (Sampling sampling : Sampling.values()) {
            assertThat(LIFE.sampling(sampling).execution(spark).run(2048).yearlyTable())
                    .isEqualTo(LIFE.sampling(sampling).run(2048).yearlyTable());
        }
    }

    @Test
    void anOptimisedProgrammeOfWholeBridgesIsIdenticalToTheLocalOne() {
        var bridges = SampleDecks.portfolio(40).inventory().assets().stream()
                .map(deck -> RatedAsset.of(
                                deck.id(),
                                SampleDecks.SCALE,
                                List.of(
                                        RatedAsset.of("deck", deck.rating(), deck.time()),
                                        RatedAsset.of("pier", "fair", 2019)))
                        .size(deck.size()))
                .toList();
        var prices = Treatments.parse(
                "treatment,component,in,to,cost,setup_cost\nrepair,deck,poor,good,5,2\nreplace,,poor,new,20,9");
        Portfolio portfolio = Portfolio.of(Inventory.of(SampleDecks.SCALE, bridges), SampleDecks.model(10), prices)
                .budgets(List.of(Budget.yearly(150), Budget.yearly(30).only("repair")))
                .committed(Commitments.parse("asset,year,treatment\ndeck 3,2,replace"))
                .draws((asset, component) -> List.of(SampleDecks.model(8), SampleDecks.model(12)))
                .priority(Priority.minimizingShare("poor"))
                .years(8);
        var remote = portfolio.execution(spark).run(13);
        var local = portfolio.run(13);
        assertThat(remote.toJson() + remote.laterWork().toCsv())
                .isEqualTo(local.toJson() + local.laterWork().toCsv());
    }

    @Test
    void aPortfolioIsIdenticalToTheLocalOneAndReportsItsProgress() {
        List<Long> done = new ArrayList<>();
        Portfolio portfolio = SampleDecks.portfolio(50);
        var remote = portfolio
                .execution(spark.onProgress((so, total) -> done.add(so)))
                .run(43);
        assertThat(SampleDecks.allOf(remote)).isEqualTo(SampleDecks.allOf(portfolio.run(43)));
        assertThat(remote.unaffordable().rows()).isNotEmpty();
        assertThat(done).hasSizeGreaterThan(1).isSorted().endsWith(43L);
    }

    @Test
    void aSearchIsIdenticalToTheLocalOne() {
        var search = PolicySearch.of(LIFE)
                .interval(1, 8, 1)
                .population(6)
                .generations(2)
                .replications(100)
                .finalReplications(200);
        assertThat(search.execution(spark).run().table()).isEqualTo(search.run().table());
    }

    @Test
    void aRetriedTaskCountsOnce() {
        // Each task does all its work and then fails, the first time.
        Cluster flaky = new Cluster() {
            @Override
            public int parallelism() {
                return 2;
            }

            @Override
            public <R extends Serializable> List<R> run(Job<R> job, int parts, IntConsumer finished) {
                return SparkCluster.of(context).run(failingOnce(job), parts, finished);
            }
        };
        Portfolio portfolio = SampleDecks.portfolio(30);
        assertThat(SampleDecks.allOf(portfolio.execution(Execution.on(flaky)).run(20)))
                .isEqualTo(SampleDecks.allOf(portfolio.run(20)));
        assertThat(LIFE.execution(Execution.on(flaky)).run(256).yearlyTable())
                .isEqualTo(LIFE.run(256).yearlyTable());
        assertThat(FAILURES).hasValue(16);
    }

    private static <R extends Serializable> Cluster.Job<R> failingOnce(Cluster.Job<R> job) {
        return part -> {
            R result = job.run(part);
            if (TaskContext.get().attemptNumber() == 0) {
                FAILURES.incrementAndGet();
                throw new IllegalStateException("lost");
            }
            return result;
        };
    }

    @Test
    void whatCannotBeSerializedIsRefusedByNameBeforeAnyJobStarts() {
        int jobs = context.sc().dagScheduler().numTotalJobs();
        var model = Deterioration.chain(SampleDecks.SCALE, Distribution.custom("wear", new Wear()), exponential(1));
        assertThatThrownBy(() -> LifeCycle.of(model, SampleDecks.POLICY)
                        .years(5)
                        .execution(spark)
                        .run(10))
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll("the distribution 'wear'", "java.util.Optional");
        assertThatThrownBy(() -> Portfolio.of(SampleDecks.portfolio(3).inventory(), model, SampleDecks.POLICY)
                        .execution(spark)
                        .run(10))
                .hasMessageContainingAll("The portfolio", "the distribution 'wear'");
        Optional<Double> weight = Optional.of(2.0);
        Priority rule = Priority.of("weighted", need -> need.cost() * weight.get());
        assertThatThrownBy(() ->
                        SampleDecks.portfolio(3).priority(rule).execution(spark).run(10))
                .hasMessageContainingAll("the priority 'weighted'", "java.util.Optional");
        var search = Search.over(Variable.real("x", 0, 1)).minimize("heavy", x -> weight.get());
        assertThatThrownBy(() -> search.execution(spark).run())
                .hasMessageContainingAll("The search", "the objective 'heavy'", "java.util.Optional");
        assertThat(context.sc().dagScheduler().numTotalJobs()).isEqualTo(jobs);
    }

    @Test
    void badInputThatATaskFindsGivesTheLocalMessage() {
        Portfolio portfolio = SampleDecks.portfolio(3).priority(Priority.of("odd", need -> Double.NaN));
        assertThatThrownBy(() -> portfolio.execution(spark).run(10))
                .isInstanceOf(PatinaException.class)
                .hasMessageStartingWith("The priority 'odd' is NaN for 'repair' on asset 'deck ");
    }

    @Test
    void aTaskThatAlwaysFailsEndsTheJob() {
        Cluster.Job<Integer> broken = part -> 1 / (part - 1);
        assertThatThrownBy(() -> SparkCluster.of(context.sc()).run(broken, 2, part -> {}))
                .hasMessageContainingAll("The Spark job failed", "by zero");
    }

    @Test
    void anInterruptCancelsTheJobAndFreesItsCores() {
        Cluster.Job<Double> endless = part -> part == 0
                ? 0
                : LIFE.execution(Execution.threads(1))
                        .totals(1L << 40)
                        .meanCondition()
                        .mean();
        assertThatThrownBy(() -> SparkCluster.of(context)
                        .run(endless, 3, part -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(SparkCluster.of(context).run(part -> part, 2, part -> {})).containsExactly(0, 1);
    }

    /** Uniform from 0 to 1, with a field that cannot be serialized. */
    private static final class Wear implements CustomDistribution {
        private final Optional<Double> longest = Optional.of(1.0);

        @Override
        public double density(double x) {
            return x < 1 ? 1 : 0;
        }

        @Override
        public double cdf(double x) {
            return Math.min(1, x);
        }

        @Override
        public double quantile(double p) {
            return p * longest.get();
        }

        @Override
        public double mean() {
            return 0.5;
        }

        @Override
        public double variance() {
            return 1 / 12.0;
        }
    }
}
