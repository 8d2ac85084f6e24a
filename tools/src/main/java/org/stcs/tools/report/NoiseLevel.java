package org.stcs.tools.report;

import java.util.Locale;

/**
 * The noise with which precoders are scored. It never comes from an estimator, so that all algorithms are scored alike.
 *
 * @param variance of one complex sample, in the channel's units: for a transmitted power of 1
 */
public record NoiseLevel(double variance, Source source) {
    /** The paper's SNR is assumed if no other is known. */
    static final int ASSUMED_SNR_DB = 10;

    /** Where the level came from, in order of preference. */
    public enum Source {
        GIVEN("from --truth-noise"),
        LINK("from the link's noise_variance"),
        MEASURED("measured from the observations and the truth"),
        ASSUMED("assumed, " + ASSUMED_SNR_DB + " dB below the truth");

        final String description;

        Source(String description) {
            this.description = description;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
