package org.stcs.receiver.precoding;

/** Maximum-ratio transmission: {@code w[k]} lies along {@code conj(h[k])}, whoever else is served. */
final class MaximumRatio implements Precoder {
    private final Beams beams;

    MaximumRatio(Beams beams) {
        this.beams = beams;
        beams.factors[0] = 1;
    }

    @Override
    public void precode(User[] users, int count) {
        for (int user = 0; user < count; user++) {
            for (int subcarrier = 0; subcarrier < beams.subcarriers; subcarrier++) {
                beams.load(0, users[user], subcarrier);
                beams.writeSum(1, 1.0 / count, users[user], subcarrier);
            }
        }
    }
}
