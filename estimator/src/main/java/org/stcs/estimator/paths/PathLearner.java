package org.stcs.estimator.paths;

import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/** Learns a user's paths, in rounds. A round moves the paths, updates their powers, drops some and adds others. */
final class PathLearner {
    /** Rounds end once one gains less than this share of the error. */
    private static final double TOLERANCE = 0.15;

    /** A round that raises the residual by this factor has overshot. */
    private static final double WORSE = 1.05;

    /** With more of their power in doubt, paths do no better than STCS-DS. */
    private static final double MAX_DOUBTED = 0.2;

    /** From this many slots on, the survey sees the peaks of a sparse channel. */
    private static final int SURVEY_SLOTS = 24;

    /** From this many for each antenna on, it sees those of any channel that paths could describe. */
    private static final double SURVEY_SHARE = 0.25;

    /** In a frozen channel, a full list of more paths than this for each sample does no better than STCS-DS. */
    private static final double MAX_PATH_SHARE = 0.125;

    private static final int MAX_PROBES = 3;

    private final PathFit fit;
    private final PathList paths;
    private final Fading fading;
    private final StepEquations equations;
    private final StepLearner steps;
    private final PowerLearner powers;
    private final PathSearch search;
    private final Survey survey;
    private final Oscillators oscillators;

    /** Whether the last block's paths were dropped as false. */
    boolean dropped;

    PathLearner(
            Setup setup,
            PathFit fit,
            Fading fading,
            Continuity continuity,
            Crowding crowding,
            Oscillators oscillators) {
        this.oscillators = oscillators;
        this.fit = fit;
        this.fading = fading;
        paths = fit.paths;
        equations = setup.share(
                StepEquations.class,
                () -> new StepEquations(setup, fit.axes, fit.responses, fit.residual, paths.capacity()));
        steps = new StepLearner(setup, fit, continuity);
        powers = new PowerLearner(setup, fit.axes, paths);
        search = new PathSearch(setup, fit, crowding);
        survey = new Survey(fit, search);
    }

    /**
     * Forgets all, and fits a new user's first paths. A channel that is too dense for paths gets none.
     *
     * @param centre the Doppler shift to search around
     */
    void start(double centre) {
        fading.forget();
        steps.forget();
        // Paths at several Doppler shifts would stand in for phase noise at once, so it is first sought with one shift
        // alone.
        for (int probe = 0; probe < MAX_PROBES && oscillators.enabled; probe++) {
            clear(centre);
            fit.examineResidual();
            search.begin(true);
            search.collect(centre);
            search.add();
            fit.subtractPriors();
            fit.solveGains();
            if (!oscillators.revise(true)) {
                break;
            }
        }
        oscillators.begun = false;
        clear(centre);
        // Pilots that differ by subcarrier see enough of a dense channel for a path in each cell.
        boolean tooDense = survey.findsDenseChannel() && fit.responses.common;
        if (!tooDense && !fit.pilots.skipsBeams) {
            search.add();
        }
        fit.subtractPriors();
        fit.solveGains();
    }

    private void clear(double centre) {
        Training training = oscillators.corrected();
        fit.unit = training.power;
        fit.load(training);
        paths.clear();
        fit.doppler.start(centre);
        fit.remainder.forget();
    }

    /** Runs rounds on the present block until one gains little. Returns how often the gains were solved, with the time before. */
    int iterate(boolean newUser, int mostSolves) {
        int solves = 1;
        for (boolean more = paths.size() > 0; more && solves < mostSolves; solves++) {
            double before = fit.residualPower();
            boolean corrected = oscillators.revise(false);
            if (corrected) {
                fit.load(oscillators.corrected());
                fit.subtractPriors();
                fit.solveGains();
            }
            refine();
            paths.dropSilent();
            search.search(newUser);
            fit.subtractPriors();
            fit.solveGains();
            if (fit.residualPower() > WORSE * before) {
                steps.slowDown();
            }
            more = corrected || gainedShare() > TOLERANCE;
        }
        return solves;
    }

    /**
     * Drops the paths if they fit only by chance, as in a dense channel or under a large carrier offset. Doubtful paths are
     * kept if other pilots will test them, or if the user moves and nothing else would serve.
     */
    void dropIfFalse(Doubt doubt, SparsityTest sparsity) {
        dropped = areFalse(doubt, sparsity);
        if (dropped) {
            paths.clear();
            fit.doppler.start(0);
            fit.subtractPriors();
            fit.solveGains();
        }
    }

    boolean areFalse(Doubt doubt, SparsityTest sparsity) {
        boolean moving = fit.doppler.isMoving();
        boolean doubtful = doubt.share > MAX_DOUBTED || sparsity.speaksAgainstPaths();
        boolean worthKeeping = fit.pilots.patterns > 1 || (survey.sawPeaks && moving);
        boolean tooMany = !moving && paths.size() == paths.capacity() && paths.size() > MAX_PATH_SHARE * fit.allSamples;
        return fit.responses.common && (isUnfounded(sparsity) || tooMany || (doubtful && !worthKeeping));
    }

    /** Whether the survey should have seen the peaks of these paths, and did not. */
    private boolean isUnfounded(SparsityTest sparsity) {
        boolean unproven = sparsity.falseProbability() > 0.5
                || (fit.remainder.isOverloaded() && fit.remainder.ownShare() > SURVEY_SHARE);
        // A dense channel is surveyed again in every block, and would pass the usual test sooner or later.
        boolean sparse = dropped ? survey.sawClearPeaks : survey.sawPeaks;
        return !sparse && fit.remainder.dimensions() >= SURVEY_SLOTS && unproven;
    }

    /** If neither paths nor peaks show a channel to be sparse, nothing is known of it where the pilots did not look. */
    double leastErrorWithoutPaths() {
        return survey.sawPeaks ? 0 : 1 - fit.remainder.ownShare();
    }

    /** What the last round gained, over the error. Each degree of freedom leaves one unit of noise in the estimate. */
    double gainedShare() {
        return (steps.improvement + search.improvement) / fit.freedom();
    }

    private void refine() {
        equations.fill(paths);
        steps.move();
        fit.examineResidual();
        powers.learn(fit.samples / fit.polarisations);
    }

    /** The round after the estimate, which also makes this block one of the earlier ones. */
    void finish(double blocksApart) {
        powers.weighEvidence();
        fading.learn(paths, blocksApart);
        refine();
        powers.commit();
        steps.commit();
        fit.remainder.commit();
        paths.dropSilent();
        for (int index = 0; index < paths.size(); index++) {
            paths.get(index).age = Math.min(paths.get(index).age + 1, Integer.MAX_VALUE - 1);
        }
        search.search(false);
    }
}
