package org.stcs.estimator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Drops of a plain model from no standard: clusters that leave within a sector, and arrive from all around the user. */
final class Multipath {
    private static final int CLUSTERS = 6;
    private static final int RAYS = 20;

    private static final double MEAN_DELAY_SECONDS = 0.4e-6;
    private static final double SECTOR_RADIANS = Math.toRadians(50);
    private static final double CLUSTER_SPREAD_RADIANS = Math.toRadians(10);
    private static final double RAY_SPREAD_RADIANS = Math.toRadians(1.5);
    private static final double SHADOWING_DB = 3;

    private Multipath() {}

    static List<Cluster> drop(Random random) {
        double[] delaySeconds = new double[CLUSTERS];
        double[] power = new double[CLUSTERS];
        List<List<Ray>> rays = new ArrayList<>();
        double bearing = SECTOR_RADIANS * (2 * random.nextDouble() - 1);
        for (int cluster = 0; cluster < CLUSTERS; cluster++) {
            double delay = cluster == 0 ? 0 : -StrictMath.log(1 - random.nextDouble());
            delaySeconds[cluster] = MEAN_DELAY_SECONDS * delay;
            power[cluster] = StrictMath.exp(-delay) * StrictMath.pow(10, SHADOWING_DB * random.nextGaussian() / 10);
            rays.add(raysAround(bearing + CLUSTER_SPREAD_RADIANS * random.nextGaussian(), random));
        }
        double totalPower = Arrays.stream(power).sum();
        return IntStream.range(0, CLUSTERS)
                .mapToObj(cluster -> new Cluster(
                        delaySeconds[cluster],
                        Math.sqrt(power[cluster] / (totalPower * RAYS)),
                        Cluster.USUAL_CROSS_POLAR_DB,
                        rays.get(cluster)))
                .toList();
    }

    private static List<Ray> raysAround(double centre, Random random) {
        List<Ray> rays = new ArrayList<>();
        for (int ray = 0; ray < RAYS; ray++) {
            double phase = 2 * Math.PI * random.nextDouble();
            double arrival = 2 * Math.PI * random.nextDouble();
            double departure = centre + RAY_SPREAD_RADIANS * random.nextGaussian();
            rays.add(new Ray(1, phase, StrictMath.sin(departure), 0, StrictMath.cos(arrival), StrictMath.sin(arrival)));
        }
        return rays;
    }
}
