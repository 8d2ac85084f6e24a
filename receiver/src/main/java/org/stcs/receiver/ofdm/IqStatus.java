package org.stcs.receiver.ofdm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;

/** What a front stage has seen of its stream. The stage writes numbers, and any thread may have them put into words. */
public final class IqStatus {
    /** Less clipping than this distorts a Gaussian signal by under -38 dB. */
    private static final double NOTABLE_CLIPPING = 1e-3;

    final LevelMeter level = new LevelMeter();
    volatile boolean locked;

    IqStatus() {}

    /** Of the last 10,000 samples or so, where a complex tone of amplitude 1 has 0 dB. NaN before that many came. */
    public double inputLevelDbfs() {
        return level.levelDbfs();
    }

    /** Of the same samples' values, I and Q apart, from 0 to 1. */
    public double clippedShare() {
        return level.recentClippedShare();
    }

    /** Whether the frames' timing is known. */
    public boolean isLocked() {
        return locked;
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (level.clippedShare() >= NOTABLE_CLIPPING) {
            findings.add(new Finding(
                    Kind.CLIPPED,
                    String.format(
                            Locale.ROOT,
                            "%.1f%% of the time-domain I and Q values are clipped at %.3g: lower the radio's gain",
                            100 * level.clippedShare(),
                            level.rail()),
                    ""));
        }
        return findings;
    }
}
