package org.stcs.estimator.paths;

import org.stcs.estimator.operator.BeamPatterns;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/** The paths of one user, fitted to one block: their gains, the residual, and what that residual holds. */
final class PathFit {
    final Axes axes;
    final PathList paths;
    final Responses responses;
    final Residual residual;
    final GainSolver gains;
    final ResidualSpectrum spectrum;
    final PilotTraits pilots;
    final Remainder remainder;
    final DopplerSpread doppler;
    final int receivers;
    final int polarisations;

    /** The power of the observations that counts as 1 here. */
    double unit = 1;

    /** The values that carried a pilot, at one receive antenna. */
    double samples;

    private final double knownNoise;

    PathFit(Setup setup, int capacity) {
        receivers = setup.receivers();
        polarisations = setup.link().array().polarisations();
        knownNoise = setup.variant().knownNoise()
                ? setup.statedNoise()
                        * setup.subcarriers()
                        / setup.link().subcarriers().count()
                : Double.POSITIVE_INFINITY;
        axes = new Axes(setup.link());
        paths = new PathList(capacity, receivers);
        BeamPatterns patterns = new BeamPatterns(setup.kernels(), setup.link());
        responses = new Responses(setup, axes, patterns, capacity);
        residual = new Residual(setup, responses, capacity);
        gains = new GainSolver(setup, responses, residual, capacity);
        spectrum = new ResidualSpectrum(setup, axes, patterns, residual);
        doppler = new DopplerSpread(axes);
        pilots = new PilotTraits(setup, axes, responses, residual, spectrum);
        remainder = new Remainder(setup, pilots.leakage, spectrum.delays);
    }

    void load(Training training) {
        responses.select(training);
        samples = (double) training.samples / receivers;
        residual.load(training, 1 / Math.sqrt(unit));
        residual.reset();
    }

    /** Makes the responses those of the paths as they are, and the residual that of their priors. */
    void subtractPriors() {
        paths.sortByDelay();
        responses.update(paths);
        residual.follow(paths);
        subtractChangedPriors();
    }

    /** The same, if only the priors have changed. */
    void subtractChangedPriors() {
        boolean carried = false;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            double excess = remainder.excessAt(path.step[Axes.DELAY]);
            path.level = remainder.quiet + excess;
            path.noise = path.level - ownShare() * excess;
            System.arraycopy(path.prior, 0, path.gain, 0, path.gain.length);
            carried |= path.age > 0;
        }
        if (carried) {
            residual.subtract(paths);
        } else {
            residual.reset();
        }
    }

    /** Follows {@link #subtractPriors}. */
    void solveGains() {
        gains.solve(paths);
        residual.subtract(paths);
    }

    /** Takes the residual's spectrum at the mean Doppler shift, and the remainder's levels from it. */
    void examineResidual() {
        spectrum.load(samples);
        spectrum.compute(doppler.mean);
        remainder.learn(paths, spectrum, knownNoise / unit);
    }

    /** {@link Remainder#ownShare}, less what the Doppler spread carries off to other shifts. */
    double ownShare() {
        double cycles = doppler.cycles();
        return remainder.ownShare() / Math.sqrt(1 + 2 * Math.PI * cycles * cycles);
    }

    /** {@code mean |residual|^2}. */
    double residualPower() {
        return residual.energy / (samples * receivers);
    }

    double observedPower() {
        return residual.observedEnergy / (samples * receivers);
    }

    /** The power that the paths have taken out of the observations. */
    double explainedPower() {
        return Math.max(observedPower() - residualPower(), 0);
    }

    /** The gains' degrees of freedom, over all receive antennas. */
    double freedom() {
        double sum = 0;
        for (int index = 0; index < paths.size(); index++) {
            sum += paths.get(index).determined();
        }
        return receivers * sum;
    }
}
