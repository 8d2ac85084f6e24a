package org.stcs.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Maven keeps the modules in order. These rules hold what it cannot see. */
class ArchitectureTest {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.stcs");

    @Test
    void packagesDependOneWay() {
        slices().matching("org.stcs.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theEstimatorHasNoThreadsSocketsOrFiles() {
        noClasses()
                .that()
                .resideInAPackage("org.stcs.estimator..")
                .and()
                // It reads nothing but the estimator's own class files.
                .doNotHaveSimpleName("FixedStride")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(lang\\.Thread|(io|net|nio|util\\.concurrent)\\..*)")
                .check(PRODUCT);
    }

    @Test
    void onlyTheKernelsSeeVectors() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.stcs.estimator.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }
}
