package org.stcs.estimator.channel;

/** One user's channel as a function of time and frequency. Asking for it draws no random numbers. */
interface UserChannel {
    /**
     * A fresh array: complex, shape (R, positions, N).
     *
     * @param halfFrames the time, in units of {@link LinkUnits#HALF_FRAME_SECONDS}
     * @param positions the subcarriers' positions
     */
    float[] at(double halfFrames, int[] positions);

    /** This channel, times a complex gain for each transmit antenna. */
    default UserChannel times(float[] gains) {
        return (halfFrames, positions) -> {
            float[] channel = at(halfFrames, positions);
            for (int at = 0; at < channel.length; at += 2) {
                float re = gains[at % gains.length];
                float im = gains[at % gains.length + 1];
                float product = re * channel[at] - im * channel[at + 1];
                channel[at + 1] = re * channel[at + 1] + im * channel[at];
                channel[at] = product;
            }
            return channel;
        };
    }
}
