package org.stcs.estimator.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.stcs.estimator.Link;
import org.stcs.estimator.front.Peakiness;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.SeededPilots;
import org.stcs.estimator.solver.Training;

/**
 * Looks for the pilots that a block was really sent with: the link's own in other slots, their conjugate, or those of
 * another seed. With the right ones {@code A^H y} has peaks over the angles. The wrong candidates give the distribution
 * of that score under chance, and the best is reported only if it lies far above them.
 */
final class PilotSearch {
    private static final int SMALL_SEEDS = 128;
    private static final int NEARBY_SEEDS = 4;
    private static final int[] COMMON_SEEDS = {1234, 12_345};

    /** With pilots that change from block to block, whole blocks from one back to this many ahead are tried too. */
    private static final int MAX_BLOCKS_AHEAD = 7;

    /** Limits the samples that are processed over all shifts, to bound the search's time. */
    private static final long MAX_WORK = 1L << 23;

    /**
     * With this few slots, and pilots that differ by subcarrier, only a full estimate shows the peaks. An estimate
     * costs about {@link #COST_OF_ESTIMATE} times as much as the usual test.
     */
    private static final int SHORT_TRAINING = 24;

    private static final int COST_OF_ESTIMATE = 256;

    /** The best candidate's estimate must explain this much more of the channel's power than the median candidate's. */
    private static final double EXPLAINED = 0.4;

    private static final int MIN_TRIALS = 3;

    /**
     * The best score must lie this many standard deviations above the median, and {@link #LEAD} times as far above it
     * as the second best.
     */
    private static final double DEVIATIONS = 8;

    private static final double LEAD = 1.8;

    private record Trial(double peaks, Supplier<Finding> finding) {}

    private final Link link;
    private final Evidence evidence;
    private final boolean byEstimate;
    private final List<Trial> trials = new ArrayList<>();

    private PilotSearch(Link link, Evidence evidence) {
        this.link = link;
        this.evidence = evidence;
        byEstimate = link.pilotsPerSubcarrier() && link.trainingLength() <= SHORT_TRAINING;
    }

    static Optional<Finding> of(Link link, Evidence evidence) {
        PilotSearch search = new PilotSearch(link, evidence);
        search.tryShifts();
        search.trySeeds();
        // The conjugate of DFT-RP pilots leaves the same peaks, and the front stage tests for it.
        if (!evidence.link().hasDftPilots() || link.pilotsPerSubcarrier()) {
            search.add(
                    search.fitTo(evidence.link().withConjugatePilots()),
                    evidence.slots(),
                    () -> conjugated(link, evidence, ""));
        }
        return search.best();
    }

    /**
     * Makes the finding for conjugation, and guesses whether the samples or the pilots are conjugated. Conjugated
     * samples also mirror the delays, which then lie before the receiver's timing.
     */
    static Finding conjugated(Link link, Evidence evidence, String where) {
        // Delays are known only modulo the range, so one near half the range may as well be negative.
        double delay = evidence.meanDelay();
        boolean pilots = link.conjugatesPilots()
                || (!link.conjugatesSamples()
                        && !link.pilotsPerSubcarrier()
                        && delay * link.subcarriers() > 0.05
                        && delay < 0.4);
        String samples = "conjugate_samples: " + !link.conjugatesSamples();
        String sent = "conjugate_pilots: " + !link.conjugatesPilots();
        return new Finding(
                Finding.Kind.CONJUGATED,
                "the slots fit the conjugate of the pilots" + where + ": "
                        + (pilots
                                ? "the transmitter most likely uses X' for X.'; if instead I and Q are swapped, the cure is "
                                        + samples
                                : "I and Q are most likely swapped; if instead the transmitter uses X' for X.', the cure is "
                                        + sent),
                pilots ? sent : samples);
    }

    /** How well slots fit that link's pilots. */
    private ToDoubleFunction<Training> fitTo(LinkModel model) {
        if (byEstimate) {
            return slots -> 1 - Evidence.nmse(new Evidence(model, slots, 0).estimate(false));
        }
        Peakiness peakiness = Evidence.peakinessOn(model);
        return slots -> {
            peakiness.load(slots);
            // Remove the bias of the sample kurtosis, which is too low for a few Gaussian samples.
            return peakiness.at(slots, 0) + 2.0 / (slots.rows + 1);
        };
    }

    private void add(ToDoubleFunction<Training> fit, Training slots, Supplier<Finding> finding) {
        trials.add(new Trial(fit.applyAsDouble(slots), finding));
    }

