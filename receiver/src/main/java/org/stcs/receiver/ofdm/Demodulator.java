package org.stcs.receiver.ofdm;

import org.stcs.estimator.kernel.Fft;
import org.stcs.estimator.kernel.Kernels;

/**
 * Turns one FFT window into pilot values. Frequency offsets are in subcarriers.
 *
 * <p>Interference on unused subcarriers stays off the pilots only if the FFT's grid is aligned with it: at a thousand
 * times the signal, an error of a thousandth of a subcarrier shows. So the grid follows the strongest signal in the
 * window, whenever the cyclic prefix gives its frequency clearly. A DC offset does not move with the carrier, and is
 * removed first.
 */
final class Demodulator {
    /** A window's mean counts as a DC offset from this share of its power on. */
    private static final double DC_SHARE = 0.05;

    /**
     * Interference near DC makes a ramp across the window. The mean is not a DC offset if the ramp has more than this
     * share of the remaining power.
     */
    private static final double RAMP_SHARE = 0.25;

    /** The mean is not a DC offset if removing it raises the cyclic prefix's mismatch by more than this factor. */
    private static final double DC_TOLERANCE = 1.5;

    private final SampleHistory history;
    private final PrefixMatch prefix;
    private final int size;
    private final int[] pilots;
    private final boolean[] isPilot;
    private final Fft fft;
    private final float[] spectrum;
    private final float[] derotation;
    private double derotated = Double.NaN;
    private float dcRe;
    private float dcIm;
    private float takenRe;
    private float takenIm;

    Demodulator(OfdmLayout layout, SampleHistory history) {
        this.history = history;
        prefix = new PrefixMatch(layout, history);
        size = layout.fftSize();
        pilots = layout.pilotArray();
        isPilot = new boolean[size];
        for (int pilot : pilots) {
            isPilot[Math.floorMod(pilot, size)] = true;
        }
        fft = Kernels.scalar().newFft(size);
        spectrum = new float[2 * size];
        derotation = new float[2 * size];
    }

    /**
     * Whether the window lies within one strong symbol. Strong interference hides the pilots from any window that does
     * not.
     */
    boolean isInStrongSymbol(long window) {
        prefix.compare(window, 0, 0);
        return prefix.matches();
    }

    /** Returns false if a sample of the window is missing. */
    boolean transform(long window, double offset) {
        return transform(window, offset, true);
    }

    /** Like {@link #transform(long, double)}, but leaves the window's DC offset in, so that it can be measured. */
    boolean transformWithDc(long window, double offset) {
        return transform(window, offset, false);
    }

    private boolean transform(long window, double offset, boolean takesOffDc) {
        if (!history.copy(window, size, spectrum) || !findDc(window, offset)) {
            return false;
        }
        takenRe = takesOffDc ? dcRe : 0;
        takenIm = takesOffDc ? dcIm : 0;
        prefix.compare(window, takenRe, takenIm);
        double strongest = prefix.matches() ? prefix.offset() : offset;
        tune(strongest + Math.rint(offset - strongest));
        derotateAndTransform(1);
        return true;
    }

    /** Transforms the conjugate of the window that was just transformed, on the same grid. */
    void transformImage(long window) {
        history.copy(window, size, spectrum);
        derotateAndTransform(-1);
    }

    /** Transforms a DC offset of 1, to show where it leaks. */
    void transformConstant(double offset) {
        tune(offset);
        System.arraycopy(derotation, 0, spectrum, 0, spectrum.length);
        fft.forward(spectrum);
    }

    /** The last window's mean if it looked like a DC offset, and otherwise zero. */
    float dcRe() {
        return dcRe;
    }

    float dcIm() {
        return dcIm;
    }

    private void derotateAndTransform(float signOfQ) {
        for (int at = 0; at < spectrum.length; at += 2) {
            float re = spectrum[at] - takenRe;
            float im = signOfQ * (spectrum[at + 1] - takenIm);
            spectrum[at] = re * derotation[at] - im * derotation[at + 1];
            spectrum[at + 1] = re * derotation[at + 1] + im * derotation[at];
        }
        fft.forward(spectrum);
    }

    /** Copies the pilots of the last transform, or the bins that far above them, derotated by that many cycles. */
    void pick(int shift, double cycles, float[] into) {
        float cos = (float) Math.cos(2 * Math.PI * cycles);
        float sin = (float) Math.sin(2 * Math.PI * cycles);
        for (int pilot = 0; pilot < pilots.length; pilot++) {
            int at = 2 * Math.floorMod(pilots[pilot] + shift, size);
            into[2 * pilot] = spectrum[at] * cos + spectrum[at + 1] * sin;
            into[2 * pilot + 1] = spectrum[at + 1] * cos - spectrum[at] * sin;
        }
    }

    private boolean findDc(long window, double offset) {
        double re = 0;
        double im = 0;
        double energy = 0;
        double slopeRe = 0;
        double slopeIm = 0;
        for (int at = 0; at < spectrum.length; at += 2) {
            re += spectrum[at];
            im += spectrum[at + 1];
            double centred = at - (size - 1.0);
            slopeRe += centred * spectrum[at];
            slopeIm += centred * spectrum[at + 1];
            energy += (double) spectrum[at] * spectrum[at] + (double) spectrum[at + 1] * spectrum[at + 1];
        }
        double meanEnergy = (re * re + im * im) / size;
        double rampEnergy = (slopeRe * slopeRe + slopeIm * slopeIm) * 3 / ((double) size * size * size);
        boolean constant = meanEnergy > DC_SHARE * energy
                && rampEnergy <= RAMP_SHARE * (energy - meanEnergy)
                && !isPilot[Math.floorMod(Math.round(-offset), size)]
                && !(prefix.compare(window, re / size, im / size) > DC_TOLERANCE * prefix.compare(window, 0, 0));
        dcRe = constant ? (float) (re / size) : 0;
        dcIm = constant ? (float) (im / size) : 0;
        return Double.isFinite(energy);
    }

    /**
     * Prepares the derotation. Its phase is zero in the middle of the window, so an error in the offset does not rotate
     * the symbol.
     */
    private void tune(double offset) {
        if (offset == derotated) {
            return;
        }
        derotated = offset;
        double step = -2 * Math.PI * offset / size;
        double stepRe = Math.cos(step);
        double stepIm = Math.sin(step);
        double re = Math.cos(step * (1 - size) / 2) / Math.sqrt(size);
        double im = Math.sin(step * (1 - size) / 2) / Math.sqrt(size);
        for (int at = 0; at < derotation.length; at += 2) {
            derotation[at] = (float) re;
            derotation[at + 1] = (float) im;
            double nextRe = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = nextRe;
        }
    }
}
