package org.stcs.estimator.paths;

import java.util.stream.Stream;
import org.stcs.estimator.quality.Split;
import org.stcs.estimator.solver.Setup;

/** A tracker for each band, and what they add up to. Powers are means over antennas and subcarriers, in the bands' units. */
final class PathModel {
    /** The estimate from the slots that are not held out: complex, shape (P, N), in the units of the observations. */
    final float[] channel;

    private final PathTracker[] trackers;
    private final Band[] bands;
    private final int subcarriers;

    PathModel(Setup setup, Band[] bands, Beamspace space) {
        this.bands = bands;
        subcarriers = setup.subcarriers();
        trackers = Stream.of(bands)
                .map(band -> new PathTracker(setup, band, space))
                .toArray(PathTracker[]::new);
        channel = new float[2 * subcarriers * space.antennas];
    }

    void start(Split split, float[] rough, double gain, double roughNoise) {
        for (PathTracker tracker : trackers) {
            tracker.start(split, rough, gain, roughNoise);
            tracker.write(1 / gain, channel);
        }
    }

    void resume(Split split, boolean hopped, double gain, double roughNoise) {
        for (PathTracker tracker : trackers) {
            tracker.resume(split, hopped, roughNoise);
            tracker.write(1 / gain, channel);
        }
    }

    void finish(Split split, boolean hopped, double gain, float[] result) {
        for (PathTracker tracker : trackers) {
            tracker.finish(split, hopped, 1 / gain, result);
        }
    }

    void learn() {
        for (PathTracker tracker : trackers) {
            tracker.learn();
        }
    }

    /** Call it before {@link #finish}. */
    void measure(Split split, ErrorEvidence evidence) {
        double energy = 0;
        double noise = 0;
        double unseen = 0;
        int paths = 0;
        for (PathTracker tracker : trackers) {
            energy += tracker.heldOutEnergy(split);
            unseen += tracker.unseenError();
            noise += tracker.paths() * tracker.noise();
            paths += tracker.paths();
        }
        evidence.set(unseen / subcarriers, energy / subcarriers, noise / subcarriers, split.heldOut(), paths);
    }

    double error() {
        double sum = 0;
        for (PathTracker tracker : trackers) {
            sum += tracker.error();
        }
        return sum / subcarriers;
    }

    double noise() {
        double sum = 0;
        for (int band = 0; band < bands.length; band++) {
            sum += trackers[band].noise() * bands[band].subcarriers;
        }
        return sum / subcarriers;
    }

    int steps() {
        int most = 0;
        for (PathTracker tracker : trackers) {
            most = Math.max(most, tracker.steps());
        }
        return most;
    }
}
