package org.stcs.estimator.baseline;

/**
 * Distributed sparsity adaptive matching pursuit (Gao, Dai, Wang and Chen, 2015), for a support that all subcarriers
 * share. Each stage fixes the size of the support, and swaps angles in and out for as long as the residual falls. Once
 * the weakest angle falls under a threshold, it returns the previous stage's result.
 *
 * <p>The paper adds one angle for each stage. Here large supports grow in larger steps, which are halved when they
 * overshoot, so the last stages still go one by one.
 */
final class Dsamp implements Recovery {
    /** The threshold is this many times the variance that noise and misfit give a fitted gain. */
    private static final double THRESHOLD = 1.6;

    /** A stage adds one angle, plus at most one for every this many in the support. */
    private static final int GROWTH = 2;

    private final Problem problem;
    private final NormalEquations equations;
    private final JointFit fit;
    private final Ranking ranking;
    private final Matrix trial;
    private final Matrix settled;
    private final Matrix residual;
    private final Matrix correlation;
    private final double[] scores;
    private final int[] candidates;
    private final int[] proposal;
    private final int[] support;
    private final int[] settledSupport;

    private int supportSize;
    private int settledSize;
    private int stageSize;

    /** No support of this size or more passes the threshold. */
    private int tooLarge;

    private double misfit;
    private double settledMisfit;
    private double weakest;

    Dsamp(Problem problem) {
        this.problem = problem;
        int antennas = problem.antennas;
        equations = new NormalEquations(problem);
        int capacity = equations.capacity;
        fit = new JointFit(problem, equations, capacity);
        ranking = new Ranking(capacity);
        trial = new Matrix(antennas, problem.columns);
        settled = new Matrix(antennas, problem.columns);
        correlation = new Matrix(antennas, problem.columns);
        residual = new Matrix(problem.trainingLength, problem.columns);
        scores = new double[antennas];
        candidates = new int[capacity];
        proposal = new int[capacity];
        support = new int[capacity];
        settledSupport = new int[capacity];
    }

    @Override
    public void start() {
        equations.update();
        settled.clear();
        settledSize = 0;
        settledMisfit = problem.observations.energy(0, problem.rows);
        tooLarge = Math.min(problem.rows, candidates.length) + 1;
    }

    /** Runs one stage. */
    @Override
    public boolean iterate() {
        stageSize = Math.min(settledSize + 1 + settledSize / GROWTH, (settledSize + tooLarge + 1) / 2);
        stageSize = Math.min(stageSize, tooLarge - 1);
        supportSize = settledSize;
        System.arraycopy(settledSupport, 0, support, 0, supportSize);
        misfit = settledMisfit;
        problem.residual(problem.observations, settled, residual);
        boolean improving = true;
        while (improving) {
            improving = swapAngles();
        }
        if (supportSize == stageSize && weakest > threshold()) {
            settledSize = supportSize;
            settledMisfit = misfit;
            System.arraycopy(support, 0, settledSupport, 0, supportSize);
            fit.fit(support, supportSize);
            fit.write(support, supportSize, settled);
        } else {
            tooLarge = stageSize;
        }
        return settledSize + 1 < tooLarge;
    }

    @Override
    public void estimate(Matrix angles) {
        angles.copyFrom(settled);
    }

    private double threshold() {
        int spare = Math.max(problem.rows - stageSize, 1);
        double level = Math.max(misfit / ((double) spare * problem.columns), NoiseFloor.MIN_VARIANCE);
        // With few subcarriers to average over, noise alone lifts some angles far above the mean.
        double chance = Math.max(THRESHOLD, StrictMath.log(problem.antennas) / Math.sqrt(problem.columns));
        return chance * level * problem.rows / (problem.sampling() * spare);
    }

    /** Returns whether the residual fell. If not, the support stays as it was. */
    private boolean swapAngles() {
        int count = listCandidates();
        fit.fit(candidates, count);
        ranking.rank(fit.strength, count, stageSize);
        int kept = 0;
        for (int i = 0; i < stageSize; i++) {
            proposal[i] = candidates[ranking.best[i]];
            kept += ranking.best[i] < supportSize ? 1 : 0;
        }
        if (kept == stageSize) {
            return false;
        }
        fit.fit(proposal, stageSize);
        fit.write(proposal, stageSize, trial);
        problem.residual(problem.observations, trial, residual);
        double proposed = residual.energy(0, problem.rows);
        if (!(proposed < misfit)) {
            return false;
        }
        misfit = proposed;
        supportSize = stageSize;
        System.arraycopy(proposal, 0, support, 0, stageSize);
        weakest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < stageSize; i++) {
            weakest = Math.min(weakest, fit.strength[i]);
        }
        return true;
    }

    /** Lists the support, then the angles that correlate best with the residual. Returns how many there are in all. */
    private int listCandidates() {
        problem.adjoint(residual, correlation);
        for (int angle = 0; angle < scores.length; angle++) {
            scores[angle] = correlation.energy(angle, angle + 1) * equations.inverseEnergy[angle];
        }
        for (int i = 0; i < supportSize; i++) {
            candidates[i] = support[i];
            scores[support[i]] = -1;
        }
        // More candidates than rows would leave the fit undetermined, and nearly as many would amplify the noise.
        int room = (Math.min(problem.rows, candidates.length) - supportSize) / 2;
        int added = Math.max(Math.min(stageSize, room), stageSize - supportSize);
        if (added > 0) {
            ranking.rank(scores, scores.length, added);
            System.arraycopy(ranking.best, 0, candidates, supportSize, added);
        }
        return supportSize + added;
    }
}
