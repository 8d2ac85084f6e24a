package org.stcs.estimator.kernel;

import java.util.ArrayList;
import java.util.List;

/** Decimation in frequency: one in-place pass for each factor of the length. */
final class MixedRadixFft extends VectorFft {
    /** An odd pass costs in proportion to its radix; from about here on, {@link ChirpFft} is cheaper. */
    private static final int MAX_ODD_RADIX = 31;

    private final FftPass[] passes;
    private final int[] rowOf;

    MixedRadixFft(int length) {
        super(length);
        List<Integer> radices = radices(length);
        passes = new FftPass[radices.size()];
        rowOf = new int[length];
        int span = length;
        for (int pass = 0; pass < passes.length; pass++) {
            int radix = radices.get(pass);
            passes[pass] = switch (radix) {
                case 2 -> new RadixTwoPass(length);
                case 3 -> FixedStride.newPass(RadixThreePass.class, length, span, radix);
                case 4 -> FixedStride.newPass(RadixFourPass.class, length, span, radix);
                default -> new OddRadixPass(length, span, radix);
            };
            for (int output = 0; output < length; output++) {
                rowOf[output] += output / (length / span) % radix * (span / radix);
            }
            span /= radix;
        }
    }

    static boolean handles(int length) {
        return radices(length).stream().allMatch(radix -> radix <= MAX_ODD_RADIX);
    }

    /** Odd primes first, then fours, so that a two comes last, where it needs no twiddle factors. */
    private static List<Integer> radices(int length) {
        List<Integer> radices = new ArrayList<>();
        int twos = Integer.numberOfTrailingZeros(length);
        int odd = length >> twos;
        for (int prime = 3; odd > 1; prime += 2) {
            for (; odd % prime == 0; odd /= prime) {
                radices.add(prime);
            }
        }
        for (; twos > 0; twos -= 2) {
            radices.add(twos == 1 ? 2 : 4);
        }
        return radices;
    }

    @Override
    public void forward(float[] tile) {
        for (FftPass pass : passes) {
            pass.apply(tile);
        }
    }

    @Override
    public int rowOf(int output) {
        return rowOf[output];
    }
}
