package org.stcs.estimator.paths;

import java.util.List;
import java.util.stream.IntStream;
import org.stcs.estimator.operator.AntennaPilots;
import org.stcs.estimator.quality.CrossCheck;
import org.stcs.estimator.quality.HeldOutResidual;
import org.stcs.estimator.quality.Split;
import org.stcs.estimator.solver.Algorithm;
import org.stcs.estimator.solver.Need;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Solver;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Variant;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.turbo.TurboAlgorithms;

/**
 * STCS-plus. STCS-DS gives a rough channel; a model of paths, started from it or carried over from the last block, gives
 * a finer one. Both leave a few slots out. Those decide whether the carried model still holds, how far to lean on
 * STCS-DS, and what error to report, and are then taken in.
 */
public final class PlusSolver implements Solver {
    public static final Algorithm ALGORITHM = new Algorithm(
            "stcs-plus",
            40,
            List.of(
                    Need.DFT_PILOTS,
                    Need.COMMON_PILOTS,
                    Need.ONE_POLARISATION,
                    Need.ONE_RECEIVE_ANTENNA,
                    Need.EIGHT_ANTENNAS),
            PlusSolver::new);

    /** Finding delays costs the square of a band's width, so a wide link is cut into bands of at most this. */
    private static final int MAX_BAND = 128;

    /** A model must beat a fresh one this often in a row before no fresh one is tried. */
    private static final int WINS_TO_SETTLE = 2;

    /** The carried state is in the units of the block that started it, which must stay near enough to these. */
    private static final double MAX_POWER_CHANGE = 100;

    private static final int ROUGH_ITERATIONS = 20;

    private final int subcarriers;
    private final Split split;
    private final AntennaPilots pilots;
    private final Fallback fallback;
    private final Band[] bands;
    private final HeldOutResidual heldOut;
    private final Solver roughOnFitted;
    private final Solver roughOnAll;
    private final Outcome roughOutcome = new Outcome();
    private final ErrorEvidence evidence = new ErrorEvidence();
    private final float[] rough;
    private final double[] roughMisfit;
    private double[] misfit;
    private double[] freshMisfit;
    private PathModel model;
    private PathModel freshModel;
    private boolean hasState;
    private int wins;
    private double unitPower = 1;

    private PlusSolver(Setup setup) {
        subcarriers = setup.subcarriers();
        int trainingLength = setup.trainingLength();
        split = new Split(trainingLength);
        pilots = new AntennaPilots(setup.kernels(), setup.link());
        Beamspace space = new Beamspace(setup, pilots);
        int count = (subcarriers - 1) / MAX_BAND + 1;
        bands = IntStream.range(0, count)
                .mapToObj(band -> {
                    int first = band * subcarriers / count;
                    return new Band(
                            setup.kernels(),
                            first,
                            (band + 1) * subcarriers / count - first,
                            subcarriers,
                            trainingLength);
                })
                .toArray(Band[]::new);
        model = new PathModel(setup, bands, space);
        freshModel = new PathModel(setup, bands, space);
        heldOut = new HeldOutResidual(setup, pilots);
        roughOnFitted = newRough(setup);
        roughOnAll =
                CrossCheck.isNeeded(setup) ? new CrossCheck(setup, newRough(setup), newRough(setup)) : newRough(setup);
        fallback = new Fallback(roughOnAll);
        rough = new float[model.channel.length];
        roughMisfit = heldOut.newMisfit();
        misfit = heldOut.newMisfit();
        freshMisfit = heldOut.newMisfit();
    }

    private static Solver newRough(Setup setup) {
        return TurboAlgorithms.newGuide(
                setup.withLimits(ROUGH_ITERATIONS, setup.tolerance(), Variant.USUAL), Structure.DELAY);
    }

    @Override
    public void solve(Training training, float[] channel, Outcome outcome) {
        split.load(training, 0);
        if (split.heldOut() == 0) {
            // Nothing could say whether the paths were right.
            roughOnAll.solve(training, channel, outcome);
            return;
        }
        hasState &= Math.abs(Math.log(training.power / unitPower)) < Math.log(MAX_POWER_CHANGE);
        unitPower = hasState ? unitPower : training.power;
        double gain = 1 / Math.sqrt(unitPower);
        boolean hopped = pilots.select(training.block, split.slots, split.rows);
        for (Band band : bands) {
            band.load(training.observations, split, gain);
        }
        roughOnFitted.solve(split.fitted, rough, roughOutcome);
        heldOut.measure(rough, split, gain, roughMisfit);
        outcome.warm = fit(hopped, gain);

        model.finish(split, hopped, gain, channel);
        outcome.iterations = model.steps();
        outcome.noiseVariance = model.noise() * unitPower;
        double error = evidence.correction() * model.error() * unitPower;
        outcome.predictedNmse = error / Math.max(training.power - outcome.noiseVariance, error);
        fallback.compare(misfit, roughMisfit, model.noise() * split.heldOut() * subcarriers, outcome.warm);
        fallback.apply(training, split.heldOut(), channel, rough, outcome);
        hasState = true;
    }

    /** Leaves the better of the carried model and a fresh one in place, and returns whether that is the carried one. */
    private boolean fit(boolean hopped, double gain) {
        double roughNoise = roughOutcome.noiseVariance / unitPower;
        if (hasState) {
            model.resume(split, hopped, gain, roughNoise);
            heldOut.measure(model.channel, split, gain, misfit);
            model.measure(split, evidence);
            if (wins >= WINS_TO_SETTLE && !evidence.isAlarming() && !isClearlyWorse(misfit, roughMisfit)) {
                return true;
            }
        }
        freshModel.start(split, rough, gain, roughNoise);
        heldOut.measure(freshModel.channel, split, gain, freshMisfit);
        if (hasState && !isClearlyWorse(misfit, freshMisfit)) {
            wins = Math.min(wins + 1, WINS_TO_SETTLE);
            return true;
        }
        PathModel beaten = model;
        model = freshModel;
        freshModel = beaten;
        double[] beatenMisfit = misfit;
        misfit = freshMisfit;
        freshMisfit = beatenMisfit;
        model.measure(split, evidence);
        wins = 0;

        return false;
    }

    /** By more than a standard error of the difference, which the noise makes. */
    private boolean isClearlyWorse(double[] first, double[] second) {
        double firstEnergy = HeldOutResidual.dot(first, first);
        double secondEnergy = HeldOutResidual.dot(second, second);
        double apart = firstEnergy + secondEnergy - 2 * HeldOutResidual.dot(first, second);
        return !(firstEnergy - secondEnergy <= Math.sqrt(2 * Math.max(apart, 0) * model.noise()));
    }

    @Override
    public void learn() {
        model.learn();
    }

    @Override
    public void forget() {
        hasState = false;
        roughOnFitted.forget();
        roughOnAll.forget();
    }

    @Override
    public void restart() {
        hasState = false;
        roughOnFitted.restart();
        roughOnAll.restart();
    }
}
