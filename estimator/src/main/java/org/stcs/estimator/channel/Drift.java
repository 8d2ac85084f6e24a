package org.stcs.estimator.channel;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Changes a drop as its user travels. The user drives in a circle, so each ray's Doppler shift sweeps. Each cluster's
 * direction and delay oscillate about those of the drop, and it fades out and in again. The total power stays as it
 * was. The figures come from no standard. A path's length changes by up to about a metre for each metre travelled.
 */
final class Drift {
    private static final double CIRCLE_RADIUS_METRES = 50;

    /** Direction and delay oscillate with a period of 0.5 to 1.5 times this distance. */
    private static final double SWING_METRES = 100;

    /** The amplitude of the oscillation in the direction cosine, which is about 2 degrees at broadside. */
    private static final double DIRECTION_SWING = 0.03;

    private static final double DELAY_SWING_SECONDS = 25e-9;
    private static final double FADE_METRES = 40;

    /** The share of a cluster's amplitude that remains at the bottom of a fade. */
    private static final double FADE_FLOOR = 0.01;

    private record Oscillation(double metres, double phase) {
        Oscillation(double usualMetres, Random random) {
            this(usualMetres * random.nextDouble(0.5, 1.5), random.nextDouble(2 * Math.PI));
        }

        double at(double travelled) {
            return StrictMath.sin(2 * Math.PI * travelled / metres + phase);
        }
    }

    private record Trajectory(Cluster start, Oscillation direction, Oscillation delay, Oscillation fade) {}

    private final List<Trajectory> trajectories;

    Drift(List<Cluster> clusters, Random random) {
        trajectories = clusters.stream()
                .map(cluster -> new Trajectory(
                        cluster,
                        new Oscillation(SWING_METRES, random),
                        new Oscillation(SWING_METRES, random),
                        new Oscillation(FADE_METRES, random)))
                .toList();
    }

    /**
     * The clusters after that many metres. Each ray's phase includes all its Doppler rotation so far, so its Doppler
     * shift is set to zero.
     */
    List<Cluster> after(double metres) {
        double[] amplitudes = trajectories.stream()
                .mapToDouble(trajectory -> FADE_FLOOR + (1 + trajectory.fade().at(metres)) / 2)
                .toArray();
        double before = trajectories.stream()
                .mapToDouble(trajectory -> trajectory.start().power())
                .sum();
        double now = IntStream.range(0, amplitudes.length)
                .mapToDouble(at -> trajectories.get(at).start().power() * amplitudes[at] * amplitudes[at])
                .sum();
        return IntStream.range(0, amplitudes.length)
                .mapToObj(at -> moved(trajectories.get(at), metres, amplitudes[at] * Math.sqrt(before / now)))
                .toList();
    }

    private static Cluster moved(Trajectory trajectory, double metres, double amplitude) {
        double turned = metres / CIRCLE_RADIUS_METRES;
        double radians = 2 * Math.PI * CIRCLE_RADIUS_METRES / LinkUnits.WAVELENGTH_METRES;
        double ahead = radians * StrictMath.sin(turned);
        double aside = radians * (1 - StrictMath.cos(turned));
        double swing = DIRECTION_SWING * trajectory.direction().at(metres);
        Cluster start = trajectory.start();
        return new Cluster(
                start.delaySeconds()
                        + DELAY_SWING_SECONDS * (1 + trajectory.delay().at(metres)),
                start.gain() * amplitude,
                start.crossPolarDb(),
                start.rays().stream()
                        .map(ray -> new Ray(
                                ray.power(),
                                ray.phase() + ahead * ray.alongTravel() + aside * ray.acrossTravel(),
                                ray.alongArray() + swing,
                                ray.upward(),
                                0,
                                0))
                        .toList());
    }
}
