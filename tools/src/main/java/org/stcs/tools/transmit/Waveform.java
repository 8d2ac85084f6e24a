package org.stcs.tools.transmit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.receiver.ofdm.Modulator;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.ofdm.Preamble;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.npy.NpyWriter;

/** One frame of time-domain IQ for every antenna: the preamble, a block's pilots, and silence elsewhere. */
public final class Waveform {
    private final Link link;
    private final OfdmLayout layout;
    private final long block;
    private final Pilots pilots;
    private final Modulator modulator;

    @FunctionalInterface
    private interface Samples {
        /** Complex, shape (N). */
        void append(float[] antennas) throws IOException;
    }

    public Waveform(Link link, OfdmLayout layout, long block) {
        this.link = link;
        this.layout = layout;
        this.block = block;
        pilots = new Pilots(link);
        modulator = new Modulator(layout);
    }

    /** Writes npy if the name ends so, and otherwise raw samples. None of the {@code inputs} is overwritten. */
    public void write(Path path, List<Path> inputs) throws IOException {
        try (OutputFile file = OutputFile.create(path, inputs)) {
            if (path.toString().toLowerCase(Locale.ROOT).endsWith(".npy")) {
                writeNpy(file);
            } else {
                writeRaw(file);
            }
        }
    }

    /** Writes an array of shape (samples, N). */
    public void writeNpy(OutputFile file) throws IOException {
        try (NpyWriter writer = new NpyWriter(file, link.antennas())) {
            write(writer::append);
            writer.commit();
        }
    }

    /** Writes the same values with no header, which is GNU Radio's stream of vectors of length N. */
    public void writeRaw(OutputFile file) throws IOException {
        write(file::write);
        file.commit();
    }

    private void write(Samples samples) throws IOException {
        float[][] sampled = new float[layout.longestSymbol()][2 * link.antennas()];
        float[] values = new float[2 * link.subcarriers()];
        for (int symbol = 0; symbol < layout.frameSymbols(); symbol++) {
            float[][] weights = weights(symbol);
            int length = modulator.samples(symbol);
            for (int at = 0; at < 2 * link.antennas(); at += 2) {
                for (int pilot = 0; pilot < weights.length; pilot++) {
                    int sign = symbol < layout.preambleSymbols() ? Preamble.sign(symbol, pilot, weights.length) : 1;
                    values[2 * pilot] = (float) sign * weights[pilot][at];
                    values[2 * pilot + 1] = (float) sign * weights[pilot][at + 1];
                }
                float[] iq = modulator.symbol(symbol, values);
                for (int sample = 0; sample < length; sample++) {
                    System.arraycopy(iq, 2 * sample, sampled[sample], at, 2);
                }
            }
            for (int sample = 0; sample < length; sample++) {
                samples.append(sampled[sample]);
            }
        }
    }

    /** Returns what the antennas send on each pilot subcarrier, before the preamble's signs. Complex, shape (P, N). */
    private float[][] weights(int symbol) {
        float[][] weights = new float[link.subcarriers()][];
        int slot = layout.trainingSymbols().indexOf(symbol);
        if (slot >= 0 && link.pilotsPerSubcarrier()) {
            Arrays.setAll(weights, pilot -> pilots.symbol(block, slot, pilot));
        } else if (symbol < layout.preambleSymbols()) {
            Arrays.fill(weights, preambleWeights(symbol));
        } else {
            Arrays.fill(weights, slot < 0 ? new float[2 * link.antennas()] : pilots.symbol(block, slot));
        }
        return weights;
    }

    /** The preamble is scaled to the pilots' power, since a pilot matrix may have any scale. */
    private float[] preambleWeights(int symbol) {
        float[] weights = Preamble.weights(symbol, link.antennas());
        float scale = (float) Math.sqrt(link.pilotPower());
        for (int at = 0; at < weights.length; at++) {
            weights[at] *= scale;
        }
        return weights;
    }
}
