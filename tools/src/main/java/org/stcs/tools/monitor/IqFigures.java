package org.stcs.tools.monitor;

import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.receiver.wire.codec.FrameLock;

/**
 * What the OFDM front stage sees of time-domain IQ, over all its streams. A figure that is not known is NaN.
 *
 * @param levelDbfs on the strongest stream
 * @param clippedShare on the worst stream
 * @param offsetCyclesPerSlot at the last preamble of any stream
 */
record IqFigures(Lock lock, double levelDbfs, double clippedShare, double offsetCyclesPerSlot) {
    enum Lock {
        LOCKED("locked"),
        SEARCHING("searching"),
        NO_INPUT("no input");

        final String words;

        Lock(String words) {
            this.words = words;
        }
    }

    /**
     * Returns null unless the input is time-domain IQ. The OFDM stage keeps its last figures when the sender stops, so
     * they are then given as NaN.
     */
    static @Nullable IqFigures of(Findings decoder, boolean silent) {
        FrameLock lock = decoder.frameLock();
        if (lock == FrameLock.NOT_APPLICABLE) {
            return null;
        }
        if (silent) {
            return new IqFigures(Lock.NO_INPUT, Double.NaN, Double.NaN, Double.NaN);
        }
        boolean locked = lock == FrameLock.LOCKED;
        return new IqFigures(
                locked ? Lock.LOCKED : Lock.SEARCHING,
                decoder.inputLevelDbfs(),
                decoder.clippedShare(),
                locked ? decoder.carrierOffset() : Double.NaN);
    }
}
