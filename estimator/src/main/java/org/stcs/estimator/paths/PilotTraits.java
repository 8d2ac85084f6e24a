package org.stcs.estimator.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stcs.estimator.front.OffsetRemover;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.operator.Coverage;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/** What a link's pilots can tell apart. It is found once, by passing single paths from a few directions through them. */
final class PilotTraits {
    private static final int PROBES = 8;

    /** With fewer slots, and the same pilots on all subcarriers, a Doppler shift is too like another direction. */
    private static final int MIN_DOPPLER_SLOTS = 8;

    /** A delay that gives this share of a path's own level is an alias of it. */
    private static final double ALIAS_SHARE = 0.8;

    /** Random weights reach a direction with about half of all symbols, and narrow beams with far fewer. */
    private static final double BEAM_SHARE = 0.15;

    final DelayLeakage leakage;

    /** How many blocks in a row have different pilots. */
    final int patterns;

    /** Whether a Doppler shift looks unlike a change of direction. In a sweep of beams or antennas it does not. */
    final boolean seesDoppler;

    /** Whether each subcarrier has a few narrow beams of its own, so that a direction is seen on few subcarriers. */
    final boolean hasNarrowBeams;

    /** The share of a channel that lies where the pilots never look. */
    final double blindShare;

    /** Whether all subcarriers have the same narrow beams, which leave directions out. A path there shows only by sidelobes. */
    final boolean skipsBeams;

    /** The range of delays that are told apart. It is less than the subcarriers allow where each antenna has a comb of them. */
    final double delayRange;

    private final double[] profile;
    private double energy;
    private double fourthMoment;

    PilotTraits(Setup setup, Axes axes, Responses responses, Residual residual, ResidualSpectrum spectrum) {
        LinkModel link = setup.link();
        profile = new double[spectrum.delays];
        probe(setup, responses, residual, spectrum);
        int subcarriers = axes.subcarriers.length;
        double near = energy > 0 ? Math.max(profile[0] / energy, 1) : subcarriers;
        double mean = Arrays.stream(profile).average().orElseThrow() / energy;
        double far = energy > 0 && !responses.common ? (subcarriers * mean - near) / (subcarriers - 1) : 0;
        leakage = new DelayLeakage(axes, spectrum.delays, near, Math.max(0, Math.min(far, near - 0.1)));
        patterns = link.pilotPatterns();
        seesDoppler = OffsetRemover.canServe(link) && (link.trainingLength() >= MIN_DOPPLER_SLOTS || !responses.common);
        double reached = energy * energy / (PROBES * fourthMoment);
        hasNarrowBeams = !responses.common && reached < BEAM_SHARE * link.trainingLength() * subcarriers;
        blindShare = link.hasDftPilots() ? 0 : Coverage.of(link, 0).blindShare();
        skipsBeams =
                responses.common && blindShare > 0.05 && Coverage.of(link, 0).isBeamSweep();
        delayRange = responses.common ? axes.delayRange : firstAlias(axes.delayRange);
    }

    private void probe(Setup setup, Responses responses, Residual residual, ResidualSpectrum spectrum) {
        Training training = new Training(setup.trainingLength());
        training.rows = setup.trainingLength();
        Arrays.setAll(training.slots, slot -> slot);
        responses.select(training, 0);
        PathList paths = new PathList(1, setup.receivers());
        Path path = paths.add();
        float[] second = new float[setup.kernels().layout().lanes()];
        float[] fourth = new float[second.length];
        for (int probe = 0; probe < PROBES; probe++) {
            path.polarisation = probe % setup.link().array().polarisations();
            path.step[Axes.ROW] = probe * (Math.sqrt(2) - 1) % 1;
            path.step[Axes.COLUMN] = probe * (Math.sqrt(5) - 1) / 2 % 1;
            Arrays.fill(path.gain, Math.sqrt(0.5));
            responses.update(paths);

            residual.subtract(paths);
            spectrum.load(1);
            spectrum.compute(0);
            Arrays.setAll(profile, bin -> profile[bin] + spectrum.profile[bin]);
            responses.beams.tiles[0].moments(second, fourth);
            energy += residual.energy / setup.receivers();
            fourthMoment += fourth[0];
        }
    }

    private double firstAlias(double range) {
        return IntStream.range(4, (int) (0.75 * range * profile.length))
                .filter(bin -> profile[bin] > ALIAS_SHARE * profile[0])
                .filter(bin -> profile[bin] >= Math.max(profile[bin - 1], profile[bin + 1]))
                .mapToDouble(bin -> (double) bin / profile.length)
                .findFirst()
                .orElse(range);
    }
}
