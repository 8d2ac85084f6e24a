package org.stcs.tools.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.file.Destination;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.mat.MatArray;

/**
 * All output files of a run. A replay's stay hidden until all are complete. A live run cannot be repeated, so its files
 * are in place from {@link #begin} on, and keep their rows however it ends.
 */
public final class Outputs implements Closeable {
    private final Link link;
    private final List<Path> inputs;
    private final boolean live;
    private final Consumer<String> log;
    private final List<Output<?>> outputs = new ArrayList<>();
    private final List<Path> matFiles = new ArrayList<>();
    private final ScheduledExecutorService sweeper = Executors.newSingleThreadScheduledExecutor();
    private @Nullable Future<?> sweeping;

    /** None of the {@code inputs} is overwritten. {@code log} takes lines for the user, on any thread. */
    public Outputs(Link link, List<Path> inputs, boolean live, Consumer<String> log) {
        this.link = link;
        this.inputs = inputs;
        this.live = live;
        this.log = log;
    }

    /** Shape (rows, R, P, N), where R is there only if the link names it. */
    public Output<float[]> estimates(Path name) throws IOException {
        return link.hasReceiveAxis()
                ? array(name, "H", link.receiveAntennas(), link.outputs(), link.antennas())
                : array(name, "H", link.outputs(), link.antennas());
    }

    /** Shape (rows, P, N). */
    public Output<float[]> weights(Path name) throws IOException {
        return array(name, "W", link.outputs(), link.antennas());
    }

    public Output<Publication> blockLog(Path name) throws IOException {
        return add(name, false, plain(new BlockLog()));
    }

    public Output<Publication> paths(Path name) throws IOException {
        return add(name, false, plain(new PathLog(link.outputs())));
    }

    public Output<WeightsLog.Row> weightsLog(Path name) throws IOException {
        return add(name, false, plain(new WeightsLog()));
    }

    private Output<float[]> array(Path name, String variable, long... rowShape) throws IOException {
        NpyRows format = new NpyRows(rowShape);
        if (!ArrayFiles.isMat(name)) {
            return add(name, OutputNames.isPerStream(name), plain(format));
        }
        matFiles.add(name);
        MatArray array = new MatArray(variable, rowShape);
        return add(name, OutputNames.isPerStream(name), (path, buffer) -> {
            Destination mat = Destination.of(path, inputs);
            Destination draft = live ? mat.alternative(OutputNames.draftOf(path), inputs) : mat;
            return new MatRowFile(mat, draft, format, array, buffer);
        });
    }

    private <T> Output.Opener<T> plain(RowFormat<T> format) {
        return (path, buffer) -> new RowFile<>(new OutputFile(Destination.of(path, inputs), buffer), format);
    }

    private <T> Output<T> add(Path name, boolean perStream, Output.Opener<T> opener) throws IOException {
        Output<T> output = new Output<>(name, perStream, live, opener, log);
        outputs.add(output);
        return output;
    }

    /** Call it once nothing can keep the run from starting, because a live run now replaces older files. */
    public void begin() throws IOException {
        for (Output<?> output : outputs) {
            output.begin();
        }
        if (live && !outputs.isEmpty()) {
            matFiles.forEach(
                    name -> log.accept(name + ": until the run ends, its rows are in " + OutputNames.draftOf(name)));
            sweeping = sweeper.scheduleWithFixedDelay(() -> outputs.forEach(Output::sweep), 1, 1, TimeUnit.SECONDS);
        }
    }

    /**
     * Call it after the last row. It returns the outputs that failed in a live run. A replay throws instead, and
     * replaces no file.
     */
    public List<Output.Failure> finish() throws IOException {
        if (sweeping != null) {
            sweeping.cancel(false);
        }
        for (Output<?> output : outputs) {
            output.complete();
        }
        if (!live) {
            for (Output<?> output : outputs) {
                output.commit();
            }
        }
        return outputs.stream().flatMap(output -> output.failure().stream()).toList();
    }

    @Override
    public void close() {
        sweeper.shutdown();
        CloseHelper.closeAll(outputs);
    }
}
