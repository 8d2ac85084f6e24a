package org.stcs.estimator.link;

import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The paper's pilots, {@code X = S F R F}: a partial DFT of the permuted angles. Rows have unit norm. */
final class DftPilotMatrix extends PilotMatrix {
    private final PilotPattern pattern;
    private final int antennas;
    private final DoubleFFT_1D fft;
    private final AngleTransform toAngles;
    /** The amplitude gain of both unnormalised transforms together. */
    private final double gain;

    private final int[][] orders;
    private final double[] angles;
    private final double[] permuted;

    DftPilotMatrix(LinkModel link) {
        super(link);
        pattern = link.newPattern();
        antennas = link.antennas();
        toAngles = new AngleTransform(link.array());
        fft = new DoubleFFT_1D(antennas);
        gain = antennas / Math.sqrt(link.array().polarisations());
        orders = link.pilots().differsBySubcarrier()
                ? pattern.angleOrders(link.subcarriers().count())
                : new int[][] {IntStream.range(0, antennas).toArray()};
        angles = new double[2 * antennas];
        permuted = new double[2 * antennas];
    }

    @Override
    public void symbol(long block, int slot, int subcarrier, float[] weights) {
        pattern.moveTo(block);
        int[] order = orders[subcarrier % orders.length];
        for (int position = 0; position < antennas; position++) {
            double phase = -2 * Math.PI * (pattern.rowOf(slot) * position % antennas) / antennas;
            angles[2 * order[pattern.angleAt(position)]] = StrictMath.cos(phase);
            angles[2 * order[pattern.angleAt(position)] + 1] = StrictMath.sin(phase);
        }
        toAngles.forward(angles);
        for (int i = 0; i < angles.length; i++) {
            weights[i] = (float) (angles[i] / gain);
        }
    }

    /** Uses FFTs, which are far quicker than a product for each slot. */
    @Override
    public void observe(long block, float[] channel, float[] observations) {
        pattern.moveTo(block);
        for (int column = 0; column < link.slotSize(); column++) {
            for (int i = 0; i < angles.length; i++) {
                angles[i] = channel[2 * antennas * column + i];
            }
            toAngles.forward(angles);
            int[] order = orders[column % orders.length];
            for (int position = 0; position < antennas; position++) {
                System.arraycopy(angles, 2 * order[pattern.angleAt(position)], permuted, 2 * position, 2);
            }
            fft.complexForward(permuted);
            for (int slot = 0; slot < pattern.trainingLength(); slot++) {
                int at = 2 * (slot * link.slotSize() + column);
                observations[at] = (float) (permuted[2 * pattern.rowOf(slot)] / gain);
                observations[at + 1] = (float) (permuted[2 * pattern.rowOf(slot) + 1] / gain);
            }
        }
    }
}
