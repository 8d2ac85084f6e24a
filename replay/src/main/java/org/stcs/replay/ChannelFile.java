package org.stcs.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.stcs.estimator.Link;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.array.ArrayView;
import org.stcs.replay.array.Content;
import org.stcs.replay.array.Reading;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.InputFile;

/** Channels in a file of any format: (users, blocks, P, N), (blocks, P, N), or (P, N) for one block. */
public final class ChannelFile implements Closeable {
    private final InputFile file;
    private final ArrayView view;
    private final int blockValues;
    private final int users;
    private final long blocks;

    private ChannelFile(ArrayFile source, Link link, ReadOptions options) throws IOException {
        file = source.file();
        Reading reading = source.choose(Content.CHANNELS, link, options);
        view = reading.load();
        blockValues = link.subcarriers() * link.antennas();
        users = reading.users();
        blocks = reading.values() / blockValues;
    }

    public static ChannelFile open(Path path, Link link) throws IOException {
        return open(path, link, ReadOptions.NONE_FOR_TRUTH);
    }

    public static ChannelFile open(Path path, Link link, ReadOptions options) throws IOException {
        return InputFile.open(path, file -> new ChannelFile(ArrayFiles.read(file), link, options));
    }

    public Path path() {
        return file.path();
    }

    /** A file of one user serves every stream. */
    public int users() {
        return users;
    }

    public long blocks() {
        return blocks;
    }

    /** Fills {@code channel}, complex and of shape (P, N). If there is just one user, {@code user} may be anything. */
    public void read(long user, long block, float[] channel) throws IOException {
        long turn = users == 1 ? 0 : Objects.checkIndex(user, users);
        view.read((Objects.checkIndex(block, blocks) * users + turn) * blockValues, channel, blockValues);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
