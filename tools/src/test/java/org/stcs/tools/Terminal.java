package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stcs.tools.command.StcsCommand;

/**
 * Types a block of commands, each of which must succeed. Plain {@code ./stcs} lines run in this JVM, which spares each
 * its warm-up; the rest go to bash. A command that listens gets a terminal of its own, and if it comes last, a sender.
 */
final class Terminal {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern LISTENER =
            Pattern.compile("\\./stcs (?:receive.*--listen (\\S+)|subscribe.*? (aeron\\S+|'aeron\\S+))");

    /** GNU Radio's compiler writes it, and only GNU Radio's own Python can run it. */
    private static final String FLOWGRAPH = "iq_to_stcs.py";

    private final List<Future<?>> background = new ArrayList<>();

    private final StringWriter screen = new StringWriter();

    private Terminal() {}

    /** Returns what the commands in the foreground printed. */
    static String run(List<String> lines) throws Exception {
        // A missing program must skip the block before anything has been left listening.
        for (String line : lines) {
            needPrograms(line);
        }
        Terminal terminal = new Terminal();
        try {
            for (int i = 0; i < lines.size(); i++) {
                terminal.type(lines.get(i), i == lines.size() - 1);
            }
            terminal.type("wait", false);
        } finally {
            LongPublisherWait.end();
        }
        return terminal.screen.toString();
    }

    private static void needPrograms(String line) throws Exception {
        if (!isPlain(line)) {
            Outside.find("bash");
        }
        if (line.startsWith("grcc ") || line.contains(FLOWGRAPH)) {
            Outside.gnuRadioPython();
        } else if (line.contains("python3")) {
            Outside.needModules("scipy.io");
        }
        if (line.startsWith("dumpcap ")) {
            Outside.need(Outside.works(Outside.find("dumpcap"), "-i", "lo", "-L"), "dumpcap may not capture");
        }
        if (line.contains(" --plot ")) {
            Outside.needFonts();
        }
    }

    private void type(String typed, boolean last) throws Exception {
        String line = typed.replaceFirst(" &$", "");
        Matcher listener = LISTENER.matcher(line);
        if (line.equals("wait")) {
            for (Future<?> job : background) {
                job.get(Program.LIMIT_MINUTES, TimeUnit.MINUTES);
            }
        } else if (listener.lookingAt()) {
            listen(line);
            if (listener.group(2) != null) {
                LongPublisherWait.begin();
            }
            if (last) {
                String sender = listener.group(1) != null
                        ? "transmit captures/walk --to " + listener.group(1)
                        : "replay captures/walk --publish " + listener.group(2);
                execute("./stcs " + sender, new StringWriter());
            }
        } else if (line.startsWith("dumpcap ")) {
            startUntil(line, "(File: )");
        } else if (typed.endsWith("&")) {
            start(() -> execute(line, new StringWriter()));
        } else {
            execute(line, screen);
        }
    }

    private void listen(String line) throws Exception {
        if (isPlain(line)) {
            CountDownLatch listeningOrDone = new CountDownLatch(1);
            StringWriter log = new StringWriter() {
                @Override
                public void write(String text, int offset, int length) {
                    super.write(text, offset, length);
                    if (toString().contains("listening on")) {
                        listeningOrDone.countDown();
                    }
                }
            };
            start(() -> {
                try {
                    return execute(line, log);
                } finally {
                    listeningOrDone.countDown();
                }
            });
            assertThat(listeningOrDone.await(Program.LIMIT_MINUTES, TimeUnit.MINUTES))
                    .as("%s%n%s", line, log)
                    .isTrue();
        } else {
            startUntil(line, "(listening on)");
        }
    }

    private void startUntil(String line, String ready) throws Exception {
        Program program = new Program(inBash(line));
        try {
            program.awaitLog(ready);
        } finally {
            start(() -> {
                try (program) {
                    return program.await().succeeded();
                }
            });
        }
    }

    private void start(Callable<?> work) {
        FutureTask<?> job = new FutureTask<>(work);
        Thread thread = new Thread(job);
        thread.setDaemon(true);
        thread.start();
        background.add(job);
    }

    private static int execute(String line, StringWriter log) throws Exception {
        int status;
        if (isPlain(line)) {
            String[] words = WORD.matcher(line)
                    .results()
                    .skip(1)
                    .map(word -> word.group(word.group(1) == null ? 2 : 1))
                    .toArray(String[]::new);
            status = StcsCommand.run(words, new PrintWriter(log), new PrintWriter(log));
        } else {
            Run run = Run.program(inBash(line));
            log.write(run.err());
            status = run.status();
        }
        assertThat(status).as("%s%n%s", line, log).isZero();
        return status;
    }

    private static boolean isPlain(String line) {
        return line.startsWith("./stcs ") && !line.contains(" | ");
    }

    private static List<String> inBash(String line) throws Exception {
        String stcs = Run.java().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
        String python = line.contains(FLOWGRAPH) ? String.join(" ", Outside.gnuRadioPython()) : Outside.PYTHON;
        String command = line.replace("python3 ", python + " -B ").replace("./stcs", stcs);
        return List.of("bash", "-o", "pipefail", "-c", command);
    }
}
