package org.stcs.tools.simulation;

import java.util.Arrays;
import java.util.Random;
import org.stcs.estimator.Link;

/**
 * One moving user, seen from a half-wavelength linear array through clusters of rays. Angles and delays are off the grid
 * and stay put; each ray turns at its own Doppler frequency.
 *
 * <p>{@code H[b][p][n] = sum_rays gain exp(j (phase + 2 pi (doppler t[b] - delay f[p]) + pi n sin(angle)))}
 */
final class MultipathChannel implements ChannelModel {
    private static final int CLUSTERS = 6;
    private static final int RAYS = 20;

    private static final double MEAN_DELAY_SECONDS = 0.4e-6;
    private static final double SECTOR_RADIANS = Math.toRadians(50);
    private static final double CLUSTER_SPREAD_RADIANS = Math.toRadians(10);
    private static final double RAY_SPREAD_RADIANS = Math.toRadians(1.5);
    private static final double SHADOWING_DB = 3;

    private record Ray(double phase, double radiansPerBlock, double radiansPerAntenna) {}

    private final int antennas;
    private final int subcarriers;
    private final Ray[][] rays = new Ray[CLUSTERS][RAYS];
    private final double[] delaySeconds = new double[CLUSTERS];
    private final double[] power = new double[CLUSTERS];
    private long block;

    MultipathChannel(Link link, double speedKmh, Random random) {
        antennas = link.antennas();
        subcarriers = link.subcarriers();
        double maxRadiansPerBlock = PlaneWaves.maxRadiansPerBlock(speedKmh);
        double bearing = SECTOR_RADIANS * (2 * random.nextDouble() - 1);
        for (int cluster = 0; cluster < CLUSTERS; cluster++) {
            double delay = cluster == 0 ? 0 : -StrictMath.log(1 - random.nextDouble());
            delaySeconds[cluster] = MEAN_DELAY_SECONDS * delay;
            power[cluster] = StrictMath.exp(-delay) * StrictMath.pow(10, SHADOWING_DB * random.nextGaussian() / 10);
            double centre = bearing + CLUSTER_SPREAD_RADIANS * random.nextGaussian();
            for (int ray = 0; ray < RAYS; ray++) {
                rays[cluster][ray] = new Ray(
                        2 * Math.PI * random.nextDouble(),
                        maxRadiansPerBlock * StrictMath.cos(2 * Math.PI * random.nextDouble()),
                        Math.PI * StrictMath.sin(centre + RAY_SPREAD_RADIANS * random.nextGaussian()));
            }
        }
    }

    @Override
    public float[] next() {
        float[] channel = new float[2 * subcarriers * antennas];
        double totalPower = Arrays.stream(power).sum();
        for (int cluster = 0; cluster < CLUSTERS; cluster++) {

            double gain = Math.sqrt(power[cluster] / (totalPower * RAYS));
            PlaneWaves.addCluster(channel, arrayResponse(rays[cluster]), gain, delaySeconds[cluster]);
        }
        block++;
        return channel;
    }

    private double[] arrayResponse(Ray[] cluster) {
        double[] response = new double[2 * antennas];
        for (Ray ray : cluster) {
            PlaneWaves.addRay(
                    response, 0, antennas, 1, ray.phase() + ray.radiansPerBlock() * block, ray.radiansPerAntenna());
        }
        return response;
    }
}
