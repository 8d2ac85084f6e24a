package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCodeUnit;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The JVM ignores a compile command that matches nothing, so a renamed class would cost speed in silence. */
@Tag("slow")
class JvmOptionsTest {
    private static final Pattern METHODS = Pattern.compile("-XX:CompileCommand=\\w+,(org\\.stcs[^,]*).*");

    private static List<String> options() throws IOException {
        return Files.readAllLines(Run.JVM_OPTIONS);
    }

    private static List<String> methodsMatching(String wildcards) {
        Pattern pattern = Pattern.compile(Pattern.quote(wildcards).replace("*", "\\E.*\\Q"));
        return ArchitectureTest.PRODUCT.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .map(JvmOptionsTest::name)
                .filter(pattern.asMatchPredicate())
                .toList();
    }

    private static String name(JavaCodeUnit method) {
        return method.getOwner().getName() + "::" + method.getName();
    }

    @Test
    void everyCompileCommandNamesMethodsThatExist() throws IOException {
        assertThat(options().stream().map(METHODS::matcher).filter(Matcher::matches))
                .isNotEmpty()
                .allSatisfy(command -> assertThat(methodsMatching(command.group(1)))
                        .as(command.group())
                        .isNotEmpty());
    }

    @Test
    void everyOtherCompileCommandNamesAPackageOfThisJdk() throws IOException {
        List<String> packages = ModuleLayer.boot().modules().stream()
                .flatMap(module -> module.getPackages().stream())
                .map(name -> name + ".*::*")
                .toList();
        assertThat(options().stream()
                        .filter(option -> option.matches("-XX:CompileCommand=\\w+,.*"))
                        .filter(METHODS.asMatchPredicate().negate())
                        .map(option -> option.split(",")[1]))
                .isNotEmpty()
                .isSubsetOf(packages);
    }

    @Test
    void aNameThatIsGoneMatchesNothing() {
        assertThat(methodsMatching("org.stcs.estimator.turbo.TurboLoop::*")).isNotEmpty();
        assertThat(methodsMatching("org.stcs.estimator.turbo.TurboLoo::*")).isEmpty();
        assertThat(methodsMatching("org.stcs.estimator.*::solveIt")).isEmpty();
    }

    @Test
    void theTestsRunWithThem() throws IOException {
        assertThat(ManagementFactory.getRuntimeMXBean().getInputArguments()).containsAll(options());
    }

    @Test
    void theManifestOpensTheSamePackages() throws IOException {
        List<String> opened = options().stream()
                .filter(option -> option.startsWith("--add-opens="))
                .map(option -> option.split("=")[1])
                .toList();
        assertThat(Run.ROOT.resolve("tools/pom.xml"))
                .content()
                .contains("<Add-Opens>" + String.join(" ", opened) + "</Add-Opens>");
    }
}
