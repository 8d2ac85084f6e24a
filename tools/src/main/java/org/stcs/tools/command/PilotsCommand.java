package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.MatrixFile;
import org.stcs.tools.transmit.Waveform;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "pilots",
        description = {
            "Write the M x N matrix X that a transmitter must send.",
            "Antenna n sends X[m][n] in slot m, on every pilot subcarrier, so that y = X h + noise.",
            "If the pilots differ by subcarrier, X is M x P x N. Those of K blocks are K x M x (1 or P) x N.",
            "As npy or MAT, it loads back as a link's pilot_matrix."
        },
        footer = "%nExample:%n  stcs pilots --link captures/markov.link.json --out pilots.npy")
final class PilotsCommand extends Subcommand {
    private static final int MAX_BLOCKS = 1_000_000;

    @Mixin
    private LinkOptions linkOptions = new LinkOptions();

    @Option(names = "--block", paramLabel = "BLOCK", description = "Whose pilots, if they hop. Default: 0.")
    private @Nullable Long block;

    @Option(
            names = "--blocks",
            paramLabel = "K",
            description = "Write those of that many blocks. Default: 1, or without --block all of a pilot_matrix.")
    private @Nullable Integer blocks;

    @Option(
            names = "--out",
            paramLabel = "PILOTS.npy",
            description = "Write complex64 as npy or, if so named, as .mat or .csv. Default: CSV on standard output.")
    private @Nullable Path outPath;

    @Option(
            names = "--waveform",
            paramLabel = "FILE",
            description = "Write each antenna's frame of time-domain IQ instead: .npy, or else raw complex float32.")
    private @Nullable Path waveformPath;

    @Override
    void run() throws IOException {
        if (firstBlock() < 0) {
            throw badUsage("--block cannot be negative");
        }
        if (blocks != null) {
            checkRange("--blocks", blocks, 1, MAX_BLOCKS);
        }
        Link link = linkOptions.link(this);
        if (waveformPath != null) {
            writeWaveform(link, waveformPath);
            return;
        }
        int patterns = requireNonNullElse(blocks, block == null ? MatrixFile.patterns(link) : 1);
        Iterable<float[]> rows = () -> rows(link, patterns);
        if (outPath == null) {
            for (Iterator<float[]> row = rows.iterator(); row.hasNext() && !out().checkError(); ) {
                out().print(csvRow(row.next()));
            }
        } else if (hasEnding(outPath, ".csv")) {
            try (OutputFile file = OutputFile.create(outPath, linkOptions.files())) {
                for (float[] row : rows) {
                    file.writeAscii(csvRow(row));
                }
                file.commit();
            }
        } else {
            try (BlockWriter writer =
                    ArrayFiles.create(outPath, "X", linkOptions.files(), MatrixFile.laterAxes(link, patterns))) {
                for (float[] row : rows) {
                    writer.append(row);
                }
                writer.commit();
            }
        }
    }

    private long firstBlock() {
        return requireNonNullElse(block, 0L);
    }

    /** The rows of an array of shape (patterns, M, 1 or P, N), each made when it is asked for. */
    private Iterator<float[]> rows(Link link, int patterns) {
        Pilots pilots = new Pilots(link);
        int columns = link.pilotsPerSubcarrier() ? link.subcarriers() : 1;
        int slots = link.trainingLength();
        return LongStream.range(0, (long) patterns * slots * columns)
                .mapToObj(row -> pilots.symbol(
                        firstBlock() + row / columns / slots, (int) (row / columns % slots), (int) (row % columns)))
                .iterator();
    }

    private void writeWaveform(Link link, Path path) throws IOException {
        if (outPath != null) {
            throw badUsage("give --out or --waveform, not both");
        }
        if (blocks != null) {
            throw badUsage("--waveform writes one frame, so --blocks does not apply; --block chooses it");
        }
        OfdmLayout layout =
                linkOptions.ofdm().orElseThrow(() -> badUsage("--waveform needs a --link with an ofdm section"));
        Waveform waveform = new Waveform(link, layout, firstBlock());
        try (OutputFile file = OutputFile.create(path, linkOptions.files())) {
            if (hasEnding(path, ".npy")) {
                waveform.writeNpy(file);
            } else {
                waveform.writeRaw(file);
            }
        }
    }

    private static boolean hasEnding(Path path, String ending) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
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
