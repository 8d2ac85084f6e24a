package org.stcs.estimator.baseline;

import java.util.Arrays;

/**
 * Approximate message passing with a Bernoulli-Gaussian prior, whose parameters and the noise variance EM learns as it
 * goes (Vila and Schniter, 2013). With nearest-neighbour sparsity pattern learning (Meng, Wu, Kuang, Huang and Lu,
 * 2016), each coefficient's prior activity is the mean posterior activity of its neighbours instead.
 *
 * <p>It keeps one variance for each column, which is exact if all entries of {@code A} have the same modulus.
 */
final class Amp implements Recovery {
    /** The domain of the columns, and how their sparsity is learned. */
    enum Kind {
        /** Delay taps, each with one activity for all its angles. */
        DELAY_INDEPENDENT,
        /** Subcarriers, with neighbours in angle and in frequency. */
        FREQUENCY_NEIGHBOURS,
        /** Delay taps, with neighbours in angle and in delay. */
        DELAY_NEIGHBOURS
    }

    /** The damping factor. Undamped AMP assumes independent matrix entries, which a DFT does not have. */
    private static final float STEP = 0.9f;

    private static final float MIN_ACTIVITY = 1e-4f;

    /** At the start, this many coefficients for each row are taken to be active. */
    private static final double FIRST_ACTIVE_PER_ROW = 0.5;

    /** The largest share of a block's power that is taken as noise at the start. */
    private static final double MAX_FIRST_NOISE = 0.9;

    /**
     * Tightens the stopping tolerance, because at a low SNR the mean changes slowly while EM is still learning the
     * prior.
     */
    private static final double TOLERANCE_FACTOR = 0.1;

    /** Beyond this exponent of its likelihood ratio, a coefficient counts as certainly active. */
    private static final float CERTAIN = 30;

    private final Problem problem;
    private final Kind kind;
    private final double tolerance;
    private final int columns;
    private final Matrix observed;
    private final Matrix mean;
    private final Matrix fitted;

    /** The residual with its Onsager term. */
    private final Matrix residual;

    private final Matrix matched;
    private final float[] priorActivity;
    private final float[] activity;

    // Each of these arrays has one value per column.
    private final double[] activeVariance;
    private final double[] errorVariance;
    private final double[] usedVariance;
    private final double[] residualPower;
    private final float[] onsager;
    private final float[] shrinkage;
    private final float[] exponentSlope;
    private final float[] varianceRatio;
    private final float[] activeCount;
    private final float[] activeEnergy;
    private final float[] undecidedEnergy;

    private double noise;
    private boolean first;

    Amp(Problem problem, double tolerance, Kind kind) {
        this.problem = problem;
        this.tolerance = tolerance;
        this.kind = kind;
        columns = problem.columns;
        observed = new Matrix(problem.trainingLength, columns);
        fitted = new Matrix(problem.trainingLength, columns);
        residual = new Matrix(problem.trainingLength, columns);
        mean = new Matrix(problem.antennas, columns);
        matched = new Matrix(problem.antennas, columns);
        priorActivity = new float[mean.re.length];
        activity = new float[mean.re.length];
        activeVariance = new double[columns];
        errorVariance = new double[columns];
        usedVariance = new double[columns];
        residualPower = new double[columns];
        onsager = new float[columns];
        shrinkage = new float[columns];
        exponentSlope = new float[columns];
        varianceRatio = new float[columns];
        activeCount = new float[columns];
        activeEnergy = new float[columns];
        undecidedEnergy = new float[columns];
    }

    @Override
    public void start() {
        observed.copyFrom(problem.observations);
        if (kind != Kind.FREQUENCY_NEIGHBOURS) {
            problem.delay.toTaps(observed, problem.rows);
        }
        mean.clear();
        residual.clear();
        noise = Math.max(Math.min(problem.noise, MAX_FIRST_NOISE), problem.leastNoise);
        double density = FIRST_ACTIVE_PER_ROW * problem.seenShare();
        Arrays.fill(priorActivity, (float) density);
        measurePower(observed);
        for (int column = 0; column < columns; column++) {
            errorVariance[column] = Math.max(residualPower[column] - noise, 0.1 * noise);
            usedVariance[column] = errorVariance[column];
            activeVariance[column] = errorVariance[column] / density;
        }
        first = true;
    }

    @Override
    public boolean iterate() {
        updateResidual();
        problem.adjoint(residual, matched);
        double change = denoise();
        learnVariances();
        if (kind == Kind.DELAY_INDEPENDENT) {
            learnDensity();
        } else {
            learnFromNeighbours();
        }
        first = false;
        double error = 0;
        for (double variance : errorVariance) {
            error += variance;
        }
        return change / problem.antennas >= TOLERANCE_FACTOR * tolerance * error;
    }

    @Override
    public void estimate(Matrix angles) {
        angles.copyFrom(mean);
        if (kind != Kind.FREQUENCY_NEIGHBOURS) {
            problem.delay.toSubcarriers(angles, problem.antennas);
        }
    }

