package org.stcs.tools.output;

import java.io.IOException;
import org.stcs.estimator.Estimate;
import org.stcs.receiver.Publication;
import org.stcs.replay.file.OutputFile;

/** A CSV line for each estimate, in the order of the rows of {@code --out}. It makes no garbage. */
final class BlockLog implements RowFormat<Publication> {
    private final StringBuilder line = new StringBuilder();

    @Override
    public void writeHeader(OutputFile file) throws IOException {
        file.write(
                "stream,block,rows_used,iterations,warm,reliable,predicted_nmse_db,latency_us,carrier_offset_microcycles\n");
    }

    @Override
    public void writeRow(OutputFile file, Publication publication) throws IOException {
        Estimate estimate = publication.estimate();
        line.setLength(0);
        field(publication.stream());
        field(estimate.block());
        field(estimate.rowsUsed());
        field(estimate.iterations());
        field(estimate.warmStarted() ? 1 : 0);
        field(estimate.isReliable() ? 1 : 0);
        hundredths(estimate.predictedNmseDb());
        line.append(',');
        hundredths((publication.publishedNanos() - publication.receivedNanos()) / 1e3);
        line.append(',').append(Math.round(1e6 * estimate.carrierOffset()));
        file.writeAscii(line.append('\n'));
    }

    private void field(long value) {
        line.append(value).append(',');
    }

    private void hundredths(double value) {
        long scaled = Math.round(100 * value);
        long size = Math.abs(scaled);
        line.append(scaled < 0 ? "-" : "")
                .append(size / 100)
                .append('.')
                .append(size / 10 % 10)
                .append(size % 10);
    }
}
