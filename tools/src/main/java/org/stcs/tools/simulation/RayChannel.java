package org.stcs.tools.simulation;

import java.util.List;
import org.stcs.estimator.Link;

/**
 * One drop of a standard's model: clusters of plane waves, seen from a half-wavelength array
 * at 2 GHz. Delays and angles stay put, and each ray turns at its own Doppler frequency.
 *
 * <p>On a line, {@code H[b][p][n] = sum_rays sqrt(power) exp(j (phase + 2 pi (doppler t[b] - delay f[p]) + pi n alongArray))}
 */
final class RayChannel implements ChannelModel {
    /** The pilots span this at any P: 512 subcarriers of 15 kHz. */
    static final double BANDWIDTH_HZ = 7.68e6;

    static final double BLOCK_SECONDS = 5e-3;
    static final double WAVELENGTH_METRES = 299_792_458 / 2e9;

    /**
     * One plane wave.
     *
     * @param alongArray the cosine of the angle between the array's rows and the ray as it leaves
     * @param upward the same for the vertical, along which the rows of a planar array are stacked
     * @param alongTravel the cosine of the angle between the user's velocity and where the ray comes from
     */
    record Ray(double power, double phase, double alongArray, double upward, double alongTravel) {}

    /** Rays of one delay. */
    record Cluster(double delaySeconds, List<Ray> rays) {
        double power() {
            return rays.stream().mapToDouble(Ray::power).sum();
        }
    }

    private final int antennas;
    private final int arrayRows;
    private final int subcarriers;
    private final List<Cluster> clusters;
    private final double maxRadiansPerBlock;
    private long block;

    /** The rays' powers are scaled to a sum of 1. */
    RayChannel(Link link, List<Cluster> clusters, double speedKmh) {
        antennas = link.antennas();
        arrayRows = link.arrayRows();
        subcarriers = link.subcarriers();
        this.clusters = clusters;
        maxRadiansPerBlock = 2 * Math.PI * speedKmh / 3.6 / WAVELENGTH_METRES * BLOCK_SECONDS;
    }

    @Override
    public float[] next() {
        float[] channel = new float[2 * subcarriers * antennas];
        double gain =
                1 / Math.sqrt(clusters.stream().mapToDouble(Cluster::power).sum());
        for (Cluster cluster : clusters) {
            double[] response = arrayResponse(cluster.rays());
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                double phase = -2 * Math.PI * cluster.delaySeconds() * BANDWIDTH_HZ * subcarrier / subcarriers;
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

    private double[] arrayResponse(List<Ray> rays) {
        double[] response = new double[2 * antennas];
        for (Ray ray : rays) {
            double phase = ray.phase() + maxRadiansPerBlock * ray.alongTravel() * block;
            double stepRe = StrictMath.cos(Math.PI * ray.alongArray());
            double stepIm = StrictMath.sin(Math.PI * ray.alongArray());
            for (int row = 0, at = 0; row < arrayRows; row++) {
                double re = Math.sqrt(ray.power()) * StrictMath.cos(phase + Math.PI * row * ray.upward());
                double im = Math.sqrt(ray.power()) * StrictMath.sin(phase + Math.PI * row * ray.upward());
                for (int column = 0; column < antennas / arrayRows; column++, at += 2) {
                    response[at] += re;
                    response[at + 1] += im;
                    double nextRe = re * stepRe - im * stepIm;
                    im = re * stepIm + im * stepRe;
                    re = nextRe;
                }
            }
        }
        return response;
    }
}
