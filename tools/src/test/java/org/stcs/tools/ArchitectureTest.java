package org.stcs.tools;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.messaging.AeronWriter;
import org.stcs.replay.Player;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.source.CaptureSource;
import org.stcs.replay.source.SocketSource;
import org.stcs.tools.output.Outputs;
import org.stcs.tools.profile.Profiler;
import org.stcs.tools.transmit.Transmitter;

/** Maven keeps the modules in order. These rules hold what it cannot see. */
class ArchitectureTest {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.stcs");

    private static final String COMMANDS = "org.stcs.tools.command";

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
    void onlyTheCommandsKnowTheParser() {
        noClasses()
                .that()
                .resideOutsideOfPackage(COMMANDS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(PRODUCT);
    }

    @Test
    void theCommandsHoldOptionsAndPrintingButNoWiring() {
        DescribedPredicate<JavaClass> threadsSocketsAndSignals = DescribedPredicate.<JavaClass>describe(
                "threads, sockets or signals",
                type -> type.getName()
                        .matches(
                                "java\\.lang\\.Thread|java\\.util\\.concurrent\\.(?!Callable|TimeUnit).*|java\\.net\\.\\w*Socket|java\\.nio\\.channels\\..*|sun\\.misc\\..*"));
        noClasses()
                .that()
                .resideInAPackage(COMMANDS)
                .should()
                .dependOnClassesThat(threadsSocketsAndSignals
                        .or(resideInAnyPackage(
                                "org.stcs.io..", "org.stcs.receiver.socket..", "org.stcs.tools.monitor.."))
                        .or(belongToAnyOf(
                                Pipeline.class,
                                EstimateConsumer.class,
                                Player.class,
                                CaptureSource.class,
                                SocketSource.class,
                                org.stcs.receiver.messaging.Subscriber.class,
                                AeronWriter.class,
                                Outputs.class,
                                OutputFile.class,
                                Profiler.class,
                                Transmitter.class)))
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
