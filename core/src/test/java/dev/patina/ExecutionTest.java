package dev.patina;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest {
    @Test
    void allCoresMeansOneThreadForEachProcessor() {
        assertThat(Execution.allCores().parallelism())
                .isEqualTo(Runtime.getRuntime().availableProcessors());
        assertThat(Execution.allCores().executor()).isEmpty();
    }

    @Test
    void addingAListenerCopiesAndKeepsTheRest() {
        Executor executor = Runnable::run;
        ProgressListener listener = (done, total) -> {};
        Execution silent = Execution.on(executor, 3);
        Execution heard = silent.onProgress(listener);
        assertThat(heard.listener()).isSameAs(listener).isNotSameAs(silent.listener());
        assertThat(heard.executor()).containsSame(executor);
        assertThat(heard.parallelism()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 4097})
    void refusesAThreadCountOutsideItsRange(int threads) {
        assertThatThrownBy(() -> Execution.threads(threads))
                .isInstanceOf(PatinaException.class)
                .hasMessageContaining("from 1 to 4096, but is " + threads);
    }
}
