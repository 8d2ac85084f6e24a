package org.stcs.replay.sigmf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** The slots of a SigMF dataset. Its first value begins slot 0, and a slot that a loss touches is left out. */
final class SigmfCapture implements Capture {
    private final SigmfMetadata metadata;
    private final InputFile dataset;
    private final Link link;
    private final List<SampleRun> runs;
    private final long slotSpan;
    private int run;
    private long nextSlot;

    SigmfCapture(SigmfMetadata metadata, InputFile dataset, Link link) throws IOException {
        this.metadata = metadata;
        this.dataset = dataset;
        this.link = link;
        runs = SampleRun.locate(metadata, dataset);
        long values = runs.isEmpty() ? 0 : runs.get(runs.size() - 1).end();
        slotSpan = values / link.subcarriers();
        if (values % link.subcarriers() != 0) {
            throw new BadInputException(
                    dataset.path(),
                    "is cut short, or is not of this link: its " + values + " values are not whole slots of "
                            + link.subcarriers());
        }
        if (!metadata.sha512.isEmpty() && !metadata.sha512.equalsIgnoreCase(Sha512.of(dataset))) {
            throw new BadInputException(
                    dataset.path(), "is cut short or altered: it does not match the core:sha512 of its metadata");
        }
    }

    @Override
    public long next(float[] slot) throws IOException {
        int size = link.subcarriers();
        int filled = 0;
        while (filled < size) {
            if (run == runs.size()) {
                return END;
            }
            SampleRun current = runs.get(run);
            long wanted = nextSlot * size + filled;
            if (wanted >= current.end()) {
                run++;
            } else if (wanted < current.start()) {
                nextSlot = (current.start() - 1) / size + 1;
                filled = 0;
            } else {
                int count = (int) Math.min(size - filled, current.end() - wanted);
                long position = current.position() + 2 * (wanted - current.start()) * metadata.format.bytes();
                metadata.format.read(dataset, position, slot, 2 * filled, 2 * count);
                filled += count;
            }
        }
        return nextSlot++;
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public String format() {
        return "SigMF, " + metadata.datatype();
    }

    @Override
    public OptionalLong slotSpan() {
        return OptionalLong.of(slotSpan);
    }

    @Override
    public double progress() {
        return (double) nextSlot / slotSpan;
    }

    @Override
    public void rewind() {
        run = 0;
        nextSlot = 0;
    }

    @Override
    public List<Path> files() {
        return List.of(metadata.path, dataset.path());
    }

    @Override
    public void close() throws IOException {
        dataset.close();
    }
}
