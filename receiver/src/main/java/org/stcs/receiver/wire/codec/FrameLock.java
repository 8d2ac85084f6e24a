package org.stcs.receiver.wire.codec;

/** Whether the OFDM front stage knows where the frames are. */
public enum FrameLock {
    /** The input is not time-domain IQ, or none has come yet. */
    NOT_APPLICABLE,
    SEARCHING,
    LOCKED
}
