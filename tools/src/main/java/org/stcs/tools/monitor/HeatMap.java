package org.stcs.tools.monitor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.stcs.estimator.Link;

/**
 * A channel's power over horizontal angle and delay, as a picture. Powers add over the array's rows, its polarisations and
 * the receive antennas. A large link is seen through some of those, and through its first columns and lowest subcarriers,
 * which span the same angles and delays more coarsely, at a bounded cost.
 */
final class HeatMap {
    static final int RANGE_DB = 40;

    private static final int MAX_ANGLES = 256;
    private static final int MAX_TAPS = 64;
    private static final int BRIGHTEST = 255;

    final int angles;
    final int taps;

    /** How many taps the whole band has in the delays that are shown. */
    final int bandTaps;

    /** The range of the delays that are shown. NaN unless the link gives its subcarrier spacing. */
    final double delaySeconds;

    private final int antennas;

    /** For each row of antennas that is used, where it starts on the first output subcarrier, in complex values. */
    private final int[] rowStarts;

    /** The outputs that are used. */
    private final int[] subcarriers;

    /** Complex, shape (taps, subcarriers). The positions may be uneven, so this is no FFT. */
    private final double[][] toDelay;

    private final DoubleFFT_1D toAngle;
    private final double[] tapRow;
    private final double[] power;

    HeatMap(Link link) {
        antennas = link.antennas();
        angles = Math.min(link.arrayColumns(), MAX_ANGLES);
        rowStarts = rowStarts(link, MAX_ANGLES / angles);
        int[] positions = link.outputSubcarriers();
        subcarriers = IntStream.range(0, positions.length)
                .boxed()
                .sorted(Comparator.comparingInt(output -> positions[output]))
                .limit(MAX_TAPS)
                .mapToInt(Integer::intValue)
                .toArray();
        int[] rising = IntStream.of(positions).sorted().toArray();
        int step = medianStep(rising);
        bandTaps = (rising[rising.length - 1] - rising[0]) / step + 1;
        delaySeconds = 1 / (step * link.subcarrierSpacingHz().orElse(Double.NaN));
        taps = Math.min((rising[subcarriers.length - 1] - rising[0]) / step + 1, MAX_TAPS);
        toDelay = new double[taps][2 * subcarriers.length];
        for (int tap = 0; tap < taps; tap++) {
            for (int used = 0; used < subcarriers.length; used++) {
                double phase = 2 * Math.PI * tap * (rising[used] - rising[0]) / step / taps;
                toDelay[tap][2 * used] = Math.cos(phase);
                toDelay[tap][2 * used + 1] = Math.sin(phase);
            }
        }
        toAngle = new DoubleFFT_1D(angles);
        tapRow = new double[2 * angles];
        power = new double[taps * angles];
    }

    /** At most so many, spread over all that there are. */
    private static int[] rowStarts(Link link, int most) {
        int perReceiver = link.antennas() / link.arrayColumns();
        int rows = link.receiveAntennas() * perReceiver;
        int used = Math.min(rows, most);
        return IntStream.range(0, used)
                .map(index -> index * rows / used)
                .map(row ->
                        row / perReceiver * link.outputs() * link.antennas() + row % perReceiver * link.arrayColumns())
                .toArray();
    }

    /** The usual distance between neighbours, which sets the longest delay that can be told. */
    private static int medianStep(int[] rising) {
        int[] steps = IntStream.range(1, rising.length)
                .map(at -> rising[at] - rising[at - 1])
                .sorted()
                .toArray();
        return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
    }

    /** Unsigned bytes, shape (taps, angles), with broadside in the middle. The peak is 255, and 40 dB below it 0. */
    byte[] of(float[] channel) {
        Arrays.fill(power, 0);
        for (int start : rowStarts) {
            for (int tap = 0; tap < taps; tap++) {
                sumSubcarriers(channel, start, toDelay[tap]);
                toAngle.complexForward(tapRow);
                for (int angle = 0; angle < angles; angle++) {
                    power[angles * tap + (angle + angles / 2) % angles] +=
                            tapRow[2 * angle] * tapRow[2 * angle] + tapRow[2 * angle + 1] * tapRow[2 * angle + 1];
                }
            }
        }
        double peak = Arrays.stream(power).max().orElseThrow();
        byte[] picture = new byte[power.length];
        for (int i = 0; i < picture.length && peak > 0; i++) {
            picture[i] = (byte) Math.round(BRIGHTEST * Math.max(1 + 10 * Math.log10(power[i] / peak) / RANGE_DB, 0));
        }
        return picture;
    }

    private void sumSubcarriers(float[] channel, int start, double[] turns) {
        Arrays.fill(tapRow, 0);
        for (int used = 0; used < subcarriers.length; used++) {
            int from = 2 * (start + subcarriers[used] * antennas);
            double real = turns[2 * used];
            double imaginary = turns[2 * used + 1];
            for (int at = 0; at < tapRow.length; at += 2) {
                tapRow[at] += real * channel[from + at] - imaginary * channel[from + at + 1];
                tapRow[at + 1] += real * channel[from + at + 1] + imaginary * channel[from + at];
            }
        }
    }
}
