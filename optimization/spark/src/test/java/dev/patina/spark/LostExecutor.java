package dev.patina.spark;

import dev.patina.Execution;
import dev.patina.optimization.portfolio.Portfolio;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * Runs a portfolio on two executor processes on the loopback address, ends one during the job, and compares the result
 * with the local one. It needs SPARK_HOME, so it is run by hand, as the manual's page on Spark shows.
 */
public final class LostExecutor {
    private static final int REPLICATIONS = 400;

    private LostExecutor() {}

    /** Throws unless a task was lost and the result is the local one. */
    public static void main(String[] args) {
        if (!"127.0.0.1".equals(System.getenv("SPARK_LOCAL_IP"))) {
            throw new IllegalStateException("Set SPARK_LOCAL_IP=127.0.0.1, so that Spark listens on no other address.");
        }
        Portfolio portfolio = SampleDecks.portfolio(1000);
        var conf = new SparkConf()
                .setMaster("local-cluster[2,1,1024]")
                .setAppName("patina")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.ui.enabled", "false");
        var lostTasks = new AtomicInteger();
        var finished = new AtomicInteger();
        String remote;
        try (var context = new JavaSparkContext(conf)) {
            context.sc().addSparkListener(new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                    lostTasks.addAndGet(end.taskInfo().successful() ? 0 : 1);
                    System.out.println("Task " + end.taskInfo().id() + " on executor "
                            + end.taskInfo().executorId() + " at "
                            + end.taskInfo().host() + ": "
                            + end.reason().getClass().getSimpleName());
                }
            });
            Execution spark = Execution.on(SparkCluster.of(context)).onProgress((done, total) -> {
                if (finished.incrementAndGet() == 3) {
                    endAnExecutor();
                }
            });
            remote = SampleDecks.allOf(portfolio.execution(spark).run(REPLICATIONS));
        }
        boolean same = remote.equals(SampleDecks.allOf(portfolio.run(REPLICATIONS)));
        System.out.println("Tasks lost: " + lostTasks + ". Identical to the local result: " + same);
        if (!same || lostTasks.get() == 0) {
            throw new IllegalStateException(same ? "No task was under way on that executor." : "The results differ.");
        }
    }

    /** Only this program's own children are looked at. */
    private static void endAnExecutor() {
        List<ProcessHandle> executors = ProcessHandle.current().children().toList();
        System.out.println("Ending process " + executors.get(0).pid() + " of " + executors);
        executors.get(0).destroyForcibly();
    }
}
