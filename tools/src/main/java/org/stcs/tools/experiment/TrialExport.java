package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.fixed;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.stcs.estimator.Link;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.array.Content;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.LinkFile;
import org.stcs.replay.link.MatrixFile;
import org.stcs.tools.transmit.PilotTable;

/**
 * Writes trials for a user's own estimator: a folder for each point, with observations, pilots, truth and link.
 *
 * @param format the ending of the arrays' files, {@code npy} or {@code mat}
 * @param inputs the files that may not be replaced
 */
public record TrialExport(Path folder, String format, List<Path> inputs) {
    /** Refuses the export before it starts if the disk has no room for it. */
    void prepare(List<TrialSet> sets) throws BadInputException {
        ExperimentRunner.makeFolder(folder);
        double bytes = 2.0
                * Float.BYTES
                * sets.stream().mapToDouble(TrialExport::values).sum();
        // A file system that does not report its free space gives zero.
        double free = (double) folder.toFile().getUsableSpace();
        if (free > 0 && bytes > free) {
            throw new BadInputException(
                    folder,
                    "the trials would take " + fixed(bytes / 1e9, 1) + " GB, but the disk has " + fixed(free / 1e9, 1)
                            + " GB free; give fewer --trials or --snr");
        }
    }

    private static double values(TrialSet set) {
        Link link = Batch.link(set.scenario(), set.seed(), 0);
        return (double) set.blocks() * link.trainingLength() * link.slotSize()
                + (double) set.trials() * link.channelSize()
                + (double) patterns(set, link) * link.trainingLength() * PilotTable.rowsPerSlot(link) * link.antennas();
    }

    /** Returns the number K of pilot patterns. Block {@code b} has pattern {@code b mod K}. */
    private static long patterns(TrialSet set, Link link) {
        return link.pilotHopping() ? set.blocks() : Math.min(MatrixFile.patterns(link), set.blocks());
    }

    void write(TrialSet set) throws IOException {
        Path point = folder.resolve(set.name());
        ExperimentRunner.makeFolder(point);
        Link link = Batch.link(set.scenario(), set.seed(), 0);
        List<Long> pattern =
                List.of((long) link.trainingLength(), (long) PilotTable.rowsPerSlot(link), (long) link.antennas());
        boolean oneLink = true;
        try (BlockWriter observations = array(point, "observations", "Y", Content.OBSERVATIONS.blockShape(link));
                BlockWriter truth = array(point, "truth", "H", Content.CHANNELS.blockShape(link));
                BlockWriter pilots = array(point, "pilots", "X", pattern)) {
            for (int first : set.batchStarts()) {
                Batch batch = set.batch(first);
                oneLink &= batch.link().equals(link);
                appendAll(batch.observations(), observations);
                appendAll(batch.channels(), truth);
                appendPilots(batch, patterns(set, link), pilots);
            }
            observations.commit();
            truth.commit();
            pilots.commit();
        }
        writeJson(point.resolve("link.json"), linkDocument(link, oneLink));
        writeJson(point.resolve("point.json"), pointDocument(set));
    }

    private BlockWriter array(Path point, String name, String variable, List<Long> shape) throws IOException {
        long[] lengths = shape.stream().mapToLong(Long::longValue).toArray();
        return ArrayFiles.create(point.resolve(name + "." + format), variable, inputs, lengths);
    }

    private static void appendAll(List<float[]> blocks, BlockWriter writer) throws IOException {
        for (float[] block : blocks) {
            writer.append(block);
        }
    }

    private static void appendPilots(Batch batch, long patterns, BlockWriter writer) throws IOException {
        long first = (long) batch.first() * batch.scenario().blocks();
        long blocks = Math.max(Math.min(batch.observations().size(), patterns - first), 0);
        new PilotTable(batch.link(), first, blocks).appendTo(writer);
    }

    /**
     * If the batches have different seeds, no single seed gives the pilots, so the link names the matrix. That holds
     * the pilots as they are sent, so they must not be conjugated again.
     */
    private ObjectNode linkDocument(Link link, boolean oneLink) {
        String matrix = "pilots." + format;
        ObjectNode document = LinkFile.toDocument(link, matrix);
        if (!oneLink || MatrixFile.isNeeded(link)) {
            document.remove(List.of("pilot_seed", "pilot_hopping", "conjugate_pilots"));
            document.put("pilot_matrix", matrix);
        }
        return document;
    }

    private static ObjectNode pointDocument(TrialSet set) {
        Scenario scenario = set.scenario();
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("channel", scenario.channels().label())
                .put("training_length", scenario.trainingLength())
                .put("snr_db", scenario.snrDb())
                .put("noise_variance", scenario.noiseVariance())
                .put("trials", set.trials())
                .put("blocks_per_trial", scenario.blocks())
                .put("seed", set.seed());
        return scenario.moves() ? document.put("speed_kmh", scenario.speedKmh()) : document;
    }

    private void writeJson(Path path, ObjectNode document) throws IOException {
        try (OutputFile file = OutputFile.create(path, inputs)) {
            file.write(Documents.toJson(document));
            file.commit();
        }
    }
}
