package org.stcs.receiver.ofdm;

/**
 * How samples in the wrong byte order are put right on one route.
 *
 * @param option as the user would write it; empty if the route has none
 * @param advice what to do in place of an option; empty if there is one
 */
public record ByteOrderAdvice(String option, String advice) {
    public static ByteOrderAdvice byOption(String option) {
        return new ByteOrderAdvice(option, "");
    }

    public static ByteOrderAdvice byAdvice(String advice) {
        return new ByteOrderAdvice("", advice);
    }
}
