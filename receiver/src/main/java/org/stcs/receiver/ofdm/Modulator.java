package org.stcs.receiver.ofdm;

import java.util.Arrays;
import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;

/** Makes OFDM symbols: pilots on their subcarriers, zero elsewhere, a unitary inverse FFT, and the prefix. */
public final class Modulator {
    private final OfdmLayout layout;
    private final int[] pilots;
    private final float signOfQ;
    private final Fft fft;
    private final float[] body;
    private final float[] signs;
    private final float[] symbol;

    public Modulator(OfdmLayout layout) {
        this(layout, false);
    }

    /**
     * If {@code conjugated}, both the pilot values and the output samples are conjugated, as with a radio whose I and Q
     * are swapped.
     */
    public Modulator(OfdmLayout layout, boolean conjugated) {
        signOfQ = conjugated ? -1 : 1;
        this.layout = layout;
        pilots = layout.pilotArray();
        fft = Kernels.scalar().newFft(layout.fftSize());
        body = new float[2 * layout.fftSize()];
        signs = new float[2 * pilots.length];
        symbol = new float[2 * layout.longestSymbol()];
    }

    /** How many complex samples that symbol of a frame has. */
    public int samples(int index) {
        return layout.symbolStart(index + 1) - layout.symbolStart(index);
    }

    /**
     * Returns that symbol of a frame, carrying these P values. The array is reused, and only its first {@link #samples}
     * samples are valid.
     */
    public float[] symbol(int index, float[] values) {
        int size = layout.fftSize();
        float scale = (float) (1 / Math.sqrt(size));
        Arrays.fill(body, 0);
        for (int pilot = 0; pilot < pilots.length; pilot++) {
            int at = 2 * Math.floorMod(pilots[pilot], size);
            body[at] = scale * values[2 * pilot];
            body[at + 1] = signOfQ * scale * values[2 * pilot + 1];
        }
        fft.inverse(body);
        for (int at = 1; signOfQ < 0 && at < body.length; at += 2) {
            body[at] = -body[at];
        }
        int prefixFloats = 2 * (samples(index) - size);
        System.arraycopy(body, body.length - prefixFloats, symbol, 0, prefixFloats);
        System.arraycopy(body, 0, symbol, prefixFloats, body.length);
        return symbol;
    }

    /** That symbol of the preamble, with a real amplitude in place of a beam. */
    public float[] preambleSymbol(int index, float amplitude) {
        for (int pilot = 0; pilot < pilots.length; pilot++) {
            signs[2 * pilot] = amplitude * (float) Preamble.sign(index, pilot, pilots.length);
        }
        return symbol(index, signs);
    }
}
