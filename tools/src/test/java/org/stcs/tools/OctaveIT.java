package org.stcs.tools;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive's functions for Octave and MATLAB. The assertions are in {@code src/test/octave}. */
class OctaveIT {
    private static final String VERSION = System.getProperty("stcs.version");
    private static final List<String> ENVIRONMENT =
            List.of("env", "-u", "JAVA_TOOL_OPTIONS", "JAVA_HOME=" + System.getProperty("java.home"));

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Outside.need(
                Outside.works(ENVIRONMENT, "octave-cli", "--eval", "javaObject('java.lang.Object'); jsonencode(1);"),
                "Octave 7 with Java is not installed");
        Path parent = Files.createDirectory(folder.resolve("my programs"));
        Run.program("tar", "-xzf", Run.ROOT.resolve("tools/target/stcs-" + VERSION + ".tar.gz"), "-C", parent)
                .succeeded();
        home = parent.resolve("stcs-" + VERSION);
    }

    private static void octave(String code) throws Exception {
        String paths = quoted(List.of(home.resolve("octave"), Run.ROOT.resolve("tools/src/test/octave")));
        Run.program(ENVIRONMENT, "octave-cli", "--norc", "--eval", "addpath(" + paths + "); " + code)
                .succeeded();
    }

    private static String quoted(List<?> words) {
        return words.stream()
                .map(word -> "'" + word.toString().replace("'", "''") + "'")
                .collect(Collectors.joining(", "));
    }

    private static void stcs(Object... arguments) throws Exception {
        Run.program(ENVIRONMENT, home.resolve("bin/stcs"), List.of(arguments)).succeeded();
    }

    private static void assertSameBits(Path observations, Path link) throws Exception {
        Path converted = folder.resolve("y.mat");
        stcs("convert", observations, converted, "--link", link);
        List<Object> arguments = new ArrayList<>(List.of(link, converted));
        for (String algorithm : List.of("stcs-ds", "stcs-plus")) {
            Path estimates = folder.resolve(algorithm + ".mat");
            stcs("replay", observations, "--link", link, "--algorithm", algorithm, "--out", estimates);
            arguments.addAll(List.of(algorithm, estimates));
        }
        octave("same_bits(" + quoted(arguments) + ")");
    }

    @Tag("slow")
    @Test
    void thePapersLinkGivesTheBitsOfReplay() throws Exception {
        assertSameBits(Run.CAPTURES.resolve("markov.npy"), Run.CAPTURES.resolve("markov.link.json"));
    }

    @Tag("slow")
    @Test
    void codedPortsGiveTheBitsOfReplay() throws Exception {
        Path scene = folder.resolve("ports");
        Outside.python(
                Outside.shared("reference/scenes.py"),
                "make",
                "ports",
                Outside.shared("rays/scm_urban_macro.npz"),
                scene,
                "--drops",
                1);
        assertSameBits(scene.resolve("observations.npy"), scene.resolve("link.json"));
    }

    @Tag("slow")
    @Test
    void aPlanarArrayKeepsItsRowsAndColumnsAndBadInputIsOneLine() throws Exception {
        octave("planar_array(); blocks_and_bad_input()");
    }

    @Tag("slow")
    @Test
    void theManualsExampleRuns() throws Exception {
        MatchResult example = Pattern.compile("(?s)```matlab\n(.*?)```")
                .matcher(Files.readString(Run.ROOT.resolve("docs/python.md")))
                .results()
                .findFirst()
                .orElseThrow();
        octave("cd(" + quoted(List.of(home)) + ");\n" + example.group(1) + "assert(result.reliable)");
    }
}
