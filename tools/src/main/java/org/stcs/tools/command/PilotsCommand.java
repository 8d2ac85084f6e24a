package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.OutputFile;
import org.stcs.tools.transmit.Waveform;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "pilots",
        description = {
            "Write the M x N matrix X that a transmitter must send.",
            "Antenna n sends X[m][n] in slot m, on every pilot subcarrier, so that y = X h + noise.",
            "If the pilots differ by subcarrier, X is M x P x N."
        },
        footer = "%nExample:%n  stcs pilots --link captures/markov.link.json --out pilots.npy")
final class PilotsCommand extends Subcommand {
    @Mixin
    private LinkOptions linkOptions = new LinkOptions();

    @Option(names = "--block", paramLabel = "BLOCK", description = "Whose pilots, if they hop. Default: 0.")
    private long block;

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
        if (block < 0) {
            throw badUsage("--block cannot be negative");
        }
        Link link = linkOptions.link(this);
        if (waveformPath != null) {
            writeWaveform(link, waveformPath);
            return;
        }
        Pilots pilots = new Pilots(link);
        int distinct = link.pilotsPerSubcarrier() ? link.subcarriers() : 1;
        int rows = link.trainingLength() * distinct;
        if (outPath == null) {
            for (int row = 0; row < rows && !out().checkError(); row++) {
                out().print(csvRow(pilots.symbol(block, row / distinct, row % distinct)));
            }
            return;
        }
        if (hasEnding(outPath, ".csv")) {
            try (OutputFile file = OutputFile.create(outPath, linkOptions.files())) {
                for (int row = 0; row < rows; row++) {
                    file.writeAscii(csvRow(pilots.symbol(block, row / distinct, row % distinct)));
                }
                file.commit();
            }
            return;
        }
        long[] slotShape =
                link.pilotsPerSubcarrier() ? new long[] {distinct, link.antennas()} : new long[] {link.antennas()};
        float[] weights = new float[2 * distinct * link.antennas()];
        try (BlockWriter writer = ArrayFiles.create(outPath, "X", linkOptions.files(), slotShape)) {
            for (int slot = 0; slot < link.trainingLength(); slot++) {
                for (int pilot = 0; pilot < distinct; pilot++) {
                    int floats = 2 * link.antennas();
                    System.arraycopy(pilots.symbol(block, slot, pilot), 0, weights, pilot * floats, floats);
                }
                writer.append(weights);
            }
            writer.commit();
        }
    }

    private void writeWaveform(Link link, Path path) throws IOException {
        if (outPath != null) {
            throw badUsage("give --out or --waveform, not both");
        }
        OfdmLayout layout =
                linkOptions.ofdm().orElseThrow(() -> badUsage("--waveform needs a --link with an ofdm section"));
        Waveform waveform = new Waveform(link, layout, block);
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