    private void tryShifts() {
        int length = link.trainingLength();
        ToDoubleFunction<Training> fit = fitTo(evidence.link());
        long affordable = Math.max(
                (byEstimate ? MAX_WORK / COST_OF_ESTIMATE : MAX_WORK) / evidence.slots().observations.length / length,
                1);
        int blocks = (int) Math.min(Math.min(evidence.link().pilotPatterns(), MAX_BLOCKS_AHEAD + 2), affordable);
        int first = blocks > 2 && evidence.link().pilotPatterns() > blocks ? -length : 0;
        for (int shift = first; shift < first + blocks * length; shift++) {
            Training shifted = shifted(shift);
            long offset = link.slotOffset() + shift;
            String count =
                    Math.abs(shift) + (Math.abs(shift) == 1 ? " slot " : " slots ") + (shift > 0 ? "later" : "earlier");
            if (shift != 0 && shifted.rows > 0 && shifted.block >= 0 && shifted.power > 0) {
                add(
                        fit,
                        shifted,
                        () -> new Finding(
                                Finding.Kind.MISALIGNED,
                                "the slots are out of step with the blocks: they fit the pilots of " + count,
                                "slot_offset: " + offset));
            }
        }
    }

    /** Returns the slots, shifted. They then span two blocks, and only the larger part is kept. */
    private Training shifted(int shift) {
        Training kept = evidence.slots();
        int length = link.trainingLength();
        int width = kept.observations.length / length;
        int blocksAhead = Math.floorDiv(shift + length / 2, length);
        Training shifted = new Training(length);
        shifted.observations = new float[kept.observations.length];
        shifted.block = kept.block + blocksAhead;
        shifted.power = kept.power;
        for (int row = 0; row < kept.rows; row++) {
            int slot = kept.slots[row] + shift - blocksAhead * length;
            if (slot >= 0 && slot < length) {
                System.arraycopy(kept.observations, kept.slots[row] * width, shifted.observations, slot * width, width);
                shifted.slots[shifted.rows++] = slot;
            }
        }
        return shifted;
    }

    /** Tries the DFT-RP seeds that people commonly choose, and those near the link's own. */
    private void trySeeds() {
        LinkModel model = evidence.link();
        if (!model.hasDftPilots()) {
            return;
        }
        SeededPilots own = model.pilots() instanceof SeededPilots seeded
                ? seeded
                : new SeededPilots(null, model.trainingLength(), 0, false, false);
        // In block 0, hopping changes nothing.
        boolean bothWays = evidence.slots().block > 0;
        Stream.of(
                        LongStream.range(0, SMALL_SEEDS),
                        LongStream.rangeClosed(-NEARBY_SEEDS, NEARBY_SEEDS).map(step -> own.seed() + step),
                        IntStream.of(COMMON_SEEDS).asLongStream())
                .flatMap(LongStream::boxed)
                .distinct()
                .map(own::withSeed)
                .flatMap(other -> bothWays ? Stream.of(other, other.withHopping(!own.hopping())) : Stream.of(other))
                .filter(other -> !other.equals(model.pilots()))
                .limit(byEstimate ? NEARBY_SEEDS : Long.MAX_VALUE)
                .forEach(other -> add(fitTo(model.with(other)), evidence.slots(), () -> wrongSeed(own, other)));
    }

    private static Finding wrongSeed(SeededPilots own, SeededPilots right) {
        String seed = Long.toUnsignedString(right.seed());
        boolean hops = right.hopping() != own.hopping();
        return new Finding(
                Finding.Kind.WRONG_PILOTS,
                "the link has the wrong pilots; these slots fit pilot_seed " + seed
                        + (hops ? " with pilot_hopping " + right.hopping() : ""),
                "pilot_seed: " + seed + (hops ? ", pilot_hopping: " + right.hopping() : ""));
    }

    private Optional<Finding> best() {
        if (trials.size() < MIN_TRIALS) {
            return Optional.empty();
        }
        trials.sort(Comparator.comparingDouble(Trial::peaks).reversed());
        double median = trials.get(trials.size() / 2).peaks();
        // A sixth of Gaussian values lie more than one deviation above their median.
        double deviation = Math.max(
                trials.get(Math.max(trials.size() / 6, 1)).peaks() - median,
                byEstimate ? EXPLAINED / DEVIATIONS : 0.1 / Math.sqrt(link.antennas()));
        double own = fitTo(evidence.link()).applyAsDouble(evidence.slots());
        double lead = trials.get(0).peaks() - median;
        if (!(lead > DEVIATIONS * deviation
                && lead > LEAD * (Math.max(trials.get(1).peaks(), own) - median))) {
            return Optional.empty();
        }
        Finding finding = trials.get(0).finding().get();
        String chance = String.format(
                Locale.ROOT, " (%.0f deviations above %d other guesses)", lead / deviation, trials.size() - 1);
        return Optional.of(
                finding.kind() == Finding.Kind.CONJUGATED
                        ? finding
                        : new Finding(finding.kind(), finding.evidence() + chance, finding.cure()));
    }
}
