package org.stcs.estimator.baseline;

/**
 * {@code A^H A} and {@code A^H Y}, which are all that a least-squares fit needs. An entry of the first depends only on
 * the distance between the two columns of {@code F}, so N values hold it.
 */
final class Gram {
    /** The greedy algorithms stop at this many angles: their cost grows with its square or its cube. */
    static final int MAX_SUPPORT = 512;

    /** A column with less than this share of its energy outside the span of the others adds only rounding errors. */
    static final double MIN_INDEPENDENCE = 1e-4;

    /** {@code A^H Y}, shape (N, P). */
    final Matrix matched;

    final double[] re;
    final double[] im;

    private final Problem problem;
    private final double[] cosine;
    private final double[] sine;

    Gram(Problem problem) {
        this.problem = problem;
        int antennas = problem.antennas;
        matched = new Matrix(antennas, problem.subcarriers);
        re = new double[2 * antennas];
        im = new double[2 * antennas];
        cosine = new double[antennas];
        sine = new double[antennas];
        for (int i = 0; i < antennas; i++) {
            cosine[i] = StrictMath.cos(2 * Math.PI * i / antennas) / antennas;
            sine[i] = StrictMath.sin(2 * Math.PI * i / antennas) / antennas;
        }
    }

    /** Takes on the problem as it now stands. */
    void update() {
        problem.adjoint(problem.observations, matched);
        int antennas = problem.antennas;
        for (int distance = 0; distance <= antennas / 2; distance++) {
            double real = 0;
            double imaginary = 0;
            for (int row = 0; row < problem.rows; row++) {
                int turn = problem.frequencies[row] * distance % antennas;
                real += cosine[turn];
                imaginary += sine[turn];
            }
            set(distance, real, imaginary);
            set((antennas - distance) % antennas, real, -imaginary);
        }
    }

    private void set(int distance, double real, double imaginary) {
        re[distance] = real;
        im[distance] = imaginary;
        re[distance + problem.antennas] = real;
        im[distance + problem.antennas] = imaginary;
    }

    /** Where {@code a_first^H a_second} lies in {@link #re} and {@link #im}, for two angles. */
    int at(int first, int second) {
        return problem.positions[first] - problem.positions[second] + problem.antennas;
    }
}
