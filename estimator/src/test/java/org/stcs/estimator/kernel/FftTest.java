package org.stcs.estimator.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both kernels' transforms against the definition. */
class FftTest {
    static IntStream lengths() {
        return IntStream.concat(IntStream.rangeClosed(1, 66), IntStream.of(96, 127, 192, 256, 384, 961, 1000, 2048));
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void matchesTheDirectSum(int length) {
        for (Kernels kernels : new Kernels[] {Kernels.fastest(), Kernels.scalar()}) {
            Fft fft = kernels.newFft(length);
            assertThat(worstError(kernels.layout(), fft, length, -1)).isLessThan(1e-5);
            assertThat(worstError(kernels.layout(), fft, length, +1)).isLessThan(1e-5);
        }
    }

    private static double worstError(TileLayout layout, Fft fft, int length, int sign) {
        Random random = new Random(length);
        float[] input = layout.newTile(length);
        IntStream.range(0, input.length).forEach(i -> input[i] = (float) random.nextGaussian());
        float[] output = input.clone();
        if (sign < 0) {
            fft.forward(output);
        } else {
            fft.inverse(output);
        }
        double worst = 0;
        for (int k = 0; k < length; k++) {
            int lane = k % layout.lanes();
            double re = -output[layout.inTile(fft.rowOf(k), lane)];
            double im = -output[layout.inTile(fft.rowOf(k), lane) + layout.lanes()];
            for (int n = 0; n < length; n++) {
                double angle = sign * 2 * Math.PI * (n * k % length) / length;
                int at = layout.inTile(n, lane);
                re += input[at] * Math.cos(angle) - input[at + layout.lanes()] * Math.sin(angle);
                im += input[at] * Math.sin(angle) + input[at + layout.lanes()] * Math.cos(angle);
            }
            worst = Math.max(worst, Math.hypot(re, im) / Math.sqrt(length));
        }
        return worst;
    }
}
