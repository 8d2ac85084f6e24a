package org.stcs.estimator.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.estimator.link.Subcarriers;
import org.stcs.estimator.solver.Details;
import org.stcs.estimator.solver.Faults;

/**
 * Counts what the front stage found in one stream's blocks, and puts it into words. One thread adds, and allocates nothing.
 * Another may read at the same time, and then sees counts that are at most one block apart.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
final class FaultTally {
    /** Motion is counted if it causes more than this share of a block's error, which is a loss of 1.2 dB. */
    private static final double NOTABLE_MOTION = 0.25;

    private static final int MAX_LISTED = 12;

    volatile long blocks;
    long conjugated;

    private final Link link;
    private final int[] positions = new int[Faults.MAX_NAMED];
    private final long[] timesBad = new long[positions.length];
    private int named;
    private long withBadSubcarriers;
    private long withBadSlots;
    private long badSlots;
    private int lastBadSlot;
    private long gainSteps;
    private long gainStepsInNoise;
    private double lastStepDb;
    private int lastStepSlot;
    private long drifting;
    private double driftSum;
    private long withPhaseNoise;
    private double phaseVarianceSum;
    private long clipped;
    private double clippedSum;
    private long moving;

    FaultTally(Link link) {
        this.link = link;
    }

    void clear() {
        blocks = 0;
        conjugated = 0;
        named = 0;
        withBadSubcarriers = 0;
        withBadSlots = 0;
        badSlots = 0;
        gainSteps = 0;
        gainStepsInNoise = 0;
        drifting = 0;
        driftSum = 0;
        withPhaseNoise = 0;
        phaseVarianceSum = 0;
        clipped = 0;
        clippedSum = 0;
        moving = 0;
    }

    void add(Details details) {
        Faults faults = details.faults;
        for (int index = 0; index < Math.min(faults.badSubcarriers, positions.length); index++) {
            count(faults.badPositions[index]);
        }
        withBadSubcarriers += Integer.signum(faults.badSubcarriers);
        withBadSlots += Integer.signum(faults.badSlots);
        badSlots += faults.badSlots;
        lastBadSlot = faults.badSlots > 0 ? faults.lastBadSlot : lastBadSlot;
        if (faults.gainStepDb != 0) {
            gainSteps++;
            gainStepsInNoise += faults.gainStepInNoise ? 1 : 0;
            lastStepDb = faults.gainStepDb;
            lastStepSlot = faults.gainStepSlot;
        } else if (faults.phaseVariance > 0) {
            // A gain step often shifts the phase too, so phase noise is counted only without one.
            withPhaseNoise++;
            phaseVarianceSum += faults.phaseVariance;
        }
        drifting += faults.delayDrift != 0 ? 1 : 0;
        driftSum += faults.delayDrift;
        clipped += details.clippedShare > 0 ? 1 : 0;
        clippedSum += details.clippedShare;
        conjugated += faults.conjugated ? 1 : 0;
        moving += details.motionShare > NOTABLE_MOTION ? 1 : 0;
        blocks++;
    }

    private void count(int position) {
        int index = 0;
        while (index < named && positions[index] != position) {
            index++;
        }
        if (index == named && named < positions.length) {
            positions[index] = position;
            timesBad[index] = 0;
            named++;
        }
        if (index < named) {
            timesBad[index]++;
        }
    }

    /** The positions that were bad in at least that share of all blocks, in rising order. */
    int[] badPositions(double share) {
        return IntStream.range(0, named)
                .filter(index -> timesBad[index] >= share * blocks)
                .map(index -> positions[index])
                .sorted()
                .toArray();
    }

    /** The faults that the samples show by themselves, whatever the pilots are. */
    List<Finding> ofSamples() {
        List<Finding> findings = new ArrayList<>();
        if (withBadSubcarriers > 0) {
            findings.add(badSubcarriers());
        }
        if (withBadSlots > 0) {
            findings.add(new Finding(
                    Kind.BAD_SLOT,
                    "an impulse hit " + badSlots + (badSlots == 1 ? " slot" : " slots") + in(withBadSlots)
                            + ", the last at row " + lastBadSlot + "; such slots are left out",
                    ""));
        }
        if (gainStepsInNoise > 0) {
            findings.add(gainStep("with the noise, as a receiver's gain control does"));
        }
        if (isFrequent(drifting)) {
            findings.add(sampleClock());
        }
        if (clipped > 0) {
            findings.add(new Finding(
                    Kind.CLIPPED,
                    format("%.1f%% of the values are clipped", 100 * clippedSum / clipped) + in(clipped)
                            + ", which cannot be repaired; lower the receiver's gain",
                    ""));
        }
        return findings;
    }

    /**
     * The faults that a misaligned block or the wrong pilots would imitate. They are valid only if the pilots are
     * right.
     */
    List<Finding> givenTheRightPilots(boolean modelsMotion) {
        List<Finding> findings = new ArrayList<>();
        if (gainSteps > 0 && gainStepsInNoise == 0) {
            findings.add(gainStep("in the signal's power"));
        }
        if (isFrequent(withPhaseNoise)) {
            double degrees = Math.toDegrees(Math.sqrt(phaseVarianceSum / withPhaseNoise));
            findings.add(new Finding(
                    Kind.PHASE_NOISE,
                    format("the slots' common phase wanders by %.1f degrees rms", degrees) + in(withPhaseNoise)
                            + "; it is removed as far as it can be measured",
                    ""));
        }
        if (showsMotion()) {
            String shorter = "a shorter training_length";
            findings.add(new Finding(
                    Kind.MOTION,
                    "the channel moves within a block, which costs accuracy" + in(moving),
                    modelsMotion ? shorter : "--algorithm stcs-plus, or " + shorter));
        }
        return findings;
    }

    /** Whether more than a tenth of all blocks showed motion, which false alarms do not explain. */
    boolean showsMotion() {
        return 10 * moving > blocks;
    }

    long movingBlocks() {
        return moving;
    }

    /** An oscillator's fault shows in block after block. A single block among many may be a false alarm. */
    private boolean isFrequent(long count) {
        return count > 0 && (3 * count > blocks || (count >= 3 && 20 * count >= blocks));
    }

    private Finding badSubcarriers() {
        int[] bad = stated(badPositions(0));
        int[] lasting = stated(badPositions(0.5));
        String list =
                IntStream.of(bad).limit(MAX_LISTED).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        List<Integer> unused = IntStream.concat(IntStream.of(stated(link.unusedSubcarriers())), IntStream.of(lasting))
                .sorted()
                .boxed()
                .toList();
        return new Finding(
                Kind.BAD_SUBCARRIER,
                (bad.length == 1 ? "subcarrier " : "subcarriers ") + list + (bad.length > MAX_LISTED ? " and more" : "")
                        + " held a spur, an interferer, NaN or nothing" + in(withBadSubcarriers)
                        + "; such samples are left out, and the channel there is estimated from the others",
                lasting.length == 0 ? "" : "unused_subcarriers: " + unused);
    }

    /** Converts positions to those of the link file, since a wire format may have renumbered the pilots. */
    private int[] stated(int[] sorted) {
        Subcarriers subcarriers = link.model().subcarriers();
        int[] all = subcarriers.positions();
        return IntStream.range(0, all.length)
                .filter(rank -> Arrays.binarySearch(sorted, all[subcarriers.indexOfRank(rank)]) >= 0)
                .map(subcarriers::statedPosition)
                .toArray();
    }

    private Finding gainStep(String how) {
        return new Finding(
                Kind.GAIN_STEP,
                "the gain steps within a block" + in(gainSteps) + ", " + how
                        + format("; the last step, of %+.1f dB at row %d, was taken out", lastStepDb, lastStepSlot),
                "");
    }

    private Finding sampleClock() {
        double drift = driftSum / drifting;
        double taps = drift
                * link.model().subcarriers().gridSize()
                * link.model().subcarriers().step()
                * link.trainingLength();
        String ppm = link.slotRateHz().isPresent() && link.subcarrierSpacingHz().isPresent()
                ? format(
                        ", as with a sample clock that is %.1f ppm off",
                        Math.abs(1e6
                                * drift
                                * link.slotRateHz().getAsDouble()
                                / link.subcarrierSpacingHz().getAsDouble()))
                : ", as with a sample clock error";
        return new Finding(
                Kind.SAMPLE_CLOCK,
                format("all delays drift by %+.2f taps within a block", taps) + in(drifting) + ppm
                        + "; the drift is removed",
                "");
    }

    /** The total of blocks is updated last, so a reader may see another count one ahead of it. */
    String in(long count) {
        return " in " + count + " of " + Math.max(blocks, count) + " blocks";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
