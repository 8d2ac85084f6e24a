package org.stcs.tools.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.replay.link.MatrixFile;
import org.stcs.tools.transmit.PilotTable;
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
        PilotTable table = new PilotTable(link, firstBlock(), patterns);
        if (outPath == null) {
            table.print(out());
        } else {
            table.write(outPath, linkOptions.files());
        }
    }

    private long firstBlock() {
        return requireNonNullElse(block, 0L);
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
        new Waveform(link, layout, firstBlock()).write(path, linkOptions.files());
    }
}
