package org.stcs.tools.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;

/**
 * Maps a link's output subcarriers to the inputs of the inverse FFT that gives delay taps. Gaps are filled with zeros.
 * The taps span the unambiguous delays of the median subcarrier distance. If the band is too wide, only its part with
 * the most subcarriers is used, which spans the same delays more coarsely.
 */
public final class DelayGrid {
    static final int LEFT_OUT = -1;

    /** The taps are this many bins at the start of the FFT. */
    public final int taps;

    /** The whole band would resolve this many taps over the same delays. */
    public final int bandTaps;

    /** The median distance between neighbouring subcarriers, in positions. */
    public final int step;

    /** The delay that the taps span, or NaN unless the link gives its subcarrier spacing. */
    public final double spanSeconds;

    final int fftSize;

    /** For each output, its input of the FFT, or {@link #LEFT_OUT}. */
    final int[] places;

    DelayGrid(Link link, int maxTaps, int maxFftSize) {
        int[] positions = link.outputSubcarriers();
        int[] rising = IntStream.of(positions).sorted().toArray();
        int[] steps = IntStream.range(1, rising.length)
                .map(at -> rising[at] - rising[at - 1])
                .sorted()
                .toArray();
        step = steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
        int unit = Arrays.stream(steps).reduce(step, DelayGrid::gcd);
        bandTaps = (rising[rising.length - 1] - rising[0]) / step + 1;
        spanSeconds = 1 / (step * link.subcarrierSpacingHz().orElse(Double.NaN));
        taps = Math.max(Math.min(Math.min(bandTaps, maxTaps), maxFftSize / (step / unit)), 1);
        fftSize = Math.min(taps * (step / unit), maxFftSize);
        int width = fftSize * unit;
        int lowest = startOfFullest(rising, width);
        places = IntStream.of(positions)
                .map(position ->
                        position >= lowest && position - lowest < width ? (position - lowest) / unit : LEFT_OUT)
                .toArray();
    }

    private static int gcd(int first, int second) {
        return second == 0 ? first : gcd(second, first % second);
    }

    /** Returns the first position of the window of that width which holds the most subcarriers. */
    private static int startOfFullest(int[] rising, int width) {
        int best = 0;
        int count = 1;
        for (int first = 0; first + count < rising.length; first++) {
            while (first + count < rising.length && rising[first + count] - rising[first] < width) {
                best = first;
                count++;
            }
        }
        return rising[best];
    }
}
