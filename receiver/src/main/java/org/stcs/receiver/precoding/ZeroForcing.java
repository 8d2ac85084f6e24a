package org.stcs.receiver.precoding;

/**
 * Regularised zero-forcing: {@code w[k]} lies along column {@code k} of {@code H^H (H H^H + D)^-1}, where the rows of
 * {@code H} are the K channels on one subcarrier. {@code D} is diagonal, and holds K times each user's noise and error
 * variance, so no effort is spent on a null deeper than that user could notice.
 */
final class ZeroForcing implements Precoder {
    /** Of a user's own energy. It keeps the matrix positive definite in float32, even for equal users with no noise. */
    private static final double MIN_LOADING = 1e-5;

    /** Of its mean energy, for a subcarrier on which it has none. */
    private static final double MIN_LOADING_IN_A_NULL = 1e-12;

    private final Beams beams;
    private final double[] loading = new double[MAX_USERS];
    private final double[][] real = new double[MAX_USERS][MAX_USERS];
    private final double[][] imaginary = new double[MAX_USERS][MAX_USERS];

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
            for (int pivot = 0; pivot < count; pivot++) {
                sweep(pivot, count);
            }
            for (int user = 0; user < count; user++) {
                takeColumn(user, count);
                beams.writeSum(count, 1.0 / count, users[user], subcarrier);
            }
        }
    }

    private void correlate(int user) {
        for (int other = 0; other < user; other++) {
            real[user][other] = beams.realProduct(user, other);
            imaginary[user][other] = beams.imaginaryProduct(user, other);
            real[other][user] = real[user][other];
            imaginary[other][user] = -imaginary[user][other];
        }
        double energy = beams.realProduct(user, user);
        real[user][user] = energy + Math.max(loading[user], MIN_LOADING * energy);
        imaginary[user][user] = 0;
    }

    /** One step of Gauss-Jordan inversion in place. A positive definite matrix needs no search for a pivot. */
    private void sweep(int pivot, int count) {
        double[] pivotReal = real[pivot];
        double[] pivotImaginary = imaginary[pivot];
        double inverse = 1 / pivotReal[pivot];
        pivotReal[pivot] = 1;
        pivotImaginary[pivot] = 0;
        for (int column = 0; column < count; column++) {
            pivotReal[column] *= inverse;
            pivotImaginary[column] *= inverse;
        }
        for (int row = 0; row < count; row++) {
            if (row != pivot) {
                double[] rowReal = real[row];
                double[] rowImaginary = imaginary[row];
                double re = rowReal[pivot];
                double im = rowImaginary[pivot];
                rowReal[pivot] = 0;
                rowImaginary[pivot] = 0;
                for (int column = 0; column < count; column++) {
                    rowReal[column] -= re * pivotReal[column] - im * pivotImaginary[column];
                    rowImaginary[column] -= re * pivotImaginary[column] + im * pivotReal[column];
                }
            }
        }
    }

    /** Only its direction matters, so it is scaled to suit a float. */
    private void takeColumn(int user, int count) {
        double scale = 1 / real[user][user];
        for (int row = 0; row < count; row++) {
            beams.factors[2 * row] = (float) (scale * real[row][user]);
            beams.factors[2 * row + 1] = (float) (scale * imaginary[row][user]);
        }
    }
}
