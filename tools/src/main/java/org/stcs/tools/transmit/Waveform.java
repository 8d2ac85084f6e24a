package org.stcs.tools.transmit;

import java.io.IOException;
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

    /** Of shape (samples, N). */
    public void writeNpy(OutputFile file) throws IOException {
        try (NpyWriter writer = new NpyWriter(file, link.antennas())) {
            write(writer::append);
            writer.commit();
        }
    }

    /** The same values with no header, which is GNU Radio's stream of vectors of length N. */
    public void writeRaw(OutputFile file) throws IOException {
        write(file::write);
        file.commit();
    }

    private void write(Samples samples) throws IOException {
        float[] flat = new float[2 * link.subcarriers()];
        for (int at = 0; at < flat.length; at += 2) {
            flat[at] = 1;
        }
        float[] antennas = new float[2 * link.antennas()];
        for (int symbol = 0; symbol < layout.frameSymbols(); symbol++) {
            boolean preamble = symbol < layout.preambleSymbols();
            int slot = layout.trainingSymbols().indexOf(symbol);
            float[] shape = preamble ? modulator.preambleSymbol(symbol, 1) : modulator.symbol(symbol, flat);
            float[] weights = preamble
                    ? Preamble.weights(symbol, link.antennas())
                    : slot < 0 ? new float[antennas.length] : pilots.symbol(block, slot);
            for (int sample = 0; sample < modulator.samples(symbol); sample++) {
                for (int at = 0; at < antennas.length; at += 2) {
                    antennas[at] = weights[at] * shape[2 * sample] - weights[at + 1] * shape[2 * sample + 1];
                    antennas[at + 1] = weights[at] * shape[2 * sample + 1] + weights[at + 1] * shape[2 * sample];
                }
                samples.append(antennas);
            }
        }
    }
}
