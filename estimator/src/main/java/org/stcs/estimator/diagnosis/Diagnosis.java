package org.stcs.estimator.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;

/**
 * What is wrong with one stream. The estimator's thread calls {@link #record}, which counts and now and then copies a block, and
 * never waits or allocates. The costly work is done by whichever other thread asks.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
public final class Diagnosis {
    /** While estimates are good, one block in this many is copied for analysis. */
    private static final int GOOD_BLOCK_PERIOD = 256;

    /**
     * These findings stand even if the pilots do not match. A block that is joined from two others can imitate any
     * other fault.
     */
    private static final Set<Finding.Kind> NEVER_MIMICKED = Set.of(Finding.Kind.BAD_SUBCARRIER, Finding.Kind.CLIPPED);

    private final Link link;
    private final boolean modelsMotion;
    private final FaultTally tally;
    private final KeptBlock kept;
    private volatile long unreliable;
    private volatile long streams;

    // The stream and the block counts at the last call of study(), and its results.
    private long studiedStream = -1;
    private long studiedBlocks;
    private long studiedUnreliable;
    private Optional<Finding> byteOrder = Optional.empty();
    private Optional<Finding> order = Optional.empty();
    private Optional<Evidence> conjugated = Optional.empty();
    private PoorBlock poor = PoorBlock.UNEXPLAINED;

    public Diagnosis(Link link, EstimatorSettings settings) {
        this.link = link;
        modelsMotion = settings.modelsMotion();
        tally = new FaultTally(link);
        kept = new KeptBlock(link.model());
    }

    /** Resets the diagnosis for another stream. */
    public void clear() {
        tally.clear();
        unreliable = 0;
        streams++;
    }

    /** Takes a block and its estimate. The observations are complex, shape (M, R, P). */
    public void record(float[] observations, boolean[] received, Estimate estimate) {
        boolean poorNow = !estimate.isReliable();
        int rows = 0;
        for (boolean arrived : received) {
            rows += arrived ? 1 : 0;
        }
        // A stream's first and last blocks often lack slots, and would be diagnosed as too few pilots, so prefer full
        // ones.
        boolean asFull = 4 * rows >= 3 * kept.rows;
        boolean due = poorNow
                ? asFull || !kept.poor
                : !kept.poor && (tally.blocks % GOOD_BLOCK_PERIOD == 0 || rows > kept.rows);
        if (tally.blocks == 0 || due) {
            kept.keep(estimate.block(), observations, received, estimate.carrierOffset(), poorNow);
        }
        tally.add(estimate.details());
        unreliable += poorNow ? 1 : 0;
    }

    /**
     * Whether {@link #study} should run: the stream is new, a newer good block has been copied, or the number of
     * unreliable blocks has more than doubled.
     */
    public synchronized boolean needsStudy() {
        return tally.blocks > 0
                && (studiedStream != streams
                        || unreliable > 2 * studiedUnreliable
                        || (unreliable == 0 && tally.blocks > studiedBlocks + GOOD_BLOCK_PERIOD));
    }

    /** Whether a study would take up to a second or two, and not a few milliseconds. */
    public boolean isCostly() {
        return unreliable > 0;
    }

    public synchronized void study() {
        order = studiedStream == streams ? order : Optional.empty();
        studiedStream = streams;
        studiedBlocks = tally.blocks;
        studiedUnreliable = unreliable;
        KeptBlock block = kept.copy();
        byteOrder = ByteOrder.of(block);
        order = order.or(() -> SubcarrierOrder.of(block, tally.badPositions(0)));
        conjugated = tally.conjugated > 0 ? Evidence.of(block) : Optional.empty();
        boolean named = byteOrder.isPresent() || conjugated.isPresent();
        poor = block.poor && !named ? PoorBlock.explain(link, block) : PoorBlock.UNEXPLAINED;
    }

    /**
     * The findings from the counts and the last study. A fault that spoils every estimate suppresses the lesser faults
     * that it could imitate.
     */
    public synchronized List<Finding> findings() {
        boolean studied = studiedStream == streams;
        if (studied && byteOrder.isPresent()) {
            return List.of(byteOrder.get());
        }
        List<Finding> findings = new ArrayList<>();
        if (studied) {
            poor.finding().ifPresent(findings::add);
            conjugated
                    .map(evidence -> PilotSearch.conjugated(link, evidence, tally.in(tally.conjugated)))
                    .ifPresent(findings::add);
        }
        boolean rightPilots = findings.isEmpty();
        order.filter(found -> studied).ifPresent(findings::add);
        tally.ofSamples().stream()
                .filter(found -> rightPilots || NEVER_MIMICKED.contains(found.kind()))
                .forEach(findings::add);
        if (rightPilots) {
            findings.addAll(tally.givenTheRightPilots(modelsMotion));
        }
        return findings;
    }

    /** Why blocks were unreliable, as of the last study. Empty if none was, or if the algorithm or the horizon is to blame. */
    public synchronized Optional<Cause> cause() {
        if (unreliable == 0 || studiedStream != streams) {
            return Optional.empty();
        }
        boolean moving = tally.showsMotion() && 2 * tally.movingBlocks() > unreliable;
        return findings().stream()
                .flatMap(finding -> Cause.of(finding).stream())
                .findFirst()
                .or(() -> moving ? Optional.of(new Cause(Cause.Kind.MOTION, "motion within a block")) : poor.cause());
    }
}
