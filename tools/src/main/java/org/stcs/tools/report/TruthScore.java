package org.stcs.tools.report;

import java.io.IOException;
import java.util.OptionalLong;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.replay.file.BadInputException;

/** The NMSE of estimates against true channels: {@code |estimate - H|^2 / |H|^2} for each block, then the mean, in dB. */
public final class TruthScore {
    private final Truth truth;
    private final long surplusBlocks;
    private final float[] channel;
    private double nmseSum;
    private long scoredBlocks;
    private long zeroBlocks;
    private long blocksBeyond;

    /** {@code slotSpan} is that of the capture, if it is known, to refuse a truth that is too short. */
    public TruthScore(Truth truth, Link link, OptionalLong slotSpan) throws BadInputException {
        long needed = slotSpan.isPresent() ? slotSpan.getAsLong() / link.trainingLength() : truth.blocks();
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
        channel = new float[2 * link.subcarriers() * link.antennas()];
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
        float[] estimated = estimate.channel();
        double error = 0;
        double energy = 0;
        for (int i = 0; i < channel.length; i++) {
            double difference = (double) estimated[i] - channel[i];
            error += difference * difference;
            energy += (double) channel[i] * channel[i];
        }
        if (!Double.isFinite(energy)) {
            throw new BadInputException(truth.path(), "block " + block + " holds NaN or infinity");
        }
        if (energy == 0) {
            zeroBlocks++;
        } else {
            nmseSum += error / energy;
            scoredBlocks++;
        }
    }

    /** NaN if no block was scored. */
    double nmseDb() {
        return 10 * Math.log10(nmseSum / scoredBlocks);
    }

    long scoredBlocks() {
        return scoredBlocks;
    }

    /** Blocks whose true channel is zero, for which there is no NMSE. */
    long zeroBlocks() {
        return zeroBlocks;
    }

    /** Blocks beyond the end of the truth, or of streams that it lacks. */
    long blocksBeyond() {
        return blocksBeyond;
    }

    /** Blocks of truth beyond the end of the capture. */
    long surplusBlocks() {
        return surplusBlocks;
    }
}
