package org.stcs.receiver.ofdm;

import java.util.Arrays;

/**
 * Looks for a preamble at a given place. A <em>place</em> is a candidate start of the frame: each symbol's FFT window
 * begins where its prefix would then end.
 */
final class PreambleProbe {
    /** A search tries carrier offsets of up to this many whole subcarriers on either side. */
    static final int REACH = 2;

    /** The detection threshold on {@link PreambleView#evidence} in a search. Noise reaches it once in 10^10 tries. */
    private static final double EVIDENCE_ANYWHERE = 23;

    /** A quick first test on this many products rejects most places without reading the whole preamble. */
    private static final int QUICK_TEST_PRODUCTS = 24;

    private static final double QUICK_TEST_EVIDENCE = 5;

    private final OfdmLayout layout;
    private final SampleHistory history;
    private final Demodulator demodulator;
    private final PreambleView[] shifted = new PreambleView[2 * REACH + 1];
    private final int pairs;
    private final int quickTestPairs;
    private boolean whole;
    private int likeliestShift;
    private long lookedPlace;
    private double lookedOffset = Double.NaN;
    private long lookedRevision;

    PreambleProbe(OfdmLayout layout, SampleHistory history, Demodulator demodulator) {
        this.history = history;
        this.layout = layout;
        this.demodulator = demodulator;
        Arrays.setAll(shifted, ignored -> new PreambleView(layout));
        pairs = layout.preambleSymbols() / 2;
        quickTestPairs =
                OfdmLayout.pairsFor(QUICK_TEST_PRODUCTS, layout.pilots().size());
    }

    /**
     * Returns the preamble as demodulated at this place and carrier offset, valid until the next call. A repeated call
     * returns the cached result.
     */
    PreambleView look(long place, double offset) {
        if (!whole || place != lookedPlace || offset != lookedOffset || history.revision() != lookedRevision) {
            read(place, offset, pairs, 0);
            lookedPlace = place;
            lookedOffset = offset;
            lookedRevision = history.revision();
        }
        return shifted[REACH];
    }

    /** Whether the last {@link #look} had all its samples. Missing ones were read as zeros. */
    boolean sawAll() {
        return whole;
    }

    /** Whether there is a preamble near this place, at any carrier offset within reach. */
    boolean detects(long place) {
        return mostEvidence(place, quickTestPairs) > QUICK_TEST_EVIDENCE && mostEvidence(place) > EVIDENCE_ANYWHERE;
    }

    /** Whether there would be one if the samples were conjugated. */
    boolean detectsConjugated(long place) {
        history.toggleConjugation();
        boolean found = detects(place);
        history.toggleConjugation();
        return found;
    }

    /** The largest evidence over the carrier offsets that are searched. */
    double mostEvidence(long place) {
        return mostEvidence(place, pairs);
    }

    /** The carrier offset, in whole subcarriers, that gave the last {@link #mostEvidence}. */
    int likeliestShift() {
        return likeliestShift;
    }

    private double mostEvidence(long place, int pairCount) {
        read(place, 0, pairCount, REACH);
        likeliestShift = 0;
        for (int shift = -REACH; shift <= REACH; shift++) {
            if (shifted[REACH + shift].evidence() > shifted[REACH + likeliestShift].evidence()) {
                likeliestShift = shift;
            }
        }
        return shifted[REACH + likeliestShift].evidence();
    }

    private void read(long place, double offset, int pairCount, int reach) {
        whole = true;
        lookedOffset = Double.NaN;
        for (int symbol = 0; symbol < 2 * pairCount; symbol++) {
            int body = layout.bodyStart(symbol);
            boolean present = demodulator.transform(place + body, offset);
            whole &= present;
            for (int shift = -reach; shift <= reach; shift++) {
                float[] values = shifted[REACH + shift].symbols[symbol];
                if (present) {
                    demodulator.pick(shift, offset * body / layout.fftSize(), values);
                } else {
                    Arrays.fill(values, 0);
                }
            }
        }
        for (int shift = -reach; shift <= reach; shift++) {
            shifted[REACH + shift].correlate(pairCount);
        }
    }
}
