package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive that was just built, unpacked where a careless script would trip. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a shell script")
class DistributionIT {
    private static final String VERSION = System.getProperty("stcs.version");
    private static final String JAVA_HOME = System.getProperty("java.home");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path parent = Files.createDirectory(folder.resolve("my programs"));
        Run.program("tar", "-xzf", Run.ROOT.resolve("tools/target/stcs-" + VERSION + ".tar.gz"), "-C", parent)
                .succeeded();
        home = parent.resolve("stcs-" + VERSION);
    }

    @Test
    void theLauncherRunsTheMainJobThroughALinkAndInGerman() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("stcs"), folder.relativize(home.resolve("bin/stcs")));
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        List<String> environment = List.of(
                "env",
                "JAVA_HOME=" + JAVA_HOME,
                "STCS_JAVA_OPTS=-Duser.language=de -Duser.country=DE -Djava.io.tmpdir=" + scratch);
        Path walk = home.resolve("captures/walk");
        Run run = Run.program(environment, link, "replay", walk, "--truth", walk + ".truth.npy")
                .succeeded();
        assertThat(run.out()).containsPattern("NMSE +-14\\.\\d\\d dB against the truth");
        assertThat(run.err()).isEmpty();
        assertThat(scratch).isEmptyDirectory();
        assertThat(Run.program(environment, link, "--version").succeeded().out())
                .isEqualToIgnoringNewLines("stcs " + VERSION);
    }

    @Tag("slow")
    @Test
    @EnabledOnOs(OS.LINUX)
    void anAsciiLocaleStillOpensOtherNames() throws Exception {
        String script =
                "name=$(printf 'K\\303\\266ln'); mkdir \"$1/$name\"; cd \"$1/$name\"; cp \"$2\"/captures/drive.sigmf-* .;"
                        + " LC_ALL=C \"$2/bin/stcs\" inspect \"$PWD/drive\" --json; status=$?; rm -r \"$PWD\"; exit $status";
        JsonNode survey = Run.program("env", "JAVA_HOME=" + JAVA_HOME, "sh", "-c", script, "-", folder, home)
                .json();
        assertThat(survey.get("blocks").intValue()).isEqualTo(40);
    }

    @Tag("slow")
    @Test
    void theJarAloneFindsTheVectorKernels() throws Exception {
        JsonNode summary = Run.program(
                        Path.of(JAVA_HOME, "bin", "java"),
                        List.of("-jar", home.resolve("stcs.jar"), "replay", home.resolve("captures/drive"), "--json"))
                .json();
        assertThat(summary.get("kernel").textValue()).startsWith("simd");
        assertThat(summary.get("blocks").intValue()).isEqualTo(40);
    }

    @Test
    void bashCompletesCommandsAndOptions() throws Exception {
        String script = "source \"$1\"; shift; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); COMP_LINE=\"$*\";"
                + " _complete_stcs; echo \"${COMPREPLY[@]}\"";
        List<Object> complete = List.of("-c", script, "-", home.resolve("completion/stcs.bash"), "stcs");
        assertThat(Outside.program("bash", complete, "rep")).isEqualToIgnoringWhitespace("replay");
        assertThat(Outside.program("bash", complete, "replay", "--algo")).isEqualToIgnoringWhitespace("--algorithm");
    }

    @Test
    void theManualsLinksStayWithinTheArchive() throws IOException {
        for (Path page : ManualTest.pages().toList()) {
            ManualTest.assertLinksLeadSomewhere(home.resolve(page));
        }
    }

    @Test
    void everyLibraryHasItsNotice() throws IOException {
        String notices = Files.readString(home.resolve("THIRD-PARTY.md"));
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
                            .filter(name -> !name.startsWith("stcs-")))
                    .contains("disruptor")
                    .allSatisfy(name -> assertThat(notices).contains("`" + name + "`"));
        }
        assertThat(home.resolve("LICENSE")).isNotEmptyFile();
    }
}
