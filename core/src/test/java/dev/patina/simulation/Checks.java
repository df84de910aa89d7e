package dev.patina.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.engine.chooser.Simulators.Way;
import dev.patina.net.NetBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Assertions that the tests of nets share. */
public final class Checks {
    /** A right mean falls outside so many standard errors once in 150,000 times. */
    public static final double STANDARD_ERRORS = 4.5;

    private Checks() {}

    public static void assertNear(Estimate estimate, double expected) {
        assertThat(estimate.mean()).isCloseTo(expected, within(STANDARD_ERRORS * estimate.standardError() + 1e-12));
    }

    public static void assertRefused(ThrowingCallable call, String... parts) {
        assertThatThrownBy(call).isInstanceOf(PatinaException.class).hasMessageContainingAll(parts);
    }

    public static <R> R simulate(NetBuilder net, double horizon, Measure<R> measure, int replications) {
        return Simulation.of(net.build())
                .horizon(horizon)
                .measure(measure)
                .run(replications)
                .get(measure);
    }

    /** A copy of a simulation that runs this way. */
    public static Simulation forcing(Simulation simulation, Way way) {
        return simulation.forcing(way);
    }

    /** The first replication, as "name@time name@time". */
    public static String firings(NetBuilder net, double horizon) {
        return Simulation.of(net.build()).horizon(horizon).trace(0).events().stream()
                .map(event -> event.transition() + "@" + Text.rounded(event.time(), 9))
                .collect(Collectors.joining(" "));
    }

    public static byte[] bytes(Object value) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        return bytes.toByteArray();
    }

    @SuppressWarnings("unchecked")
    public static <T> T copyOf(T value) {
        try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes(value)))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
