package org.stcs.estimator.kernel;

/** The posterior of a stationary two-state chain, by visiting every path. */
public final class Enumeration {
    public final double[] on;
    public double evidence;
    public double rises;
    public double falls;

    /** {@code ratios[n]} is the likelihood of state {@code n} being on, over that of its being off. */
    public Enumeration(double[] ratios, double rise, double fall) {
        int length = ratios.length;
        on = new double[length];
        double[][] transition = {{1 - rise, rise}, {fall, 1 - fall}};
        // One state more than is observed, for the step out of the last.
        for (int path = 0; path < 2 << length; path++) {
            double weight = ((path & 1) == 1 ? rise : fall) / (rise + fall);
            for (int n = 0; n < length; n++) {
                weight *= transition[path >> n & 1][path >> (n + 1) & 1] * ((path >> n & 1) == 1 ? ratios[n] : 1);
            }
            evidence += weight;
            for (int n = 0; n < length; n++) {
                on[n] += (path >> n & 1) * weight;
                rises += (path >> n & 3) == 2 ? weight : 0;
                falls += (path >> n & 3) == 1 ? weight : 0;
            }
        }
        for (int n = 0; n < length; n++) {
            on[n] /= evidence;
        }
        rises /= evidence;
        falls /= evidence;
    }
}
