package org.stcs.estimator.diagnosis;

import java.util.Optional;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Cause.Kind;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.operator.Coverage;
import org.stcs.estimator.solver.Training;

/**
 * Why one block's estimate was poor: a fault that can be named, or else a cause in the channel or the link. Both are
 * empty if STCS-DS makes a good estimate of it. The main clue is whether {@code A^H y} has peaks over the angles. With
 * the right pilots and a calibrated array it does, even if the paths are too many or too weak to resolve.
 */
record PoorBlock(Optional<Finding> finding, Optional<Cause> cause) {
    static final PoorBlock UNEXPLAINED = new PoorBlock(Optional.empty(), Optional.empty());

    private static final double LOW_SNR = 1.5;
    private static final double FEW_PILOTS_SHARE = 0.3;
    private static final double GOOD_NMSE = 0.25;

    /**
     * Empirical thresholds on {@link Evidence#peaks}: the first suggests peaks, and the second confirms that the pilots
     * are right.
     */
    private static final double SOME_PEAKS = 0.7;

    private static final double CLEAR_PEAKS = 3;

    /** Analyses a block, which takes up to a second or two. */
    static PoorBlock explain(Link link, KeptBlock kept) {
        return Evidence.of(kept)
                .map(evidence -> explain(link, evidence))
                .orElse(because(Kind.LOW_SNR, "the slots hold no signal"));
    }

    private static PoorBlock explain(Link link, Evidence evidence) {
        LinkModel model = evidence.link();
        double blind = model.hasDftPilots()
                ? 0
                : Coverage.of(model, model.table().patternOf(evidence.slots().block))
                        .blindShare();
        if (blind > GOOD_NMSE) {
            return because(
                    Kind.TOO_FEW_PILOTS,
                    "these pilots miss " + Math.round(100 * blind)
                            + "% of the directions, or cannot tell them from others");
        }
        Estimate own = evidence.estimate(true);
        if (Evidence.nmse(own) < GOOD_NMSE) {
            return UNEXPLAINED;
        }
        double peaks = evidence.peaks();
        Optional<Finding> fault = peaks > CLEAR_PEAKS
                ? Optional.empty()
                : PilotSearch.of(link, evidence).or(() -> SlotPhases.of(evidence));
        return fault.isPresent()
                ? new PoorBlock(fault, fault.flatMap(Cause::of))
                : fromStructure(model, evidence.slots(), own.noiseVariance(), peaks > SOME_PEAKS);
    }

    private static PoorBlock fromStructure(LinkModel link, Training kept, double noise, boolean hasPeaks) {
        double share = (double) kept.rows / link.antennas();
        // With few subcarriers there are no empty taps, and a dense channel passes for noise. The same holds for few
        // pilots that differ by subcarrier.
        boolean common = !link.pilots().differsBySubcarrier();
        boolean knowsNoise = link.subcarriers().count() >= 8 && (common || hasPeaks);
        if (kept.power - noise < LOW_SNR * noise && knowsNoise) {
            return because(Kind.LOW_SNR, "the signal is hardly above the noise");
        }
        if ((common && share < (hasPeaks ? FEW_PILOTS_SHARE : FEW_PILOTS_SHARE / 2))
                || 4 * kept.rows < 3 * link.trainingLength()) {
            return because(Kind.TOO_FEW_PILOTS, kept.rows + " slots a block are too few pilots for this channel");
        }
        return hasPeaks
                ? because(
                        Kind.NOT_SPARSE,
                        "the channel is not sparse in angle, as indoors, and needs nearly as many slots as antennas")
                : because(
                        Kind.UNKNOWN,
                        "unknown, since no direction stands out; check that the transmitter sends the pilots of stcs pilots,"
                                + " give the array's calibration, or try more slots");
    }

    private static PoorBlock because(Kind kind, String advice) {
        return new PoorBlock(Optional.empty(), Optional.of(new Cause(kind, advice)));
    }
}
