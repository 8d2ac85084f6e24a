package org.stcs.estimator.baseline;

/**
 * Minimises {@code |y - A x|^2 / 2 + penalty |x|_1} on each subcarrier, by FISTA (Beck and Teboulle, 2009) with
 * restarts. The step is one over the largest squared singular value of {@code A}.
 *
 * <p>The subcarriers share one penalty, which is kept in proportion to the root mean square of the residual. That suits
 * it to noise and leakage alike, and starts it high, which speeds convergence.
 */
final class Lasso implements Recovery {
    /** The penalty at M = N, in standard deviations of a column's correlation with the residual. */
    private static final double DEVIATIONS = 1.15;

    /** Fewer rows need a sparser solution, so the penalty rises by this much for each factor of e in N / M. */
    private static final double DEVIATIONS_PER_UNDERSAMPLING = 0.12;

    /**
     * Tightens the stopping tolerance, because a gradient step is far shorter than the remaining distance to the
     * solution.
     */
    private static final double TOLERANCE_FACTOR = 0.1;

    private final Problem problem;
    private final double tolerance;
    private final Matrix current;
    private final Matrix ahead;
    private final Matrix step;
    private final Matrix residual;
    private final float[] shrinkage;
    private double momentum;

    Lasso(Problem problem, double tolerance) {
        this.problem = problem;
        this.tolerance = tolerance;
        current = new Matrix(problem.antennas, problem.columns);
        ahead = new Matrix(problem.antennas, problem.columns);
        step = new Matrix(problem.antennas, problem.columns);
        residual = new Matrix(problem.trainingLength, problem.columns);
        shrinkage = new float[current.re.length];
    }

    @Override
    public void start() {
        current.clear();
        ahead.clear();
        momentum = 1;
    }

    @Override
    public boolean iterate() {
        problem.residual(problem.observations, ahead, residual);
        double misfit = residual.energy(0, problem.rows) / ((double) problem.rows * problem.columns);
        double sampling = problem.sampling();
        double deviations = DEVIATIONS - DEVIATIONS_PER_UNDERSAMPLING * StrictMath.log(problem.seenShare());
        double penalty = deviations * Math.sqrt(sampling * Math.max(misfit, NoiseFloor.MIN_VARIANCE));
        problem.adjoint(residual, step);
        double length = 1 / problem.sensing.largestGain();
        step.combine((float) length, ahead, 1);
        shrink((float) (length * penalty));
        double change = 0;
        double overshoot = 0;
        for (int at = 0; at < shrinkage.length; at++) {
            float re = step.re[at] - current.re[at];
            float im = step.im[at] - current.im[at];
            change += re * re + im * im;
            overshoot += re * (ahead.re[at] - step.re[at]) + im * (ahead.im[at] - step.im[at]);
        }
        double next = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
        float carry = overshoot > 0 ? 0 : (float) ((momentum - 1) / next);
        momentum = overshoot > 0 ? 1 : next;
        advance(step.re, current.re, ahead.re, carry);
        advance(step.im, current.im, ahead.im, carry);
        return change / shrinkage.length >= TOLERANCE_FACTOR * tolerance * misfit;
    }

    @Override
    public void estimate(Matrix angles) {
        angles.copyFrom(current);
    }

    /** Soft-thresholds the point that the gradient step led to. */
    private void shrink(float penalty) {
        float[] re = step.re;
        float[] im = step.im;

        for (int at = 0; at < re.length; at++) {
            shrinkage[at] = (float) Math.sqrt(re[at] * re[at] + im[at] * im[at]);
        }
        for (int at = 0; at < re.length; at++) {
            shrinkage[at] = 1 - penalty / Math.max(shrinkage[at], penalty);
        }
        for (int at = 0; at < re.length; at++) {
            re[at] *= shrinkage[at];
            im[at] *= shrinkage[at];
        }
    }

    private static void advance(float[] next, float[] current, float[] ahead, float carry) {
        for (int at = 0; at < next.length; at++) {
            ahead[at] = next[at] + carry * (next[at] - current[at]);
            current[at] = next[at];
        }
    }
}
