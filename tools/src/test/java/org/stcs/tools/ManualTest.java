package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stcs.tools.command.StcsCommand;
import picocli.CommandLine;

/**
 * Checks the manual's size, links and command reference. The slow tests run every {@code sh} block and every example in
 * the help, in the working directory, and check the accuracy figures beside them. Only Maven's own commands are left to {@code .ci/run}, and the archive's to {@link DistributionIT}. Where a page sleeps, the {@link
 * Terminal} waits for the program that the sleep is for.
 */
class ManualTest {
    private static final Path HERE = Path.of("").toAbsolutePath();
    private static final int MAX_PAGES = 14;
    private static final int MAX_WORDS = 18_000;
    private static final String GENERATED = "<!-- The rest is generated from the options. -->\n";
    private static final String REFRESH =
            "mvn test -Dquick -pl tools -am -Dtest=ManualTest -Dsurefire.failIfNoSpecifiedTests=false -Dstcs.refresh";

    /** Figures are rounded to 0.1 dB, and the last bits of an estimate depend on the CPU. */
    private static final Offset<Double> TOLERANCE_DB = within(0.2);

    /** A block of commands, and any table of figures that follows it after one paragraph. */
    private static final Pattern BLOCK =
            Pattern.compile("```sh\n((?s:.*?))```(?:\n\n(?:.+\n)+\n\\| Options of `simulate` .*\n.*\n((?:\\|.*\n)+))?");

    private static final Pattern ROW = Pattern.compile("\\| `(.*)` \\|(.*)");
    private static final Pattern COMMENTED_FIGURE = Pattern.compile("# (\\S+) dB");
    private static final Pattern SCORE = Pattern.compile("(\\S+) dB (?:against the truth|with the best common phase)");
    private static final Pattern COMMAND = Pattern.compile(".*<<END\n(?s:.*?)\nEND|.+");
    private static final Pattern FIGURE = Pattern.compile("(?m)^\\|[^|]*\\|([^|]*)\\| (`\\./stcs .*) \\|$");
    private static final Pattern LINK = Pattern.compile("(?:\\]\\(|src=\")(?!http)([^)#\"]*)(?:#([^)]*))?[)\"]");

    /** Pairs of a pattern and what takes its place: runs are made short, and keep to loopback. */
    private static final List<String> CHANGES = List.of(
            "0\\.0\\.0\\.0|10\\.0\\.0\\.9", "127.0.0.1",
            ":8080", ":0",
            " --loop\\b", "",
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
    private static void layOut() throws IOException {
        assertThat(HERE.toString()).as("the directory to be emptied").matches(".*/target/manual-[0-9]+");
        try (Stream<Path> old = Files.walk(HERE)) {
            for (Path file : old.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        Files.createSymbolicLink(HERE.resolve("captures"), Run.CAPTURES);
        Files.createSymbolicLink(HERE.resolve("docs"), Run.ROOT.resolve("docs"));
        Files.writeString(
                HERE.resolve("link.yaml"), read(Path.of("docs/guide.md")).split("```(yaml)?\n")[1]);
        Files.copy(Run.CAPTURES.resolve("markov.npy"), HERE.resolve("observations.npy"));
        Run.stcs("simulate", "small", "--antennas", 32, "--subcarriers", 4, "--blocks", 2)
                .succeeded();
        Files.move(HERE.resolve("small.truth.npy"), HERE.resolve("measured.npy"));
    }

    @Test
    void theManualStaysShort() throws IOException {
        int words = 0;
        for (Path page : pages().toList()) {
            words += read(page).strip().split("\\s+").length;
        }
        assertThat(pages()).as("pages, with the README").hasSizeLessThanOrEqualTo(MAX_PAGES);
        assertThat(words).as("words").isLessThan(MAX_WORDS);
    }

    @Test
    void theReferenceListsTodaysOptions() throws IOException {
        Path page = Run.ROOT.resolve("docs/reference.md");
        String stored = Files.readString(page);
        assertThat(stored).contains(GENERATED);
        String fresh = stored.substring(0, stored.indexOf(GENERATED)) + GENERATED + "\n" + CommandReference.markdown();
        if (Boolean.getBoolean("stcs.refresh")) {
            Files.writeString(page, fresh);
        }
        assertThat(Files.readString(page))
                .as("stale; refresh it with: %s", REFRESH)
                .isEqualTo(fresh);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsOfAPageWorkAndGiveItsFigures(Path page) throws Exception {
        layOut();
        for (MatchResult block : BLOCK.matcher(read(page)).results().toList()) {
            String commands = block.group(1);
            if (block.group(2) == null) {
                assertScores(run(commands), matches(COMMENTED_FIGURE, commands));
            } else {
                runEachRow(commands, block.group(2));
            }
        }
        assertThat(BLOCK.matcher(read(page)).replaceAll(""))
                .as("a table of figures with no commands above it")
                .doesNotContain("| Options of `simulate`");
        runTheFiguresCommands(read(page));
    }

    /** The commands hold the options of the table's first row. */
    private static void runEachRow(String commands, String table) throws Exception {
        List<MatchResult> rows = ROW.matcher(table).results().toList();
        String first = rows.get(0).group(1);
        assertThat(commands).contains(first);
        for (MatchResult row : rows) {
            assertScores(run(commands.replace(first, row.group(1))), numbers(row.group(2)));
        }
    }

    private static void assertScores(String screen, List<BigDecimal> figures) {
        for (BigDecimal figure : figures) {
            assertThat(matches(SCORE, screen))
                    .as("%s in %s", figure, screen)
                    .anySatisfy(score -> assertThat(score.doubleValue()).isCloseTo(figure.doubleValue(), TOLERANCE_DB));
        }
    }

    /** These rows end in their command. Times differ from run to run, so their commands need only work. */
    private static void runTheFiguresCommands(String page) throws Exception {
        List<MatchResult> rows = FIGURE.matcher(page).results().toList();
        assertThat(rows).hasSize((int)
                page.lines().filter(line -> line.contains("| `./stcs ")).count());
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
        return matches(Pattern.compile("(-?\\d+(?:\\.\\d+)?)"), text);
    }

    private static List<BigDecimal> matches(Pattern number, String text) {
        return number.matcher(text)
                .results()
                .map(match -> new BigDecimal(match.group(1)))
                .toList();
    }

    private static String read(Path page) throws IOException {
        return Files.readString(Run.ROOT.resolve(page));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("commands")
    void theHelpHasAnExampleThatWorks(String command) throws Exception {
        layOut();
        String[] help = Run.stcs(command, "--help").succeeded().out().split("\\RExamples?:\\R");
        assertThat(help).hasSize(2);
        run(help[1].replaceAll("\\R {4,}", " ").replaceAll("(?m)^ +stcs ", "./stcs "));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theLinksOfAPageLeadSomewhere(Path name) throws IOException {
        assertLinksLeadSomewhere(Run.ROOT.resolve(name));
    }

    static void assertLinksLeadSomewhere(Path page) throws IOException {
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
