package org.stcs.estimator.trust;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.stcs.estimator.impairment.Peakiness;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.link.PilotPattern;
import org.stcs.estimator.solver.Outcome;
import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;
import org.stcs.estimator.support.Structure;
import org.stcs.estimator.trust.Cause.Kind;
import org.stcs.estimator.turbo.TurboAlgorithms;

/**
 * Keeps the newest block whose estimate was poor, which costs the hot path one copy, and works out afterwards why it was.
 * The clue is whether {@code A^H y} has peaks over the angles: with the right pilots and a calibrated array it has, even
 * where they are too many or too faint to resolve.
 */
public final class Diagnosis {
    /** Neighbouring subcarriers are a narrower link of their own, and this many tell enough. */
    private static final int MAX_SUBCARRIERS = 128;

    private static final int SMALL_SEEDS = 128;
    private static final int NEARBY_SEEDS = 4;
    private static final int[] FAVOURITE_SEEDS = {1234, 12_345};
    private static final double LOW_SNR = 1.5;
    private static final double FEW_PILOTS_SHARE = 0.3;
    private static final double GOOD_NMSE = 0.25;

    /** In units of {@code 2 / sqrt N}, which is the scatter of one Gaussian column's excess kurtosis. */
    private static final double CLEAR_PEAKS = 0.7;

    private final PilotPattern pattern;
    private final OptionalLong seed;
    private final boolean hopping;
    private final int allSubcarriers;
    private final int subcarriers;
    private final Training kept;
    private double carrierOffset;

    public Diagnosis(PilotPattern pattern, OptionalLong seed, boolean hopping, int subcarriers) {
        this.pattern = pattern;
        this.seed = seed;
        this.hopping = hopping;
        allSubcarriers = subcarriers;
        this.subcarriers = Math.min(subcarriers, MAX_SUBCARRIERS);
        kept = new Training(pattern.trainingLength());
        kept.observations = new float[2 * pattern.trainingLength() * this.subcarriers];
    }

    /** {@code observations} is complex, shape (M, P). It allocates nothing. */
    public void keep(long block, float[] observations, boolean[] received, double offset) {
        kept.block = block;
        kept.rows = 0;
        carrierOffset = offset;
        for (int slot = 0; slot < received.length; slot++) {
            if (received[slot]) {
                System.arraycopy(
                        observations,
                        2 * allSubcarriers * slot,
                        kept.observations,
                        2 * subcarriers * slot,
                        2 * subcarriers);
                kept.slots[kept.rows++] = slot;
            }
        }
    }

    /** Empty if no block was kept, or if STCS-DS makes a good estimate of it. It takes a fraction of a second, and is not for the hot path. */
    public Optional<Cause> cause() {
        if (kept.rows == 0) {
            return Optional.empty();
        }
        dropUnusableSlots();
        if (!(kept.power > 1e-60)) {
            return cause(Kind.LOW_SNR, "the slots hold no signal");
        }
        Outcome own = solve(pattern);
        return own.predictedNmse < GOOD_NMSE
                ? Optional.empty()
                : otherSeed(own.predictedNmse).or(() -> fromStructure(own.noiseVariance));
    }

    private void dropUnusableSlots() {
        int rows = 0;
        double total = 0;
        for (int row = 0; row < kept.rows; row++) {
            int first = 2 * subcarriers * kept.slots[row];
            double power = IntStream.range(first, first + 2 * subcarriers)
                            .mapToDouble(at -> (double) kept.observations[at] * kept.observations[at])
                            .sum()
                    / subcarriers;
            if (power <= 1e60) {
                kept.slots[rows++] = kept.slots[row];
                total += power;
            }
        }
        kept.rows = rows;
        kept.power = total / rows;
    }

    private Optional<Cause> fromStructure(double noise) {
        double share = (double) kept.rows / pattern.antennas();
        // With few subcarriers there are no empty taps, and a dense channel passes for noise.
        if (kept.power - noise < LOW_SNR * noise && subcarriers >= 8) {
            return cause(Kind.LOW_SNR, "the signal is hardly above the noise");
        }
        boolean hasPeaks = peakiness(pattern, carrierOffset) > CLEAR_PEAKS * 2 / Math.sqrt(pattern.antennas());
        if (share < (hasPeaks ? FEW_PILOTS_SHARE : FEW_PILOTS_SHARE / 2)
                || 4 * kept.rows < 3 * pattern.trainingLength()) {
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

    private record Candidate(long seed, boolean hopping, PilotPattern pattern, double peakiness) {}

    /** Tries the seeds that people type. The best is believed only if it gives a good estimate where the link's does not. */
    private Optional<Cause> otherSeed(double ownNmse) {
        long own = seed.orElse(0);
        return Stream.of(
                        LongStream.range(0, SMALL_SEEDS),
                        LongStream.rangeClosed(-NEARBY_SEEDS, NEARBY_SEEDS).map(step -> own + step),
                        IntStream.of(FAVOURITE_SEEDS).asLongStream())
                .flatMap(LongStream::boxed)
                .distinct()
                .flatMap(other -> Stream.of(candidate(other, hopping), candidate(other, !hopping)))
                .max(Comparator.comparingDouble(Candidate::peakiness))
                .filter(best -> seed.isEmpty() || best.seed() != own || (best.hopping() != hopping && kept.block != 0))
                .filter(best -> solve(best.pattern()).predictedNmse < Math.min(GOOD_NMSE, ownNmse / 2))
                .flatMap(best -> cause(
                        Kind.WRONG_PILOT_SEED,
                        "the link has the wrong pilots; these slots fit pilot_seed "
                                + Long.toUnsignedString(best.seed())
                                + (best.hopping() == hopping ? "" : " with pilot_hopping " + best.hopping())));
    }

    private Candidate candidate(long other, boolean hops) {
        PilotPattern pilots = PilotPattern.seeded(pattern.antennas(), pattern.trainingLength(), other, hops)
                .on(pattern.array(), pattern.differsBySubcarrier());
        return new Candidate(other, hops, pilots, peakiness(pilots, 0));
    }

    // The scalar kernels, because the JIT compiler may not have reached the vector ones.
    private double peakiness(PilotPattern pilots, double offset) {
        Peakiness peakiness = new Peakiness(Kernels.scalar(), pilots.copy(), subcarriers);
        peakiness.load(kept);
        return peakiness.at(kept, offset);
    }

    private Outcome solve(PilotPattern pilots) {
        Outcome outcome = new Outcome();
        Setup setup = new Setup(Kernels.scalar(), pilots.copy(), subcarriers, Double.POSITIVE_INFINITY, 20, 0.003);
        TurboAlgorithms.newGuide(setup, pilots.differsBySubcarrier() ? Structure.FREQUENCY : Structure.DELAY)
                .solve(kept, new float[2 * subcarriers * pilots.antennas()], outcome);
        return outcome;
    }

    private static Optional<Cause> cause(Kind kind, String advice) {
        return Optional.of(new Cause(kind, advice));
    }
}
