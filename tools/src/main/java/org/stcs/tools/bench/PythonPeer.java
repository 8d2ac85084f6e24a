package org.stcs.tools.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.LinkFile;
import org.stcs.replay.npy.NpyWriter;
import org.stcs.tools.workload.Workload;

/**
 * The user's estimator that {@code --yardstick} names. Its Python script defines {@code estimate(observations, link)},
 * which maps shape (blocks, M, P) and a link file's keys to shape (blocks, P, N).
 */
public record PythonPeer(String python, Path script) {
    private static final int BLOCKS = 8;
    private static final long GRACE_SECONDS = 120;

    /**
     * The time for each block, when blocks are given one at a time as in a live receiver, and when they are given in
     * batches.
     */
    record Times(double singleMicros, double batchedMicros) {}

    Times time(Workload workload, long nanos) throws IOException, InterruptedException {
        if (!Files.isRegularFile(script)) {
            throw new BadInputException(script, "no such file");
        }
        Path directory = Files.createTempDirectory("stcs-yardstick");
        try {
            writeInputs(workload, directory);
            run(directory, nanos);
            JsonNode times = Documents.read(directory.resolve("times.json"), 1);
            return new Times(
                    times.path("single_us").asDouble(), times.path("batched_us").asDouble());
        } finally {
            IoUtil.delete(directory.toFile(), true);
        }
    }

    /** The script is told the noise variance that our estimator finds. */
    private static void writeInputs(Workload workload, Path directory) throws IOException {
        Link link = workload.link();
        OutputFile file = OutputFile.create(directory.resolve("observations.npy"), List.of());
        try (NpyWriter observations = new NpyWriter(file, link.trainingLength(), link.subcarriers())) {
            for (int block = 0; block < BLOCKS; block++) {
                observations.append(workload.block(0, block));
            }
            observations.commit();
        }
        Estimate estimate = new Estimate(link);
        new ChannelEstimator(link, EstimatorSettings.defaults()).estimate(0, workload.block(0, 0), estimate);
        Files.writeString(
                directory.resolve("link.json"),
                Documents.toJson(LinkFile.toDocument(link.withNoiseVariance(estimate.noiseVariance()))));
        try (InputStream timer = Objects.requireNonNull(PythonPeer.class.getResourceAsStream("time_yardstick.py"))) {
            Files.copy(timer, directory.resolve("time_yardstick.py"));
        }
    }

    private void run(Path directory, long nanos) throws IOException, InterruptedException {
        Path transcript = directory.resolve("output.txt");
        ProcessBuilder command = new ProcessBuilder(
                        python,
                        "-B",
                        directory.resolve("time_yardstick.py").toString(),
                        script.toAbsolutePath().toString(),
                        Double.toString(nanos / 1e9))
                .redirectErrorStream(true)
                .redirectOutput(transcript.toFile());
        // It gets one core, as our estimator does.
        command.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        Process process;
        try {
            process = command.start();
        } catch (IOException absent) {
            throw new BadInputException(
                    script, "cannot be run, because " + python + " cannot be started; give --python");
        }
        try {
            if (!process.waitFor(GRACE_SECONDS + 4 * TimeUnit.NANOSECONDS.toSeconds(nanos), TimeUnit.SECONDS)) {
                throw new BadInputException(script, "did not finish in time");
            }
        } finally {
            process.destroyForcibly();
        }
        if (process.exitValue() != 0 || !Files.exists(directory.resolve("times.json"))) {
            String last = new String(Files.readAllBytes(transcript), StandardCharsets.UTF_8)
                    .lines()
                    .reduce("it gave no reason", (before, line) -> line);
            throw new BadInputException(script, "failed under " + python + ": " + last);
        }
    }
}
