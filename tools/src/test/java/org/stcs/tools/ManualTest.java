package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stcs.tools.command.StcsCommand;
import picocli.CommandLine;

/**
 * Runs every {@code sh} block of the manual, and every example in the help, in the working directory. Only Maven's own
 * commands are left to {@code .ci/run}, and the archive's to {@link DistributionIT}. Where a page sleeps, the {@link
 * Terminal} waits for the program that the sleep is for.
 */
class ManualTest {
    private static final Path HERE = Path.of("").toAbsolutePath();
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");
    private static final Pattern COMMAND = Pattern.compile(".*<<END\n(?s:.*?)\nEND|.+");
    private static final Pattern FIGURE = Pattern.compile("(?m)^\\|[^|]*\\|([^|]*)\\| (`\\./stcs .*) \\|$");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

    /** Pairs of a pattern and what takes its place: runs are made short, and keep to loopback and to any two cores. */
    private static final List<String> CHANGES = List.of(
            "0\\.0\\.0\\.0|10\\.0\\.0\\.9", "127.0.0.1",
            ":8080", ":0",
            " --loop\\b| --repeat \\d+| --pin \\S+|STCS_JAVA_OPTS=\\S+ | --python \\S+", "",
            "--blocks \\d{3,}", "--blocks 20",
            "-a duration:\\d+", "-c 1000",
            "stcs (receive|subscribe)(?!.*--idle-timeout)", "$0 --idle-timeout 0.5",
            "stcs profile.*", "$0 --seconds 0.1 --warm-up 0",
            "--sweep", "--sweep --deadline 1",
            "stcs bench.*", "$0 --seconds 0.01",
            "--channel captures/walk.truth.npy", "--channel measured.npy",
            "stcs experiment.*", "$0 --trials 1 --antennas 32 --subcarriers 4",
            "stcs plan.*", "$0 --trials 2",
            "iq_to_stcs\\.py", "$0 --port 5000");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Run.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(Run.ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .map(Run.ROOT::relativize)
                    .toList()
                    .stream();
        }
    }

    static Set<String> commands() {
        return new CommandLine(StcsCommand.class).getSubcommands().keySet();
    }

    /** Lays out what a checkout has, and stands in for the files that the reader is to bring. */
    @BeforeEach
    void layOut() throws IOException {
        assertThat(HERE).as("the directory to be emptied").endsWith(Path.of("target", "manual"));
        try (Stream<Path> old = Files.walk(HERE)) {
            for (Path file : old.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        Files.createSymbolicLink(HERE.resolve("captures"), Run.CAPTURES);
        Files.createSymbolicLink(HERE.resolve("docs"), Run.ROOT.resolve("docs"));
        Files.copy(Receiver.PAPER_LINK, HERE.resolve("link.yaml"));
        Files.copy(Run.CAPTURES.resolve("markov.npy"), HERE.resolve("observations.npy"));
        Files.copy(Run.CAPTURES.resolve("walk.truth.npy"), HERE.resolve("scm_urban_macro.npy"));
        Run.stcs("simulate", "small", "--antennas", 32, "--subcarriers", 4, "--blocks", 2)
                .succeeded();
        Files.move(HERE.resolve("small.truth.npy"), HERE.resolve("measured.npy"));
        Files.writeString(
                HERE.resolve("reference.py"),
                "import numpy\ndef estimate(observations, link): return numpy.zeros((len(observations), 32, 256))\n");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsOfAPageWork(Path page) throws Exception {
        for (MatchResult block : BLOCK.matcher(Files.readString(Run.ROOT.resolve(page)))
                .results()
                .toList()) {
            run(block.group(1));
        }
    }

    /** Times differ from run to run, so their commands need only work. */
    @Test
    void theReadmesFiguresComeFromTheCommandsBesideThem() throws Exception {
        List<MatchResult> rows = FIGURE.matcher(Files.readString(Run.ROOT.resolve("README.md")))
                .results()
                .toList();
        assertThat(rows).isNotEmpty();
        for (MatchResult row : rows) {
            String screen = run(row.group(2).replace("`", "").replace("<br>", "\n"));
            if (row.group(1).matches(".*(dB|bit/s/Hz).*")) {
                for (BigDecimal figure : numbers(row.group(1))) {
                    assertThat(numbers(screen))
                            .as("%s in %s", figure, screen)
                            .anyMatch(printed -> printed.scale() > figure.scale()
                                    && printed.setScale(figure.scale(), RoundingMode.HALF_UP)
                                            .equals(figure));
                }
            }
        }
    }

    private static List<BigDecimal> numbers(String text) {
        return Pattern.compile("-?\\d+(\\.\\d+)?")
                .matcher(text)
                .results()
                .map(number -> new BigDecimal(number.group()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theHelpHasAnExampleThatWorks(String command) throws Exception {
        String[] help = Run.stcs(command, "--help").succeeded().out().split("\\RExamples?:\\R");
        assertThat(help).hasSize(2);
        run(help[1].replaceAll("\\R {4,}", " ").replaceAll("(?m)^ +stcs ", "./stcs "));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theLinksOfAPageLeadSomewhere(Path name) throws IOException {
        Path page = Run.ROOT.resolve(name);
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line ->
                                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-')))
                        .as(link.group())
                        .anyMatch(link.group(2)::equalsIgnoreCase);
            }
        }
    }

    private static String run(String block) throws Exception {
        DatagramSocket slots = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        try (slots) {
            String slotPort = String.valueOf(slots.getLocalPort());
            String aeronPort;
            try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
                aeronPort = String.valueOf(free.getLocalPort());
            }
            // Without a receiver, the test itself keeps the port that is sent to.
            if (block.contains("stcs receive")) {
                slots.close();
            }
            return Terminal.run(lines(block, slotPort, aeronPort));
        }
    }

    private static List<String> lines(String block, String slotPort, String aeronPort) {
        List<String> lines = new ArrayList<>();
        String ipc = Subscriber.ownIpcChannel();
        for (String written : COMMAND.matcher(block.replaceAll("\\\\\n\\s*", ""))
                .results()
                .map(MatchResult::group)
                .toList()) {
            String line = written.replaceFirst(" +# .*", "");
            for (int change = 0; change < CHANGES.size(); change += 2) {
                line = line.replaceAll(CHANGES.get(change), CHANGES.get(change + 1));
            }
            if (!line.matches("(mvn|tar|source|sleep|stcs-[\\d.]+/).*")) {
                lines.add(line.replaceAll("(?<=:|port )(5000|4991)\\b", slotPort)
                        .replace(":40123", ":" + aeronPort)
                        .replaceAll("aeron:ipc(?= |$)", "'" + ipc + "'"));
            }
        }
        return lines;
    }
}
