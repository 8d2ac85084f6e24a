package org.stcs.tools.output;

import java.io.IOException;
import org.stcs.replay.file.OutputFile;

/** A CSV line for each user of each round, in the order of the rows of {@code --weights}. It makes no garbage. */
public final class WeightsLog implements RowFormat<WeightsLog.Row> {
    private final StringBuilder line = new StringBuilder();

    /** One row is made and filled again for each line, so that nothing is allocated. */
    public static final class Row {
        private long round;
        private int users;
        private long stream;
        private long block;

        public Row set(long round, int users, long stream, long block) {
            this.round = round;
            this.users = users;
            this.stream = stream;
            this.block = block;
            return this;
        }
    }

    WeightsLog() {}

    @Override
    public void writeHeader(OutputFile file) throws IOException {
        file.write("round,users,stream,block\n");
    }

    @Override
    public void writeRow(OutputFile file, Row row) throws IOException {
        line.setLength(0);
        line.append(row.round).append(',').append(row.users).append(',');
        file.writeAscii(line.append(row.stream).append(',').append(row.block).append('\n'));
    }
}
