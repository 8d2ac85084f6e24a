package org.stcs.replay.npy;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.stcs.estimator.Link;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.InputFile;

/** Channels in an npy file of shape (blocks, P, N), or (P, N) for one block. */
public final class ChannelFile implements Closeable {
    private final NpyArray array;
    private final long blockSize;

    private ChannelFile(NpyArray array, Link link) throws BadInputException {
        this.array = array;
        blockSize = (long) link.subcarriers() * link.antennas();
        boolean squeezed = link.subcarriers() == 1
                && array.shape().size() == 2
                && array.shape().get(1) == link.antennas();
        if (!squeezed && !array.isStackOf(link.subcarriers(), link.antennas())) {
            throw array.refusal(
                    "but channels of this link need (blocks, " + link.subcarriers() + ", " + link.antennas() + ")");
        }
    }

    public static ChannelFile open(Path path, Link link) throws IOException {
        return InputFile.open(path, file -> new ChannelFile(new NpyArray(file), link));
    }

    public Path path() {
        return array.path();
    }

    public long blocks() {
        return array.size() / blockSize;
    }

    /** Fills {@code channel}, complex and of shape (P, N). */
    public void read(long block, float[] channel) throws IOException {
        array.read(block * blockSize, channel);
    }

    @Override
    public void close() throws IOException {
        array.close();
    }
}
