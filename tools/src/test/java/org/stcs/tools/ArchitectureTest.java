package org.stcs.tools;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.conditions.ArchConditions.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stcs.annotation.Internal;
import org.stcs.receiver.EstimateConsumer;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.messaging.AeronWriter;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.replay.Player;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.source.CaptureSource;
import org.stcs.replay.source.SocketSource;
import org.stcs.tools.output.Outputs;
import org.stcs.tools.profile.Profiler;
import org.stcs.tools.transmit.Transmitter;

/** Maven keeps the modules in order. These rules hold what it cannot see. */
@Tag("slow")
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
        DescribedPredicate<JavaClass> threadsSocketsAndSignals = describe(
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
    void typesThatOnlyOnePackageUsesAreNotPublic() {
        Set<JavaClass> shared = PRODUCT.stream()
                .flatMap(ArchitectureTest::usedFromOtherPackages)
                .flatMap(ArchitectureTest::withEnclosingTypes)
                .collect(Collectors.toSet());
        classes()
                .that(describe("are not released", ArchitectureTest::isInternal))
                .and(describe("no other package uses", type -> !shared.contains(type)))
                // The JVM, Python and Octave reach these by name.
                .and()
                .doNotBelongToAnyOf(Main.class)
                .and()
                .resideOutsideOfPackage("org.stcs.tools.bridge")
                // Other packages use its constant, which the compiler inlines.
                .and()
                .doNotBelongToAnyOf(NativeDatagram.class)
                .should(not(be(describe("public", ArchitectureTest::isDeclaredPublic))))
                .check(PRODUCT);
    }

    /** A type is also used if it stands in the signature of a member that is used. */
    private static Stream<JavaClass> usedFromOtherPackages(JavaClass user) {
        Stream<JavaClass> named = user.getDirectDependenciesFromSelf().stream()
                .map(dependency -> dependency.getTargetClass().getBaseComponentType());
        Stream<JavaClass> inSignatures = user.getAccessesFromSelf().stream()
                .flatMap(access -> access.getTarget().resolveMember().stream())
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());
        return Stream.concat(named, inSignatures)
                .filter(type -> !type.getPackageName().equals(user.getPackageName()));
    }

    private static Stream<JavaClass> withEnclosingTypes(JavaClass type) {
        return Stream.iterate(
                type, Objects::nonNull, inner -> inner.getEnclosingClass().orElse(null));
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackage().isAnnotatedWith(Internal.class)
                || withEnclosingTypes(type).anyMatch(outer -> outer.isAnnotatedWith(Internal.class));
    }

    /** A type in an interface is public whether it says so or not. */
    private static boolean isDeclaredPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().filter(JavaClass::isInterface).isEmpty();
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
