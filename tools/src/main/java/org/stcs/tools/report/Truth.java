package org.stcs.tools.report;

import java.io.IOException;
import java.nio.file.Path;
import org.stcs.replay.ChannelFile;

/** The true channels that all the scores of a run share, so that a file is unpacked once. Any thread may read. */
public final class Truth {
    /** Earlier blocks are not scored. */
    final long firstBlock;

    private final ChannelFile file;

    /**
     * Row {@code b} of the file is the truth of block {@code b}: in every stream or, if the file has users, in the stream
     * of that number. The caller closes the file.
     */
    public Truth(ChannelFile file, long firstBlock) {
        this.file = file;
        this.firstBlock = firstBlock;
    }

    Path path() {
        return file.path();
    }

    long blocks() {
        return file.blocks();
    }

    int users() {
        return file.users();
    }

    boolean covers(long stream, long block) {
        return block < file.blocks() && (file.users() == 1 || stream < file.users());
    }

    synchronized void read(long stream, long block, float[] channel) throws IOException {
        file.read(stream, block, channel);
    }
}