    private void updateResidual() {
        float step = first ? 1 : STEP;
        for (int column = 0; column < columns; column++) {
            double before = usedVariance[column];
            usedVariance[column] += step * (errorVariance[column] - before);
            onsager[column] = 1 - step + (float) (step * errorVariance[column] / (noise + before));
        }
        problem.residual(observed, mean, fitted);
        for (int at = 0; at < problem.rows * columns; ) {
            for (int column = 0; column < columns; column++, at++) {
                residual.re[at] = step * fitted.re[at] + onsager[column] * residual.re[at];
                residual.im[at] = step * fitted.im[at] + onsager[column] * residual.im[at];
            }
        }
        measurePower(residual);
    }

    private double inputVariance(int column) {
        return (noise + usedVariance[column]) / problem.sampling();
    }

    /** Returns the squared distance that the mean moved. */
    private double denoise() {
        for (int column = 0; column < columns; column++) {
            double input = inputVariance(column);
            double share = activeVariance[column] / (activeVariance[column] + input);
            shrinkage[column] = (float) share;
            exponentSlope[column] = (float) (share / input);
            varianceRatio[column] = (float) (1 + activeVariance[column] / input);
        }
        Arrays.fill(activeCount, 0);
        Arrays.fill(activeEnergy, 0);
        Arrays.fill(undecidedEnergy, 0);
        float gain = (float) (1 / problem.sampling());
        double change = 0;
        for (int at = 0; at < activity.length; ) {
            for (int column = 0; column < columns; column++, at++) {
                float re = mean.re[at] + gain * matched.re[at];
                float im = mean.im[at] + gain * matched.im[at];
                float power = re * re + im * im;
                float against = varianceRatio[column] * decay(Math.min(power * exponentSlope[column], CERTAIN));
                float active = priorActivity[at] / (priorActivity[at] + (1 - priorActivity[at]) * against);
                activity[at] = active;
                activeCount[column] += active;
                activeEnergy[column] += active * power;
                undecidedEnergy[column] += active * (1 - active) * power;
                re = active * shrinkage[column] * re - mean.re[at];
                im = active * shrinkage[column] * im - mean.im[at];
                mean.re[at] += re;
                mean.im[at] += im;
                change += re * re + im * im;
            }
        }
        return change;
    }

    /** {@code exp(-x)} for x from 0 to {@link #CERTAIN}, to 0.2% up to 16: a series for x / 32, squared five times. */
    private static float decay(float x) {
        float t = x / 32;
        float value = 1 - t * (1 - t * (1f / 2 - t * (1f / 6 - t * (1f / 24 - t * (1f / 120)))));
        value *= value;
        value *= value;
        value *= value;
        value *= value;
        return value * value;
    }

    private void learnVariances() {
        double learned = 0;
        for (int column = 0; column < columns; column++) {
            double squared = (double) shrinkage[column] * shrinkage[column];
            double spread = shrinkage[column] * inputVariance(column) * activeCount[column];
            errorVariance[column] = (spread + squared * undecidedEnergy[column]) / problem.antennas;
            activeVariance[column] = (spread + squared * activeEnergy[column]) / activeCount[column];
            double share = noise / (noise + usedVariance[column]);
            learned += share * share * residualPower[column] + share * usedVariance[column];
        }
        // The noise has a lower bound, because otherwise EM explains the noise in empty taps as a dense channel.
        noise = Math.max(learned / columns, problem.leastNoise);
    }

    private void learnDensity() {
        for (int column = 0; column < columns; column++) {
            priorActivity[column] = bounded(activeCount[column] / problem.antennas);
        }
        for (int at = columns; at < priorActivity.length; at += columns) {
            System.arraycopy(priorActivity, 0, priorActivity, at, columns);
        }
    }

    /** Angles wrap around. The first and the last subcarrier have one neighbour less. */
    private void learnFromNeighbours() {
        int size = activity.length;
        for (int row = 0; row < size; row += columns) {
            int above = (row + size - columns) % size;
            int below = (row + columns) % size;
            for (int column = 0, subcarrier = 0; column < columns; column++) {
                float sum = activity[above + column] + activity[below + column];
                int neighbours = 2;
                if (subcarrier > 0) {
                    sum += activity[row + column - 1];
                    neighbours++;
                }
                subcarrier = subcarrier + 1 < problem.subcarriers ? subcarrier + 1 : 0;
                if (subcarrier > 0) {
                    sum += activity[row + column + 1];
                    neighbours++;
                }
                priorActivity[row + column] = bounded(sum / neighbours);
            }
        }
    }

    private static float bounded(float probability) {
        return MIN_ACTIVITY + (1 - 2 * MIN_ACTIVITY) * probability;
    }

    private void measurePower(Matrix slots) {
        Arrays.fill(residualPower, 0);
        double share = 1.0 / problem.rows;
        for (int at = 0; at < problem.rows * columns; ) {
            for (int column = 0; column < columns; column++, at++) {
                residualPower[column] += share * (slots.re[at] * slots.re[at] + slots.im[at] * slots.im[at]);
            }
        }
    }
}
