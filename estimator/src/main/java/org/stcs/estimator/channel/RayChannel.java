package org.stcs.estimator.channel;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * One drop of clusters of plane waves, seen from a half-wavelength array. Each ray rotates at its own Doppler
 * frequency, and delays and angles are constant unless there is a {@link Drift}. All polarisations and receive antennas
 * see the same rays, through {@link PortGains}.
 *
 * <p>On a line, {@code H(t)[p][n] = sum_rays sqrt(power) exp(j (phase + 2 pi (doppler t - delay f[p]) + pi n alongArray))}
 */
final class RayChannel implements UserChannel {
    private final Link link;
    private final LinkUnits units;
    private final List<Cluster> drop;
    private final @Nullable Drift drift;
    private final double metresPerHalfFrame;
    private final double dopplerRadians;

    /** Indexed by cluster, then by ray. */
    private final PortGains[][] portGains;

    RayChannel(Link link, List<Cluster> clusters, double speedKmh, boolean drifting, Random random) {
        this.link = link;
        drop = clusters;
        metresPerHalfFrame = speedKmh / 3.6 * LinkUnits.HALF_FRAME_SECONDS;
        units = new LinkUnits(link);
        dopplerRadians = LinkUnits.dopplerRadians(speedKmh);
        // Draw this angle only if the link needs it, since an extra random number would change the drops that follow.
        double userArrayRadians = link.receiveAntennas() > 1 ? 2 * Math.PI * random.nextDouble() : 0;
        portGains = clusters.stream()
                .map(cluster -> cluster.rays().stream()
                        .map(ray -> new PortGains(link, ray, cluster.crossPolarDb(), userArrayRadians, random))
                        .toArray(PortGains[]::new))
                .toArray(PortGains[][]::new);
        drift = drifting ? new Drift(clusters, random) : null;
    }

    @Override
    public float[] at(double halfFrames, int[] positions) {
        List<Cluster> clusters = drift == null ? drop : drift.after(metresPerHalfFrame * halfFrames);
        int floatsPerReceiver = 2 * positions.length * link.antennas();
        float[] channel = new float[link.receiveAntennas() * floatsPerReceiver];
        for (int receiver = 0; receiver < link.receiveAntennas(); receiver++) {
            for (int cluster = 0; cluster < clusters.size(); cluster++) {
                double[] response =
                        arrayResponse(clusters.get(cluster).rays(), portGains[cluster], receiver, halfFrames);
                addCluster(channel, receiver * floatsPerReceiver, positions, clusters.get(cluster), response);
            }
        }
        return channel;
    }

    /** The sum of one cluster's rays at one receive antenna. Complex, shape (N). */
    private double[] arrayResponse(List<Ray> rays, PortGains[] rayGains, int receiver, double halfFrames) {
        double[] response = new double[2 * link.antennas()];
        for (int index = 0; index < rays.size(); index++) {
            Ray ray = rays.get(index);
            PortGains gains = rayGains[index];
            double phase = ray.phase() + dopplerRadians * ray.alongTravel() * halfFrames;
            for (int polarisation = 0; polarisation < link.polarisations(); polarisation++) {
                for (int row = 0; row < link.arrayRows(); row++) {
                    addRay(
                            response,
                            (polarisation * link.arrayRows() + row) * link.arrayColumns(),
                            Math.sqrt(ray.power()) * gains.amplitude(receiver, polarisation),
                            phase + Math.PI * row * ray.upward() + gains.phase(receiver, polarisation),
                            Math.PI * ray.alongArray());
                }
            }
        }
        return response;
    }

    /** {@code response[first + n] += amplitude exp(j (phase + n radiansPerAntenna))}, along one row of the array. */
    private void addRay(double[] response, int first, double amplitude, double phase, double radiansPerAntenna) {
        double re = amplitude * StrictMath.cos(phase);
        double im = amplitude * StrictMath.sin(phase);
        double stepRe = StrictMath.cos(radiansPerAntenna);
        double stepIm = StrictMath.sin(radiansPerAntenna);
        int end = 2 * (first + link.arrayColumns());
        for (int at = 2 * first; at < end; at += 2) {
            response[at] += re;
            response[at + 1] += im;
            double nextRe = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = nextRe;
        }
    }

    /** {@code channel[p][n] += gain exp(-2 pi j delay f[p]) response[n]}, from the float {@code offset} on. */
    private void addCluster(float[] channel, int offset, int[] positions, Cluster cluster, double[] response) {
        for (int subcarrier = 0; subcarrier < positions.length; subcarrier++) {
            double phase = units.phase(cluster.delaySeconds(), positions[subcarrier]);
            double cos = cluster.gain() * StrictMath.cos(phase);
            double sin = cluster.gain() * StrictMath.sin(phase);
            int row = offset + subcarrier * response.length;
            for (int at = 0; at < response.length; at += 2) {
                channel[row + at] += (float) (cos * response[at] - sin * response[at + 1]);
                channel[row + at + 1] += (float) (cos * response[at + 1] + sin * response[at]);
            }
        }
    }
}
