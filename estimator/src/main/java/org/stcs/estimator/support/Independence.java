package org.stcs.estimator.support;

/**
 * Discounts the subcarriers' evidence for their correlation. The paper takes the errors in Module B's input to be
 * independent across subcarriers. But much of that error is unresolved channel, which lies in a few delay taps and so
 * repeats on every subcarrier. Counted P times, it would be mistaken for support.
 */
public final class Independence {
    private Independence() {}

    /**
     * The effective number of independent subcarriers, as a share of P: 1 if the error is white, {@code 1 / P} if it
     * lies in one tap. Module A's error is taken to spread over the taps as the channel does.
     *
     * @param tapPower {@code mean |y|^2} for each delay tap
     * @param priorError the error variance of Module A's input, summed over the columns
     * @param undersampling {@code N / M}
     */
    public static double share(double[] tapPower, double noise, double priorError, double undersampling) {
        double signal = 0;
        for (double power : tapPower) {
            signal += Math.max(power - noise, 0);
        }
        double unresolved = signal > 0 ? (undersampling - 1) * priorError / signal : 0;
        double sum = 0;
        double squares = 0;
        for (double power : tapPower) {
            double error = undersampling * noise + unresolved * Math.max(power - noise, 0);
            sum += error;
            squares += error * error;
        }
        return sum * sum / squares / tapPower.length;
    }
}
