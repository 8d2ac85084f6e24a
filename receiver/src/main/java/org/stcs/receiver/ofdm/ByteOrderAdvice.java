package org.stcs.receiver.ofdm;

/**
 * How the user can correct a wrong byte order, for one kind of input.
 *
 * @param option the option that corrects it, as the user would write it, or empty if there is none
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
