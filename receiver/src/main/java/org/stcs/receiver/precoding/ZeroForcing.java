package org.stcs.receiver.precoding;

import org.stcs.estimator.algebra.SmallMatrix;

/**
 * Regularised zero-forcing: {@code w[k]} lies along column {@code k} of {@code H^H (H H^H + D)^-1}, where the rows of
 * {@code H} are the K channels on one subcarrier. {@code D} is diagonal, and holds K times each user's noise and error
 * variance, so no effort is spent on a null deeper than that user could notice.
 */
final class ZeroForcing implements Precoder {
    /**
     * The least diagonal loading, as a share of the user's own energy. It keeps the matrix positive definite in
     * float32, even for equal users with no noise.
     */
    private static final double MIN_LOADING = 1e-5;

    /**
     * The least diagonal loading, as a share of the user's mean energy, for a subcarrier on which its channel is zero.
     */
    private static final double MIN_LOADING_IN_A_NULL = 1e-12;

    private final Beams beams;
    private final double[] loading = new double[MAX_USERS];
    private final SmallMatrix gram = new SmallMatrix(MAX_USERS, MAX_USERS);

    ZeroForcing(Beams beams) {
        this.beams = beams;
    }

    @Override
    public void precode(User[] users, int count) {
        for (int user = 0; user < count; user++) {
            loading[user] = Math.max(count * users[user].disturbance(), MIN_LOADING_IN_A_NULL * beams.antennas);
        }
        for (int subcarrier = 0; subcarrier < beams.subcarriers; subcarrier++) {
            for (int user = 0; user < count; user++) {
                beams.load(user, users[user], subcarrier);
                correlate(user);
            }
            gram.resize(count, count);
            gram.invert();
            for (int user = 0; user < count; user++) {
                takeColumn(user, count);
                beams.writeSum(count, 1.0 / count, users[user], subcarrier);
            }
        }
    }

    private void correlate(int user) {
        for (int other = 0; other < user; other++) {
            gram.setPair(user, other, beams.realProduct(user, other), beams.imaginaryProduct(user, other));
        }
        double energy = beams.realProduct(user, user);
        gram.set(user, user, energy + Math.max(loading[user], MIN_LOADING * energy), 0);
    }

    /**
     * Takes a user's column of the inverse. Only the column's direction matters, so it is scaled into a float's range.
     */
    private void takeColumn(int user, int count) {
        double scale = 1 / gram.real[user][user];
        for (int row = 0; row < count; row++) {
            beams.factors[2 * row] = (float) (scale * gram.real[row][user]);
            beams.factors[2 * row + 1] = (float) (scale * gram.imaginary[row][user]);
        }
    }
}
