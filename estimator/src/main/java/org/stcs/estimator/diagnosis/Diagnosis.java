package org.stcs.estimator.diagnosis;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Cause.Kind;
import org.stcs.estimator.front.Peakiness;
import org.stcs.estimator.front.SlotSelector;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.SeededPilots;
import org.stcs.estimator.operator.Coverage;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.solver.Variant;

/**
 * Keeps the newest block whose estimate was poor, which costs the hot path one copy, and works out afterwards why it was.
 * The clue is whether {@code A^H y} has peaks over the angles: with the right pilots and a calibrated array it has, even
 * where they are too many or too faint to resolve.
 */
public final class Diagnosis {
    /** The first subcarriers of the first receive antenna are a narrower link of their own, and this many tell enough. */
    private static final int MAX_SUBCARRIERS = 128;

    private static final int SMALL_SEEDS = 128;
    private static final int NEARBY_SEEDS = 4;
    private static final int[] FAVOURITE_SEEDS = {1234, 12_345};
    private static final double LOW_SNR = 1.5;
    private static final double FEW_PILOTS_SHARE = 0.3;
    private static final double GOOD_NMSE = 0.25;
    /** In units of {@code 2 / sqrt N}, which is the scatter of one Gaussian column's excess kurtosis. */
    private static final double CLEAR_PEAKS = 0.7;
    /** The scalar kernels, because the JIT compiler may not have reached the vector ones. */
    private static final EstimatorSettings SETTINGS = EstimatorSettings.defaults()
            .withScalarKernel(true)
            .withOffsetCorrection(false)
            .withVariant(Variant.USUAL.withRating(false));

    private final LinkModel whole;
    private final int subcarriers;
    private final float[] observations;
    private final boolean[] received;
    private long block = -1;
    private double carrierOffset;

    public Diagnosis(Link link) {
        whole = link.model();
        subcarriers = Math.min(link.subcarriers(), MAX_SUBCARRIERS);
        observations = new float[2 * link.trainingLength() * subcarriers];
        received = new boolean[link.trainingLength()];
    }

    /** {@code slots} is complex, shape (M, R, P). It allocates nothing. */
    public void keep(long number, float[] slots, boolean[] arrived, double offset) {
        block = number;
        carrierOffset = offset;
        for (int slot = 0; slot < received.length; slot++) {
            received[slot] = arrived[slot];
            System.arraycopy(slots, 2 * whole.slotSize() * slot, observations, 2 * subcarriers * slot, 2 * subcarriers);
        }
    }

    /** Empty if no block was kept, or if STCS-DS makes a good estimate of it. It takes a fraction of a second, and is not for the hot path. */
    public Optional<Cause> cause() {
        if (block < 0) {
            return Optional.empty();
        }
        LinkModel link = whole.narrowedTo(subcarriers);
        SlotSelector selector = new SlotSelector(Kernels.scalar(), link);
        if (!selector.load(block, observations, received, new org.stcs.estimator.solver.Faults())) {
            return cause(Kind.LOW_SNR, "the slots hold no signal");
        }
        double blind = link.hasDftPilots()
                ? 0
                : Coverage.of(link, link.table().patternOf(block)).blindShare();
        if (blind > GOOD_NMSE) {
            return cause(
                    Kind.TOO_FEW_PILOTS,
                    "these pilots miss " + Math.round(100 * blind)
                            + "% of the directions, or cannot tell them from others");
        }
        Estimate own = solve(link);
        Training kept = selector.training;
        return nmse(own) < GOOD_NMSE
                ? Optional.empty()
                : otherSeed(link, kept, nmse(own)).or(() -> fromStructure(link, kept, own.noiseVariance()));
    }

    private Optional<Cause> fromStructure(LinkModel link, Training kept, double noise) {
        double share = (double) kept.rows / link.antennas();
        // With few subcarriers there are no empty taps, and a dense channel passes for noise. The same holds for few
        // pilots that differ by subcarrier.
        boolean knowsNoise = subcarriers >= 8 && !(link.pilots().differsBySubcarrier() && share < FEW_PILOTS_SHARE / 2);
        if (kept.power - noise < LOW_SNR * noise && knowsNoise) {
            return cause(Kind.LOW_SNR, "the signal is hardly above the noise");
        }
        boolean hasPeaks = peakiness(link, kept, carrierOffset) > CLEAR_PEAKS * 2 / Math.sqrt(link.antennas());
        if (share < (hasPeaks ? FEW_PILOTS_SHARE : FEW_PILOTS_SHARE / 2) || 4 * kept.rows < 3 * link.trainingLength()) {
            return cause(Kind.TOO_FEW_PILOTS, kept.rows + " slots a block are too few pilots for this channel");
        }
        return hasPeaks
                ? cause(
                        Kind.NOT_SPARSE,
                        "the channel is not sparse in angle, as indoors, and needs nearly as many slots as antennas")
                : cause(
                        Kind.ARRAY_NOT_CALIBRATED,
                        "no direction stands out, so the array is not calibrated, or else the pilots are not the link's or the channel is not sparse");
    }

    private record Candidate(SeededPilots pilots, double peakiness) {}

    /**
     * Tries the seeds that people type, for DFT-RP. The best is believed only if it gives a good estimate where the link's
     * does not.
     */
    private Optional<Cause> otherSeed(LinkModel link, Training kept, double ownNmse) {
        if (!link.hasDftPilots()) {
            return Optional.empty();
        }
        SeededPilots own = link.pilots() instanceof SeededPilots seeded
                ? seeded
                : new SeededPilots(null, link.trainingLength(), 0, false, false);
        return Stream.of(
                        LongStream.range(0, SMALL_SEEDS),
                        LongStream.rangeClosed(-NEARBY_SEEDS, NEARBY_SEEDS).map(step -> own.seed() + step),
                        IntStream.of(FAVOURITE_SEEDS).asLongStream())
                .flatMap(LongStream::boxed)
                .distinct()
                .map(own::withSeed)
                .flatMap(other -> Stream.of(other, other.withHopping(!own.hopping())))
                .map(other -> new Candidate(other, peakiness(link.with(other), kept, 0)))
                .max(Comparator.comparingDouble(Candidate::peakiness))
                .map(Candidate::pilots)
                .filter(best -> !link.pilots().equals(block == 0 ? best.withHopping(own.hopping()) : best))
                .filter(best -> nmse(solve(link.with(best))) < Math.min(GOOD_NMSE, ownNmse / 2))
                .flatMap(best -> cause(
                        Kind.WRONG_PILOT_SEED,
                        "the link has the wrong pilots; these slots fit pilot_seed "
                                + Long.toUnsignedString(best.seed())
                                + (best.hopping() == own.hopping() ? "" : " with pilot_hopping " + best.hopping())));
    }

    private static double peakiness(LinkModel link, Training kept, double offset) {
        Peakiness peakiness = new Peakiness(Setup.plain(Kernels.scalar(), link, 1, 0));
        peakiness.load(kept);
        return peakiness.at(kept, offset);
    }

    private Estimate solve(LinkModel model) {
        Link link = Link.of(model);
        Estimate estimate = new Estimate(link);
        new ChannelEstimator(link, SETTINGS).estimate(block, observations, received, estimate);
        return estimate;
    }

    private static double nmse(Estimate estimate) {
        return Math.pow(10, estimate.predictedNmseDb() / 10);
    }

    private static Optional<Cause> cause(Kind kind, String advice) {
        return Optional.of(new Cause(kind, advice));
    }
}
