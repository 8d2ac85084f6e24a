package org.stcs.tools.simulation;

/** The band and the timing that all models of rays share, and the two sums that make a channel of rays. */
final class PlaneWaves {
    /** The pilots span this at any P: 512 subcarriers of 15 kHz, so a tap is always 130 ns. */
    static final double BANDWIDTH_HZ = 7.68e6;

    static final double BLOCK_SECONDS = 5e-3;
    static final double WAVELENGTH_METRES = 299_792_458 / 2e9;

    private PlaneWaves() {}

    /** How far a ray from straight ahead turns. */
    static double maxRadiansPerBlock(double speedKmh) {
        return 2 * Math.PI * speedKmh / 3.6 / WAVELENGTH_METRES * BLOCK_SECONDS;
    }

    /** {@code response[first + n] += amplitude exp(j (phase + n radiansPerAntenna))}, for {@code count} antennas. */
    static void addRay(
            double[] response, int first, int count, double amplitude, double phase, double radiansPerAntenna) {
        double re = amplitude * StrictMath.cos(phase);
        double im = amplitude * StrictMath.sin(phase);
        double stepRe = StrictMath.cos(radiansPerAntenna);
        double stepIm = StrictMath.sin(radiansPerAntenna);
        for (int at = 2 * first; at < 2 * (first + count); at += 2) {
            response[at] += re;
            response[at + 1] += im;
            double nextRe = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = nextRe;
        }
    }

    /** {@code channel[p][n] += gain exp(-2 pi j delay f[p]) response[n]}. */
    static void addCluster(float[] channel, double[] response, double gain, double delaySeconds) {
        int subcarriers = channel.length / response.length;
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            double phase = -2 * Math.PI * delaySeconds * BANDWIDTH_HZ * subcarrier / subcarriers;
            double cos = gain * StrictMath.cos(phase);
            double sin = gain * StrictMath.sin(phase);
            int row = subcarrier * response.length;
            for (int at = 0; at < response.length; at += 2) {
                channel[row + at] += (float) (cos * response[at] - sin * response[at + 1]);
                channel[row + at + 1] += (float) (cos * response[at + 1] + sin * response[at]);
            }
        }
    }
}
