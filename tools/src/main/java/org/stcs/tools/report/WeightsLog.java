package org.stcs.tools.report;

import java.io.Closeable;
import java.io.IOException;
import org.stcs.replay.file.OutputFile;

/** A CSV line for each user of each round, in the order of the rows of {@code --weights}. It makes no garbage. */
public final class WeightsLog implements Closeable {
    private final OutputFile file;
    private final StringBuilder line = new StringBuilder();

    public WeightsLog(OutputFile file) throws IOException {
        this.file = file;
        file.write("round,users,stream,block\n");
    }

    public void add(long round, int users, long stream, long block) throws IOException {
        line.setLength(0);
        file.writeAscii(line.append(round)
                .append(',')
                .append(users)
                .append(',')
                .append(stream)
                .append(',')
                .append(block)
                .append('\n'));
    }

    public void commit() throws IOException {
        file.commit();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
