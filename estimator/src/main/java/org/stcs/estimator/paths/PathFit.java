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
    final ResidualSums sums;
    final GainSolver gains;
    final AntennasFirst byAntenna;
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

    /** The same with the slots that are awaited. */
    double allSamples;

    private final double knownNoise;

    /** What the leading slots contribute to the energy that the gains minimise. */
    private double leadingEnergy;

    PathFit(Setup setup, int capacity) {
        receivers = setup.receivers();
        polarisations = setup.link().array().polarisations();
        knownNoise = setup.variant().knownNoise()
                ? setup.statedNoise()
                        * setup.subcarriers()
                        / setup.link().subcarriers().count()
                : Double.POSITIVE_INFINITY;
        axes = setup.share(Axes.class, () -> new Axes(setup.link()));
        paths = new PathList(capacity, receivers);
        BeamPatterns patterns =
                setup.share(BeamPatterns.class, () -> new BeamPatterns(setup.kernels(), setup.link(), capacity));
        responses = setup.share(Responses.class, () -> new Responses(setup, axes, patterns, capacity));
        residual = setup.share(Residual.class, () -> new Residual(setup, responses, capacity));
        sums = setup.share(ResidualSums.class, () -> new ResidualSums(setup, responses, residual));
        gains = setup.share(GainSolver.class, () -> new GainSolver(setup, responses, residual, capacity));
        byAntenna = setup.share(AntennasFirst.class, () -> new AntennasFirst(setup, axes, patterns.pilots, residual));
        BackProjection projection = responses.common
                ? setup.share(DelaysFirst.class, () -> new DelaysFirst(setup, axes, patterns.pilots, residual))
                : byAntenna;
        spectrum = setup.share(ResidualSpectrum.class, () -> new ResidualSpectrum(setup, axes, patterns, projection));
        doppler = new DopplerSpread(axes);
        pilots = setup.share(PilotTraits.class, () -> new PilotTraits(setup, axes, responses, residual, spectrum));
        remainder = new Remainder(setup, pilots.leakage, spectrum.delays);
    }

    void load(Training training) {
        responses.select(training, training.awaited);
        samples = (double) training.samples / receivers;
        allSamples = samples + (double) training.awaited * axes.subcarriers.length;
        residual.load(training, 1 / Math.sqrt(unit));
        residual.reset();
    }

    /** Makes the responses those of the paths as they are, and the residual that of their priors. */
    void subtractPriors() {
        paths.sortByDelay();
        responses.update(paths);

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

    /**
     * Takes the place of {@link #solveGains} while slots are awaited, and does all that can be done before they come.
     *
     * @param expectedPower of the residual, which stands in for it until then
     */
    void solveLeading(double expectedPower) {
        leadingEnergy = residual.energy - gains.solve(paths);
        residual.energy = expectedPower * samples * receivers;
        residual.predictAwaited(paths);
    }

    /** Makes anew what {@link #solveLeading} left in the workspace, after another stream has used that. */
    void restoreLeading(Training whole, int awaited) {
        responses.select(whole, awaited);
        responses.update(paths);
        gains.factor(paths);
        residual.predictAwaited(paths);
    }

    /** Makes the gains those of the whole block. Of the residual, only the energy is then known. */
    void complete(Training whole) {
        double late = residual.takeAwaited(whole, 1 / Math.sqrt(unit));
        // At a very high SNR, rounding can take more away than there was.
        residual.energy = Math.max(leadingEnergy + late - gains.addAwaited(paths), 0);
        residual.observedEnergy = whole.power * whole.samples / unit;
        samples = allSamples;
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
