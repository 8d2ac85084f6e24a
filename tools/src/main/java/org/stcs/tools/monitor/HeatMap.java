package org.stcs.tools.monitor;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.stcs.estimator.Link;

/**
 * A channel's power over angle and delay, as a picture. A large link is seen through its first antennas and subcarriers,
 * which span the same angles and delays more coarsely, at a bounded cost.
 */
final class HeatMap {
    static final int RANGE_DB = 40;

    private static final int MAX_ANGLES = 256;
    private static final int MAX_TAPS = 64;
    private static final int BRIGHTEST = 255;

    final int angles;
    final int taps;

    private final int antennas;
    private final DoubleFFT_1D toAngle;
    private final DoubleFFT_1D toDelay;
    private final double[] grid;
    private final double[] column;
    private final double[] power;

    HeatMap(Link link) {
        antennas = link.antennas();
        angles = Math.min(antennas, MAX_ANGLES);
        taps = Math.min(link.subcarriers(), MAX_TAPS);
        toAngle = new DoubleFFT_1D(angles);
        toDelay = new DoubleFFT_1D(taps);
        grid = new double[2 * taps * angles];
        column = new double[2 * taps];
        power = new double[taps * angles];
    }

    /** Unsigned bytes, shape (taps, angles), with broadside in the middle. The peak is 255, and 40 dB below it 0. */
    byte[] of(float[] channel) {
        for (int subcarrier = 0; subcarrier < taps; subcarrier++) {
            for (int at = 0; at < 2 * angles; at++) {
                grid[2 * angles * subcarrier + at] = channel[2 * antennas * subcarrier + at];
            }
            toAngle.complexForward(grid, 2 * angles * subcarrier);
        }
        for (int angle = 0; angle < angles; angle++) {
            for (int subcarrier = 0; subcarrier < taps; subcarrier++) {
                System.arraycopy(grid, 2 * (angles * subcarrier + angle), column, 2 * subcarrier, 2);
            }
            toDelay.complexInverse(column, false);
            for (int tap = 0; tap < taps; tap++) {
                power[angles * tap + (angle + angles / 2) % angles] =
                        column[2 * tap] * column[2 * tap] + column[2 * tap + 1] * column[2 * tap + 1];
            }
        }
        double peak = Arrays.stream(power).max().orElseThrow();
        byte[] picture = new byte[power.length];
        for (int i = 0; i < picture.length && peak > 0; i++) {
            picture[i] = (byte) Math.round(BRIGHTEST * Math.max(1 + 10 * Math.log10(power[i] / peak) / RANGE_DB, 0));
        }
        return picture;
    }
}
