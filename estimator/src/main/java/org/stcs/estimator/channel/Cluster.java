package org.stcs.estimator.channel;

import java.util.List;

/**
 * Rays of one delay.
 *
 * @param gain multiplies the amplitude of every ray
 * @param crossPolarDb how much weaker a ray arrives in the other polarisation than in its own
 */
record Cluster(double delaySeconds, double gain, double crossPolarDb, List<Ray> rays) {
    /**
     * The cross-polar ratio for models that specify none. It lies within the range of the clustered delay lines'
     * ratios.
     */
    static final double USUAL_CROSS_POLAR_DB = 8;

    double power() {
        return gain * gain * rays.stream().mapToDouble(Ray::power).sum();
    }

    /** The same clusters, with a total power of 1. */
    static List<Cluster> normalised(List<Cluster> clusters) {
        double scale =
                1 / Math.sqrt(clusters.stream().mapToDouble(Cluster::power).sum());
        return clusters.stream()
                .map(cluster ->
                        new Cluster(cluster.delaySeconds, cluster.gain * scale, cluster.crossPolarDb, cluster.rays))
                .toList();
    }
}
