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
        maxRadiansPerBlock = PlaneWaves.maxRadiansPerBlock(speedKmh);
    }

    @Override
    public float[] next() {
        float[] channel = new float[2 * subcarriers * antennas];
        double gain =
                1 / Math.sqrt(clusters.stream().mapToDouble(Cluster::power).sum());
        for (Cluster cluster : clusters) {
            PlaneWaves.addCluster(channel, arrayResponse(cluster.rays()), gain, cluster.delaySeconds());
        }
        block++;
        return channel;
    }

    private double[] arrayResponse(List<Ray> rays) {
        double[] response = new double[2 * antennas];
        int columns = antennas / arrayRows;
        for (Ray ray : rays) {
            double phase = ray.phase() + maxRadiansPerBlock * ray.alongTravel() * block;
            for (int row = 0; row < arrayRows; row++) {
                PlaneWaves.addRay(
                        response,
                        row * columns,
                        columns,
                        Math.sqrt(ray.power()),
                        phase + Math.PI * row * ray.upward(),
                        Math.PI * ray.alongArray());
            }
        }
        return response;
    }
}
