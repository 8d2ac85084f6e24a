package org.stcs.replay.npy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;

/** Observations of shape (blocks, M, P), (slots, P), or flat. The first slot is slot 0. */
final class NpyCapture implements Capture {
    private final NpyArray array;
    private final Link link;
    private final long slots;
    private long nextSlot;

    NpyCapture(NpyArray array, Link link) throws BadInputException {
        this.array = array;
        this.link = link;
        int rows = link.trainingLength();
        int subcarriers = link.subcarriers();
        slots = array.size() / subcarriers;
        List<Long> shape = array.shape();
        boolean fits =
                switch (shape.size()) {
                    case 1 -> shape.get(0) % subcarriers == 0;
                    case 2 -> shape.get(1) == subcarriers || (subcarriers == 1 && shape.get(1) == rows);
                    default -> array.isStackOf(rows, subcarriers);
                };
        if (!fits) {
            throw array.refusal("but the link needs (blocks, " + rows + ", " + subcarriers + ") or (slots, "
                    + subcarriers + ")" + hint());
        }
    }

    private String hint() {
        if (array.isStackOf(link.subcarriers(), link.trainingLength())) {
            return "; its last two axes look swapped";
        }
        return array.isStackOf(link.subcarriers(), link.antennas()) ? "; it looks like channels, not observations" : "";
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public String format() {
        return "npy, " + array.description();
    }

    @Override
    public OptionalLong slotSpan() {
        return OptionalLong.of(slots);
    }

    @Override
    public double progress() {
        return (double) nextSlot / slots;
    }

    @Override
    public void rewind() {
        nextSlot = 0;
    }

    @Override
    public long next(float[] slot) throws IOException {
        if (nextSlot == slots) {
            return END;
        }
        array.read(nextSlot * link.subcarriers(), slot);
        return nextSlot++;
    }

    @Override
    public List<Path> files() {
        return List.of(array.path());
    }

    @Override
    public void close() throws IOException {
        array.close();
    }
}
