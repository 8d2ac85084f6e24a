package org.stcs.receiver.precoding;

import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/** One stream's latest estimate as a precoder needs it, and its latest weights. Instances are reused. */
public final class User {
    /** Caps the predicted NMSE, so that {@code nmse / (1 - nmse)} stays finite for a very poor estimate. */
    private static final double MAX_NMSE = 0.99;

    /** Complex, shape (P, N), on the output subcarriers and with the receive antennas combined. */
    public final float[] channel;

    /** Complex, shape (P, N). */
    public final float[] weights;

    public long stream;
    public long block;
    public int horizon;

    /** When the block's last slot was received, on the clock of {@link System#nanoTime}. */
    public long receivedNanos;

    /** The noise variance divided by the pilot power, which refers it to a transmitted power of 1. */
    public double noiseVariance;

    public double predictedNmseDb;
    public int rowsUsed;
    public boolean reliable;

    /** {@code mean |channel|^2}. */
    double power;

    private final DominantDirection direction;
    private final double pilotPower;

    public User(Link link) {
        direction = new DominantDirection(link);
        pilotPower = link.pilotPower();
        channel = new float[2 * link.outputs() * link.antennas()];
        weights = new float[channel.length];
    }

    void take(Publication publication) {
        Estimate estimate = publication.estimate();
        combine(estimate.channel());
        stream = publication.stream();
        block = estimate.block();
        horizon = estimate.horizon();
        receivedNanos = publication.receivedNanos();
        rowsUsed = estimate.rowsUsed();
        reliable = estimate.isReliable();
        rate(estimate.noiseVariance() / pilotPower, estimate.predictedNmseDb());
    }

    /** Fills {@link #channel} from one of shape (R, P, N). */
    public void combine(float[] whole) {
        direction.combine(whole, channel);
    }

    /**
     * Sets the noise and the predicted NMSE, and measures the channel's power. Call it once {@link #channel} is filled.
     */
    public void rate(double noise, double nmseDb) {
        noiseVariance = noise;
        predictedNmseDb = nmseDb;
        double real = 0;
        double imaginary = 0;
        for (int at = 0; at < channel.length; at += 2) {
            real += (double) channel[at] * channel[at];
            imaginary += (double) channel[at + 1] * channel[at + 1];
        }
        power = 2 * (real + imaginary) / channel.length;
    }

    /** Whether the channel is finite, and strong enough to be normalised in a float. */
    public boolean hasChannel() {
        return power > 1e-74 && Double.isFinite(power);
    }

    public double power() {
        return power;
    }

    /**
     * Noise, plus the interference that a total power of 1 causes through the estimate's error, over {@link #power}.
     * The error is orthogonal to the estimate, so its power is {@code nmse / (1 - nmse)} times the estimate's.
     */
    double disturbance() {
        double nmse = Math.min(Math.pow(10, predictedNmseDb / 10), MAX_NMSE);
        return noiseVariance / power + nmse / (1 - nmse);
    }
}
