package org.stcs.tools.transmit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.MatrixFile;

/** The pilots of consecutive blocks as a complex array of shape (blocks, M, 1 or P, N). Each row of N values is made on demand. */
public record PilotTable(Link link, long firstBlock, long blocks) {
    /** Returns P if the pilots differ by subcarrier, and otherwise 1. */
    public static int rowsPerSlot(Link link) {
        return link.pilotsPerSubcarrier() ? link.subcarriers() : 1;
    }

    public long rowCount() {
        return blocks * link.trainingLength() * rowsPerSlot(link);
    }

    public Iterable<float[]> rows() {
        Pilots pilots = new Pilots(link);
        int perSlot = rowsPerSlot(link);
        int slots = link.trainingLength();
        return () -> LongStream.range(0, rowCount())
                .mapToObj(row -> pilots.symbol(
                        firstBlock + row / perSlot / slots, (int) (row / perSlot % slots), (int) (row % perSlot)))
                .iterator();
    }

    public void appendTo(BlockWriter writer) throws IOException {
        for (float[] row : rows()) {
            writer.append(row);
        }
    }

    /** Prints CSV, and stops early if the reader has closed the pipe. */
    public void print(PrintWriter out) {
        for (Iterator<float[]> row = rows().iterator(); row.hasNext() && !out.checkError(); ) {
            out.print(csvRow(row.next()));
        }
    }

    /** Writes CSV, MAT or npy, by the ending of the name. None of the {@code inputs} is overwritten. */
    public void write(Path path, List<Path> inputs) throws IOException {
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            try (OutputFile file = OutputFile.create(path, inputs)) {
                for (float[] row : rows()) {
                    file.writeAscii(csvRow(row));
                }
                file.commit();
            }
        } else {
            try (BlockWriter writer =
                    ArrayFiles.create(path, "X", inputs, MatrixFile.trailingAxes(link, Math.toIntExact(blocks)))) {
                appendTo(writer);
                writer.commit();
            }
        }
    }

    /** In the form {@code 1.5-0.25j}, which NumPy reads. */
    private static String csvRow(float[] symbol) {
        StringJoiner row = new StringJoiner(",", "", "\n");
        for (int at = 0; at < symbol.length; at += 2) {
            row.add(symbol[at] + (symbol[at + 1] < 0 ? "-" : "+") + Math.abs(symbol[at + 1]) + "j");
        }
        return row.toString();
    }
}
