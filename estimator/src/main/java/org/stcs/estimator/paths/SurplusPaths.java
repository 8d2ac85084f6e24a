package org.stcs.estimator.paths;

/**
 * The weakest paths at a delay that has more paths than samples. The stronger ones there could already fit any observations,
 * so the residual is small whether or not the paths are right.
 */
final class SurplusPaths {
    /** Hopping pilots test the paths with other samples in each block, so a delay holds this many times as many. Empirical. */
    private static final double HOPPING = 1.2;

    private SurplusPaths() {}

    /** The sum of their powers. The paths must be in order of delay. */
    static double power(PathFit fit) {
        if (!fit.responses.common || fit.pilots.hasNarrowBeams || fit.remainder.ownShare() > 0.99) {
            return 0;
        }
        PathList paths = fit.paths;
        double samples = fit.allSamples / fit.pilots.leakage.near * (fit.pilots.patterns > 1 ? HOPPING : 1);
        double sum = 0;
        int first = 0;
        int end = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            while (path.delayOverlap(paths.get(first), fit.axes) <= 0) {
                first++;
            }
            while (end < paths.size() && path.delayOverlap(paths.get(end), fit.axes) > 0) {
                end++;
            }
            boolean surplus = end - first > samples && countAsStrong(fit, path, first, end) > samples;
            sum += surplus ? Path.meanPower(path.gain) : 0;
        }
        return sum;
    }

    /** The paths in that range that are at least as strong, each weighted by how far it shares the path's delay. */
    private static double countAsStrong(PathFit fit, Path path, int first, int end) {
        double power = Path.meanPower(path.gain);
        double count = 0;
        for (int index = first; index < end; index++) {
            Path other = fit.paths.get(index);
            count += Path.meanPower(other.gain) >= power ? path.delayOverlap(other, fit.axes) : 0;
        }
        return count;
    }
}
