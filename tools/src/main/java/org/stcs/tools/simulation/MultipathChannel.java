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
public final class MultipathChannel implements ChannelModel {
    private static final int CLUSTERS = 6;
    private static final int RAYS = 20;
    private static final double WAVELENGTH_METRES = 299_792_458 / 2e9;
    private static final double BLOCK_SECONDS = 5e-3;

    /** The pilots span this at any P, so a tap is always 130 ns. */
    private static final double BANDWIDTH_HZ = 7.68e6;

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

    public MultipathChannel(Link link, double speedKmh, Random random) {
        antennas = link.antennas();
        subcarriers = link.subcarriers();
        double maxRadiansPerBlock = 2 * Math.PI * speedKmh / 3.6 / WAVELENGTH_METRES * BLOCK_SECONDS;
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
            double[] response = arrayResponse(rays[cluster]);
            double gain = Math.sqrt(power[cluster] / (totalPower * RAYS));
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                double phase = -2 * Math.PI * delaySeconds[cluster] * BANDWIDTH_HZ * subcarrier / subcarriers;
                double cos = gain * StrictMath.cos(phase);
                double sin = gain * StrictMath.sin(phase);
                int row = 2 * subcarrier * antennas;
                for (int at = 0; at < response.length; at += 2) {
                    channel[row + at] += (float) (cos * response[at] - sin * response[at + 1]);
                    channel[row + at + 1] += (float) (cos * response[at + 1] + sin * response[at]);
                }
            }
        }
        block++;
        return channel;
    }

    private double[] arrayResponse(Ray[] cluster) {
        double[] response = new double[2 * antennas];
        for (Ray ray : cluster) {
            double re = StrictMath.cos(ray.phase() + ray.radiansPerBlock() * block);
            double im = StrictMath.sin(ray.phase() + ray.radiansPerBlock() * block);
            double stepRe = StrictMath.cos(ray.radiansPerAntenna());
            double stepIm = StrictMath.sin(ray.radiansPerAntenna());
            for (int at = 0; at < response.length; at += 2) {
                response[at] += re;
                response[at + 1] += im;
                double nextRe = re * stepRe - im * stepIm;
                im = re * stepIm + im * stepRe;
                re = nextRe;
            }
        }
        return response;
    }
}
