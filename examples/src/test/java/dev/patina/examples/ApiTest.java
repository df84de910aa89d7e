package dev.patina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patina.Execution;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the exported types to the conventions in {@code docs/architecture.md}. */
class ApiTest {
    private static final List<Class<?>> TYPES = new ArrayList<>();

    @BeforeAll
    static void readTypes() throws Exception {
        for (String name : Samples.exportedPackages()) {
            for (Path file : Samples.publicTypes(name)) {
                String type = name + "." + file.getFileName().toString().replace(".java", "");
                Arrays.stream(Class.forName(type).getNestMembers())
                        .filter(ApiTest::visible)
                        .forEach(TYPES::add);
            }
        }
        assertThat(TYPES).extracting(Class::getSimpleName).contains("LifeCycle", "Fit", "Trips", "Front");
    }

    @Test
    void onlyTheExceptionAndTwoNamedArgumentsHaveConstructorsOrAreRecords() {
        assertThat(TYPES)
                .filteredOn(type -> type.getConstructors().length > 0 || type.isRecord())
                .extracting(Class::getSimpleName)
                .containsExactlyInAnyOrder("PatinaException", "Scale", "Shape");
    }

    @Test
    void usersExtendOnlyWhatIsMeantForThem() {
        assertThat(TYPES)
                .filteredOn(type -> !Modifier.isFinal(type.getModifiers()) && !type.isSealed())
                .filteredOn(type -> !type.isAnnotationPresent(FunctionalInterface.class))
                .extracting(Class::getSimpleName)
                .containsExactlyInAnyOrder(
                        "PatinaException", "Cluster", "CustomDistribution", "Picture", "TrafficModel");
    }

    @Test
    void everyPackageCanBeImportedWithAStar() {
        assertThat(TYPES)
                .filteredOn(type -> type.getEnclosingClass() == null)
                .extracting(Class::getSimpleName)
                .doesNotHaveDuplicates();
    }

    @Test
    void noMethodNamesAnInternalType() {
        assertThat(methods().map(Method::toGenericString))
                .filteredOn(method -> method.contains(".internal."))
                .isEmpty();
    }

    @Test
    void methodsAreNotNamedAsBeansAre() {
        assertThat(methods().map(Method::getName))
                .filteredOn(name -> name.matches("(get|set(?!Up)|is)[A-Z].*"))
                .isEmpty();
    }

    @Test
    void seedsAndCountsOfReplicationsAreLongs() {
        assertThat(methods().filter(method -> method.getName().matches("seed|replications|finalReplications")))
                .isNotEmpty()
                .allMatch(method -> long.class
                        == (method.getParameterCount() == 0 ? method.getReturnType() : method.getParameterTypes()[0]));
        assertThat(methods()
                        .filter(method -> method.getName().equals("run")
                                && !method.getDeclaringClass().isInterface()))
                .filteredOn(method -> List.of(method.getParameterTypes()).contains(int.class))
                .isEmpty();
    }

    @Test
    void threadsAndProgressAreSetOnlyThroughAnExecution() {
        assertThat(methods()
                        .filter(method -> method.getDeclaringClass() != Execution.class)
                        .map(Method::toGenericString))
                .filteredOn(method -> method.matches(".*\\(.*(Executor|ProgressListener).*|.*\\.threads\\(.*"))
                .isEmpty();
    }

    private static Stream<Method> methods() {
        return TYPES.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic());
    }

    private static boolean visible(Class<?> type) {
        return type == null || Modifier.isPublic(type.getModifiers()) && visible(type.getEnclosingClass());
    }
}
