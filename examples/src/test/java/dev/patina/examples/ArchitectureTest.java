package dev.patina.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String CALIBRATION = "dev.patina.calibration..";
    private static final String TRAFFIC = "dev.patina.traffic..";
    private static final String OPTIMIZATION = "dev.patina.optimization..";
    private static final String EXAMPLES = "dev.patina.examples..";
    private static final DescribedPredicate<JavaClass> CORE = JavaClass.Predicates.resideInAPackage("dev.patina..")
            .and(JavaClass.Predicates.resideOutsideOfPackages(CALIBRATION, TRAFFIC, OPTIMIZATION, EXAMPLES));

    private static JavaClasses patina;

    @BeforeAll
    static void readClasses() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        patina = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.patina");
        assertThat(patina.stream().map(JavaClass::getSimpleName)).contains("Distribution", "Fit", "Front", "Launcher");
    }

    @Test
    void aModuleUsesOnlyTheModulesBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy(CORE)
                .layer("calibration")
                .definedBy(CALIBRATION)
                .optionalLayer("traffic")
                .definedBy(TRAFFIC)
                .layer("optimization")
                .definedBy(OPTIMIZATION)
                .layer("examples")
                .definedBy(EXAMPLES)
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("calibration")
                .mayOnlyAccessLayers("core")
                .whereLayer("traffic")
                .mayOnlyAccessLayers("core")
                .whereLayer("optimization")
                .mayOnlyAccessLayers("core", "calibration", "traffic")
                .check(patina);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(patina);
    }

    @Test
    void noTwoSourceFilesShareAName() {
        assertThat(patina.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void examplesUseOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage(EXAMPLES)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.patina..internal..")
                .check(patina);
    }

    @Test
    void theLibraryUsesOnlyTheChosenDependencies() {
        classes()
                .that()
                .resideOutsideOfPackage(EXAMPLES)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "", // Primitives and their arrays.
                        "java..",
                        "javax.xml..",
                        "org.w3c.dom..",
                        "org.xml.sax..",
                        "dev.patina..",
                        "org.jspecify..",
                        "org.apache.commons.math3..",
                        "org.apache.commons.numbers..",
                        "org.apache.commons.rng..",
                        "io.jenetics..",
                        "de.siegmar.fastcsv..",
                        "com.fasterxml.jackson..")
                .check(patina);
    }

    @Test
    void theLibraryHasOneJsonLayer() {
        noClasses()
                .that()
                .resideOutsideOfPackages(EXAMPLES, "dev.patina.internal.json")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fasterxml.jackson..")
                .check(patina);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage(EXAMPLES)
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(patina);
    }
}
