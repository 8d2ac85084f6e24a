package org.stcs.estimator.channel;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Changes a drop as its user travels. The user drives in a circle, so each ray's Doppler shift sweeps. Each cluster's direction
 * and delay swing about those of the drop, and it fades out and in again. The total power stays as it was. The figures are
 * ours, from no standard: a delay changes by up to a metre's flight for each metre travelled.
 */
final class Drift {
    private static final double CIRCLE_RADIUS_METRES = 50;

    /** Direction and delay have a period of half to one and a half times this. */
    private static final double SWING_METRES = 100;

    /** In the cosine of the angle, so about 2 degrees at broadside. */
    private static final double DIRECTION_SWING = 0.03;

    private static final double DELAY_SWING_SECONDS = 25e-9;
    private static final double FADE_METRES = 40;

    /** Of a cluster's amplitude, at the bottom of a fade. */
    private static final double FADE_FLOOR = 0.01;

    private record Swing(double metres, double phase) {
        Swing(double usualMetres, Random random) {
            this(usualMetres * random.nextDouble(0.5, 1.5), random.nextDouble(2 * Math.PI));
        }

        double at(double travelled) {
            return StrictMath.sin(2 * Math.PI * travelled / metres + phase);
        }
    }

    private record Course(Cluster start, Swing direction, Swing delay, Swing fade) {}

    private final List<Course> courses;

    Drift(List<Cluster> clusters, Random random) {
        courses = clusters.stream()
                .map(cluster -> new Course(
                        cluster,
                        new Swing(SWING_METRES, random),
                        new Swing(SWING_METRES, random),
                        new Swing(FADE_METRES, random)))
                .toList();
    }

    /** The clusters after that many metres. Each ray's phase holds all its turning so far, so it has no Doppler shift left. */
    List<Cluster> after(double metres) {
        double[] amplitudes = courses.stream()
                .mapToDouble(course -> FADE_FLOOR + (1 + course.fade().at(metres)) / 2)
                .toArray();
        double before =
                courses.stream().mapToDouble(course -> course.start().power()).sum();
        double now = IntStream.range(0, amplitudes.length)
                .mapToDouble(at -> courses.get(at).start().power() * amplitudes[at] * amplitudes[at])
                .sum();
        return IntStream.range(0, amplitudes.length)
                .mapToObj(at -> moved(courses.get(at), metres, amplitudes[at] * Math.sqrt(before / now)))
                .toList();
    }

    private static Cluster moved(Course course, double metres, double amplitude) {
        double turned = metres / CIRCLE_RADIUS_METRES;
        double radians = 2 * Math.PI * CIRCLE_RADIUS_METRES / LinkUnits.WAVELENGTH_METRES;
        double ahead = radians * StrictMath.sin(turned);
        double aside = radians * (1 - StrictMath.cos(turned));
        double swing = DIRECTION_SWING * course.direction().at(metres);
        Cluster start = course.start();
        return new Cluster(
                start.delaySeconds() + DELAY_SWING_SECONDS * (1 + course.delay().at(metres)),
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
