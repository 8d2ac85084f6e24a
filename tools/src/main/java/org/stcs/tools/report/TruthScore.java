package org.stcs.tools.report;

import java.io.IOException;
import java.util.OptionalLong;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.receiver.precoding.DominantDirection;
import org.stcs.replay.file.BadInputException;

/**
 * Estimates against true channels. The NMSE is {@code |estimate - H|^2 / |H|^2} for each block, then the mean, in dB. The
 * aligned NMSE first turns each block's estimate by the phase that fits best. The SGCS is the mean, over blocks and
 * subcarriers, of the squared cosine between the true and the estimated dominant transmit direction.
 */
public final class TruthScore {
    private final Truth truth;
    private final long surplusBlocks;
    private final float[] channel;
    private final ChannelComparison comparison = new ChannelComparison();
    private final DominantDirection direction;
    private final float[] trueDirections;
    private final float[] estimatedDirections;
    private final int rowFloats;
    private double nmseSum;
    private double alignedNmseSum;
    private double predictedNmseSum;
    private double squaredCosineSum;
    private long scoredSubcarriers;
    private long scoredBlocks;
    private long zeroBlocks;
    private long blocksBeyond;

    /** {@code slotSpan} is that of the capture, if it is known, to refuse a truth that is too short. */
    public TruthScore(Truth truth, Link link, OptionalLong slotSpan) throws BadInputException {
        long needed = slotSpan.isPresent()
                ? (slotSpan.getAsLong() + link.slotOffset()) / link.trainingLength()
                : truth.blocks();
        if (truth.firstBlock >= needed) {
            throw new BadInputException(
                    truth.path(), "cannot score from block " + truth.firstBlock + ", as there are only " + needed);
        }
        if (truth.blocks() < needed) {
            throw new BadInputException(
                    truth.path(), "holds " + truth.blocks() + " blocks, but the capture has " + needed);
        }
        this.truth = truth;
        surplusBlocks = truth.blocks() - needed;
        channel = new float[2 * link.channelSize()];
        direction = new DominantDirection(link);
        rowFloats = 2 * link.antennas();
        trueDirections = new float[link.outputs() * rowFloats];
        estimatedDirections = new float[trueDirections.length];
    }

    public void add(long stream, Estimate estimate) throws IOException {
        if (estimate.block() < truth.firstBlock) {
            return;
        }
        long block = estimate.block() + estimate.horizon();
        if (!truth.covers(stream, block)) {
            blocksBeyond++;
            return;
        }
        truth.read(stream, block, channel);
        comparison.compare(estimate.channel(), channel, 0, channel.length);
        if (!Double.isFinite(comparison.energy)) {
            throw new BadInputException(truth.path(), "block " + block + " holds NaN or infinity");
        }
        if (comparison.energy == 0) {
            zeroBlocks++;
        } else {
            nmseSum += comparison.nmse();
            alignedNmseSum += comparison.alignedNmse();
            predictedNmseSum += Math.pow(10, estimate.predictedNmseDb() / 10);
            scoredBlocks++;
            addDirections(estimate.channel());
        }
    }

    /** A subcarrier whose true channel is zero has no direction, and is left out. */
    private void addDirections(float[] estimated) {
        direction.combine(channel, trueDirections);
        direction.combine(estimated, estimatedDirections);
        for (int from = 0; from < trueDirections.length; from += rowFloats) {
            comparison.compare(estimatedDirections, trueDirections, from, from + rowFloats);
            if (comparison.energy > 0) {
                squaredCosineSum += comparison.squaredCosine();
                scoredSubcarriers++;
            }
        }
    }

    /** Returns NaN if no block was scored. */
    double nmseDb() {
        return 10 * Math.log10(nmseSum / scoredBlocks);
    }

    double alignedNmseDb() {
        return 10 * Math.log10(alignedNmseSum / scoredBlocks);
    }

    /** The estimator's own figure for the same blocks. */
    double predictedNmseDb() {
        return 10 * Math.log10(predictedNmseSum / scoredBlocks);
    }

    double sgcs() {
        return squaredCosineSum / scoredSubcarriers;
    }

    long scoredBlocks() {
        return scoredBlocks;
    }

    /** Counts the blocks whose true channel is zero, for which there is no NMSE. */
    long zeroBlocks() {
        return zeroBlocks;
    }

    /** Counts the blocks beyond the end of the truth, or of streams that it lacks. */
    long blocksBeyond() {
        return blocksBeyond;
    }

    /** Counts the blocks of the truth beyond the end of the capture. */
    long surplusBlocks() {
        return surplusBlocks;
    }
}
