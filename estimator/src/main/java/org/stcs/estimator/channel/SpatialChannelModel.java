package org.stcs.estimator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Drops of the 3GPP spatial channel model, TR 25.996 section 5.3, with the values of its Table 5.1. Elements are isotropic. There is no line of sight, path loss or shadowing, and delays are not quantised. The user's bearing and direction of travel are uniform.
 */
final class SpatialChannelModel {
    private static final int PATHS = 6;
    private static final double PATH_SHADOWING_DB = 3;
    private static final double SPREAD_CORRELATION = 0.5;
    private static final double ARRIVAL_RAY_SPREAD_DEGREES = 35;
    private static final double MAX_ARRIVAL_SPREAD_DEGREES = 104.12;

    private static final double MACRO_RAY_SPREAD_DEGREES = 2;
    private static final double MACRO_ARRIVAL_RATE = 0.2175;

    private static final double MICRO_RAY_SPREAD_DEGREES = 5;
    private static final double MICRO_ARRIVAL_RATE = 0.265;
    private static final double MICRO_MAX_DELAY_SECONDS = 1.2e-6;
    private static final double MICRO_MAX_DEPARTURE_DEGREES = 40;

    /**
     * A log-normal spread, {@code 10^(mu + epsilon x)}.
     *
     * @param ratio how much wider than the spread the paths are scattered, the weak ones lying furthest out
     */
    private record Spread(double mu, double epsilon, double ratio) {
        double at(double gaussian) {
            return StrictMath.pow(10, mu + epsilon * gaussian);
        }
    }

    private SpatialChannelModel() {}

    /** The variant with a mean angle spread of 8 degrees. */
    static List<Cluster> urbanMacro(Random random) {
        return macro(new Spread(-6.18, 0.18, 1.7), new Spread(0.81, 0.34, 1.3), random);
    }

    static List<Cluster> suburbanMacro(Random random) {
        return macro(new Spread(-6.80, 0.288, 1.4), new Spread(0.69, 0.13, 1.2), random);
    }

    static List<Cluster> urbanMicro(Random random) {
        double[] delays = fromFirst(DoubleStream.generate(() -> MICRO_MAX_DELAY_SECONDS * random.nextDouble()));
        double[] powers = Arrays.stream(delays)
                .map(delay -> StrictMath.pow(10, -delay / 1e-6) * shadowing(random))
                .toArray();
        double[] departures = DoubleStream.generate(() -> MICRO_MAX_DEPARTURE_DEGREES * (2 * random.nextDouble() - 1))
                .limit(PATHS)
                .toArray();
        return clusters(delays, powers, departures, MICRO_RAY_SPREAD_DEGREES, MICRO_ARRIVAL_RATE, random);
    }

    private static List<Cluster> macro(Spread delay, Spread angle, Random random) {
        double common = random.nextGaussian();
        double own = Math.sqrt(1 - SPREAD_CORRELATION * SPREAD_CORRELATION) * random.nextGaussian();
        double meanDelay = delay.ratio() * delay.at(common);
        double angleDeviation = angle.ratio() * angle.at(SPREAD_CORRELATION * common + own);
        double[] delays = fromFirst(DoubleStream.generate(() -> -meanDelay * StrictMath.log(1 - random.nextDouble())));
        double[] powers = Arrays.stream(delays)
                .map(seconds -> StrictMath.exp((1 - delay.ratio()) * seconds / meanDelay) * shadowing(random))
                .toArray();
        // Later paths depart at larger angles from the direction of the user.
        double[] departures = DoubleStream.generate(() -> angleDeviation * random.nextGaussian())
                .limit(PATHS)
                .boxed()
                .sorted(Comparator.comparingDouble(Math::abs))
                .mapToDouble(Double::doubleValue)
                .toArray();
        return clusters(delays, powers, departures, MACRO_RAY_SPREAD_DEGREES, MACRO_ARRIVAL_RATE, random);
    }

    private static double[] fromFirst(DoubleStream draws) {
        double[] sorted = draws.limit(PATHS).sorted().toArray();
        return Arrays.stream(sorted).map(delay -> delay - sorted[0]).toArray();
    }

    private static double shadowing(Random random) {
        return StrictMath.pow(10, PATH_SHADOWING_DB * random.nextGaussian() / 10);
    }

    private static List<Cluster> clusters(
            double[] delays,
            double[] powers,
            double[] departures,
            double raySpread,
            double arrivalRate,
            Random random) {
        double bearing = 360 * random.nextDouble();
        double travel = 360 * random.nextDouble();
        double total = Arrays.stream(powers).sum();
        List<Cluster> clusters = new ArrayList<>();
        for (int path = 0; path < PATHS; path++) {
            double power = powers[path] / total;
            double arrivalDeviation =
                    MAX_ARRIVAL_SPREAD_DEGREES * (1 - StrictMath.exp(arrivalRate * 10 * StrictMath.log10(power)));
            double arrival = arrivalDeviation * random.nextGaussian() - travel;
            double[] leaving = RayOffsets.around(bearing + departures[path], raySpread, random);
            double[] arriving = RayOffsets.around(arrival, ARRIVAL_RAY_SPREAD_DEGREES, random);
            List<Ray> rays = new ArrayList<>();
            for (int ray = 0; ray < RayOffsets.RAYS; ray++) {
                rays.add(new Ray(
                        power / RayOffsets.RAYS,
                        2 * Math.PI * random.nextDouble(),
                        StrictMath.sin(leaving[ray]),
                        0,
                        StrictMath.cos(arriving[ray]),
                        StrictMath.sin(arriving[ray])));
            }
            clusters.add(new Cluster(delays[path], 1, Cluster.USUAL_CROSS_POLAR_DB, rays));
        }
        return Cluster.normalised(clusters);
    }
}
