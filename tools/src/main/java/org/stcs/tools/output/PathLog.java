package org.stcs.tools.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.IntStream;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.PropagationPath;
import org.stcs.receiver.Publication;
import org.stcs.replay.file.OutputFile;

/** A line of JSON for each estimate, in the order of the rows of {@code --out}: its paths, and its error by subcarrier. */
final class PathLog implements RowFormat<Publication> {
    private final int outputs;

    PathLog(int outputs) {
        this.outputs = outputs;
    }

    @Override
    public void writeRow(OutputFile file, Publication publication) throws IOException {
        Estimate estimate = publication.estimate();
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("stream", publication.stream())
                .put("block", estimate.block());
        ArrayNode errors = line.putArray("subcarrier_nmse_db");
        IntStream.range(0, outputs).forEach(at -> errors.add(Math.round(100 * estimate.predictedNmseDb(at)) / 100.0));
        ArrayNode paths = line.putArray("paths");
        estimate.paths().forEach(path -> describe(path, paths.addObject()));
        file.write(line + "\n");
    }

    private static void describe(PropagationPath path, ObjectNode node) {
        node.put("power", (float) path.power())
                .put("column_step", (float) path.columnStep())
                .put("row_step", (float) path.rowStep())
                .put("polarisation", path.polarisation())
                .put("delay", (float) path.delay())
                .put("doppler", (float) path.doppler());
        path.delaySeconds().ifPresent(seconds -> node.put("delay_s", (float) seconds));
        path.dopplerHz().ifPresent(hertz -> node.put("doppler_hz", (float) hertz));
    }
}
