package org.stcs.estimator.front;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.tile.TileMatrix;

/** The LMMSE weights from some subcarriers to others, {@code W = K (C + noise I)^-1}, for a {@link DelaySpectrum}. */
final class WienerFilter {
    /** Positions, in rising order. */
    final int[] sources;

    final TileMatrix weights;
    /** For each target, the share of the channel's power that it misses, apart from the sources' noise. */
    final double[] errors;

    private final Lags lags;
    private final SmallMatrix inverse;
    private final SmallMatrix cross;
    private final SmallMatrix solution;
    /** For each target, its expected error for each unit of power whose delay is ambiguous. */
    private final double[] exposure;

    WienerFilter(Kernels kernels, int[] sources, int[] targets, int spacing) {
        this.sources = sources;
        weights = new TileMatrix(kernels, targets.length, sources.length, false);
        errors = new double[targets.length];
        lags = Lags.between(
                IntStream.concat(Arrays.stream(sources), Arrays.stream(targets)).toArray(), sources);
        inverse = new SmallMatrix(sources.length, sources.length);
        cross = new SmallMatrix(targets.length, sources.length);
        solution = new SmallMatrix(targets.length, sources.length);
        // With even odds of being a whole range off, a path is turned wrongly by this many cycles half of the time.
        exposure = Arrays.stream(targets)
                .mapToDouble(target -> 1 - StrictMath.cos(2 * Math.PI * distanceToNearest(target) / spacing))
                .toArray();
    }

    private int distanceToNearest(int target) {
        return Arrays.stream(sources)
                .map(source -> Math.abs(source - target))
                .min()
                .orElseThrow();
    }

    int span() {
        return sources[sources.length - 1] - sources[0];
    }

    void design(DelaySpectrum spectrum) {
        lags.correlate(spectrum.power, spectrum.first, spectrum.step);
        lags.toMatrix(0, inverse);
        lags.toMatrix(sources.length, cross);
        inverse.addToDiagonal(spectrum.noise);
        inverse.invert();
        solution.product(cross, inverse);
        double signal = spectrum.sum(0);
        double ambiguous = spectrum.ambiguousShare();
        for (int target = 0; target < errors.length; target++) {
            for (int source = 0; source < sources.length; source++) {
                weights.set(target, source, 0, solution.real[target][source], solution.imaginary[target][source]);
            }
            double missed = signal
                    - solution.realProduct(target, cross, target)
                    - spectrum.noise * solution.realProduct(target, solution, target);
            errors[target] = signal > 0 ? Math.max(missed / signal, 0) + exposure[target] * ambiguous : 1;
        }
    }
}
