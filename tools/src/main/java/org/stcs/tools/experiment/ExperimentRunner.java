package org.stcs.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.FileErrors;
import org.stcs.replay.file.OutputFile;
import org.stcs.tools.host.LibrarySettings;
import org.stcs.tools.report.ProgressBar;

/** Runs experiments into a folder: a CSV file and a picture for each, one report, and the stored trials. */
public final class ExperimentRunner {
    private static final String REPORT = "report.html";
    private static final long NANOS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(30);

    private final Path folder;
    private final List<Path> channelFiles;
    private final List<Path> inputs;
    private final PrintWriter terminal;
    private final Consumer<String> log;
    private volatile double done;
    private long lastLineNanos;

    /** No output may replace one of the {@code inputs}, which include the {@code channelFiles}. */
    public ExperimentRunner(
            Path folder, List<Path> channelFiles, List<Path> inputs, PrintWriter terminal, Consumer<String> log) {
        this.folder = folder;
        this.channelFiles = channelFiles;
        this.inputs = inputs;
        this.terminal = terminal;
        this.log = log;
    }

    /** Returns the report's path. */
    public Path run(List<Experiment> experiments, Request request, int threads)
            throws IOException, InterruptedException {
        makeFolder(folder);
        checkWritable(experiments);
        Report report = new Report((request.full() ? "Full" : "Quick") + " preset, seed " + request.seed() + ". "
                + (channelFiles.isEmpty()
                        ? "All channels are simulated."
                        : "The channel called file is " + channelFiles.get(0) + ".")
                + request.estimates().stream()
                        .map(own -> " The estimates called " + own.label() + " were read from " + own.folder() + ".")
                        .collect(Collectors.joining()));
        try (TrialStore store = TrialStore.open(folder.resolve("trials.txt"))) {
            boolean drawing = canDraw();
            for (Experiment experiment : experiments) {
                Figure figure = run(
                        experiment,
                        request,
                        new TrialRunner(store, request, threads, share -> show(experiment, share), log));
                write(experiment.label() + ".csv", Report.csv(figure.data()).getBytes(UTF_8));
                byte[] png = drawing ? Plots.png(figure) : new byte[0];
                if (drawing) {
                    write(experiment.label() + ".png", png);
                }
                report.add(experiment, figure, png);
            }
            return write(REPORT, report.html().getBytes(UTF_8));
        }
    }

    private Figure run(Experiment experiment, Request request, TrialRunner runner)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        lastLineNanos = start;
        done = 0;
        Figure figure;
        try (ProgressBar bar = ProgressBar.onTerminal(terminal)) {
            bar.follow(() -> done);
            figure = experiment.run(request, runner);
        }
        log.accept(experiment.label() + ": done in " + Math.round((System.nanoTime() - start) / 1e9) + " s"
                + (figure.trials() == 0
                        ? ""
                        : "; " + figure.diverged() + " of " + figure.trials() + " trials diverged"));
        return figure;
    }

    /** A terminal shows the progress bar. Elsewhere a line is logged every 30 seconds. */
    private void show(Experiment experiment, double share) {
        done = share;
        if (!ProgressBar.isTerminal() && System.nanoTime() - lastLineNanos > NANOS_BETWEEN_LINES) {
            lastLineNanos = System.nanoTime();
            log.accept(experiment.label() + ": " + (int) (100 * share) + "%");
        }
    }

    static void makeFolder(Path folder) throws BadInputException {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (FileAlreadyExistsException file) {
            throw new BadInputException(folder, "is not a directory");
        } catch (IOException error) {
            throw new BadInputException(folder, "cannot be made: " + FileErrors.cause(error));
        }
    }

    /** Refuses a file that cannot be written now, and not after the trials have run. */
    private void checkWritable(List<Experiment> experiments) throws IOException {
        OutputFile.create(folder.resolve(REPORT), inputs).close();
        for (Experiment experiment : experiments) {
            for (String ending : List.of(".csv", ".png")) {
                OutputFile.create(folder.resolve(experiment.label() + ending), inputs)
                        .close();
            }
        }
    }

    /** Without fonts the experiments still run, and write everything but the pictures. */
    private boolean canDraw() {
        boolean able = LibrarySettings.prepareDrawing();
        if (!able) {
            log.accept(
                    "warning: no pictures, because Java cannot draw text here; install fontconfig, a font and a full JRE");
        }
        return able;
    }

    private Path write(String name, byte[] content) throws IOException {
        try (OutputFile file = OutputFile.create(folder.resolve(name), inputs)) {
            file.write(content);
            file.commit();
        }
        return folder.resolve(name);
    }
}
