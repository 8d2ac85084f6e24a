package org.stcs.estimator.baseline;

/**
 * Orthogonal matching pursuit (Tropp and Gilbert, 2007), on each subcarrier alone. It adds the angle that correlates
 * best with the residual, refits all that it has chosen, and stops when the best one could be noise.
 *
 * <p>The residual itself is never formed. Each chosen column is made orthogonal to those before it, and the
 * correlations of all columns with that direction update their correlations with the residual.
 */
final class Omp implements Recovery {
    /**
     * The largest of N correlations with noise is about {@code ln N} times its variance. An angle must exceed that by
     * this empirical factor.
     */
    private static final double OVER_NOISE = 1.2;

    /** The like factor for the residual's own level. It is lower, since the residual still holds undetected paths. */
    private static final double OVER_RESIDUAL = 0.55;

    private final Problem problem;
    private final NormalEquations equations;
    private final Matrix found;
    private final int[] chosen;

    /** Row {@code t} is {@code A^H q_t}, where {@code q_t} is the direction that step {@code t} added. */
    private final double[][] directionRe;

    private final double[][] directionIm;

    /** {@code A^H} times the residual. */
    private final double[] correlationRe;

    private final double[] correlationIm;

    /** {@code q_t^H y}, and at the end the gain of the angle chosen in step {@code t}. */
    private final double[] weightRe;

    private final double[] weightIm;

    Omp(Problem problem) {
        this.problem = problem;
        equations = new NormalEquations(problem);
        found = new Matrix(problem.antennas, problem.columns);
        int capacity = equations.capacity;
        chosen = new int[capacity];
        directionRe = new double[capacity][problem.antennas];
        directionIm = new double[capacity][problem.antennas];
        correlationRe = new double[problem.antennas];
        correlationIm = new double[problem.antennas];
        weightRe = new double[capacity];
        weightIm = new double[capacity];
    }

    @Override
    public void start() {
        equations.update();
        found.clear();
    }

    /** The whole pursuit counts as one iteration. */
    @Override
    public boolean iterate() {
        for (int subcarrier = 0; subcarrier < problem.columns; subcarrier++) {
            solveForGains(pursue(subcarrier), subcarrier);
        }
        return false;
    }

    @Override
    public void estimate(Matrix angles) {
        angles.copyFrom(found);
    }

    /** Returns how many angles it chose. */
    private int pursue(int subcarrier) {
        int columns = problem.columns;
        for (int angle = 0; angle < problem.antennas; angle++) {
            correlationRe[angle] = equations.matched.re[angle * columns + subcarrier];
            correlationIm[angle] = equations.matched.im[angle * columns + subcarrier];
        }
        double left = 0;
        for (int at = subcarrier; at < problem.rows * columns; at += columns) {
            left += square(problem.observations.re[at], problem.observations.im[at]);
        }
        double chance = StrictMath.log(problem.antennas);
        int steps = 0;
        while (steps < Math.min(chosen.length, problem.rows)) {
            int best = strongest();
            double gain = square(correlationRe[best], correlationIm[best]) * equations.inverseEnergy[best];
            double level = Math.max(left / (problem.rows - steps), NoiseFloor.MIN_VARIANCE);
            double threshold = chance * Math.max(OVER_NOISE * Math.min(problem.noise, level), OVER_RESIDUAL * level);
            if (gain <= threshold || !add(steps, best)) {
                break;
            }
            left -= square(weightRe[steps], weightIm[steps]);
            steps++;
        }
        return steps;
    }

    private int strongest() {
        int best = 0;
        double most = 0;
        for (int angle = 0; angle < correlationRe.length; angle++) {
            double power = square(correlationRe[angle], correlationIm[angle]) * equations.inverseEnergy[angle];
            if (power > most) {
                most = power;
                best = angle;
            }
        }
        return best;
    }

    /** Returns false if the angle's column lies in the span of those before it. */
    private boolean add(int step, int angle) {
        double[] re = directionRe[step];
        double[] im = directionIm[step];
        for (int other = 0; other < re.length; other++) {
            re[other] = equations.gram.real(other, angle);
            im[other] = equations.gram.imaginary(other, angle);
        }
        for (int before = 0; before < step; before++) {
            subtract(re, im, directionRe[before][angle], -directionIm[before][angle], before);
        }
        if (re[angle] < NormalEquations.MIN_INDEPENDENCE * problem.sampling()) {
            return false;
        }
        double scale = 1 / Math.sqrt(re[angle]);
        for (int other = 0; other < re.length; other++) {
            re[other] *= scale;
            im[other] *= scale;
        }
        chosen[step] = angle;
        weightRe[step] = scale * correlationRe[angle];
        weightIm[step] = scale * correlationIm[angle];
        subtract(correlationRe, correlationIm, weightRe[step], weightIm[step], step);
        return true;
    }

    /** Takes a complex multiple of a direction off a vector. */
    private void subtract(double[] re, double[] im, double real, double imaginary, int step) {
        double[] otherRe = directionRe[step];
        double[] otherIm = directionIm[step];
        for (int i = 0; i < re.length; i++) {
            re[i] -= real * otherRe[i] - imaginary * otherIm[i];
        }
        for (int i = 0; i < im.length; i++) {
            im[i] -= real * otherIm[i] + imaginary * otherRe[i];
        }
    }

    /** Back substitution, from weights on the directions to gains on the chosen columns. */
    private void solveForGains(int steps, int subcarrier) {
        for (int step = steps - 1; step >= 0; step--) {
            double[] re = directionRe[step];
            double[] im = directionIm[step];
            for (int later = step + 1; later < steps; later++) {
                weightRe[step] -= re[chosen[later]] * weightRe[later] + im[chosen[later]] * weightIm[later];
                weightIm[step] -= re[chosen[later]] * weightIm[later] - im[chosen[later]] * weightRe[later];
            }
            weightRe[step] /= re[chosen[step]];
            weightIm[step] /= re[chosen[step]];
            found.re[chosen[step] * problem.columns + subcarrier] = (float) weightRe[step];
            found.im[chosen[step] * problem.columns + subcarrier] = (float) weightIm[step];
        }
    }

    private static double square(double re, double im) {
        return re * re + im * im;
    }
}
