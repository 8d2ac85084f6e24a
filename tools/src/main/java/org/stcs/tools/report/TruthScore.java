package org.stcs.tools.report;

import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalLong;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;

/** The NMSE of estimates against true channels: {@code |estimate - H|^2 / |H|^2} for each block, then the mean, in dB. */
public final class TruthScore implements Closeable {
    private final ChannelFile truth;
    private final long firstBlock;
    private final long surplusBlocks;
    private final float[] channel;
    private double nmseSum;
    private long scoredBlocks;
    private long zeroBlocks;
    private long blocksBeyond;

    private TruthScore(ChannelFile truth, Link link, long firstBlock, long surplusBlocks) {
        this.truth = truth;
        this.firstBlock = firstBlock;
        this.surplusBlocks = surplusBlocks;
        channel = new float[2 * link.subcarriers() * link.antennas()];
    }

    /**
     * Row {@code b} of the file is the truth of block {@code b}: in every stream, or, if the file has users, in the stream of that number.
     *
     * @param slotSpan that of the capture, if it is known, to refuse a file that is too short
     * @param firstBlock earlier blocks are not scored
     */
    public static TruthScore open(ChannelFile truth, Link link, OptionalLong slotSpan, long firstBlock)
            throws IOException {
        long needed = slotSpan.isPresent() ? slotSpan.getAsLong() / link.trainingLength() : truth.blocks();
        if (truth.blocks() < needed || firstBlock >= needed) {
            truth.close();
            throw new BadInputException(
                    truth.path(),
                    firstBlock >= needed
                            ? "cannot score from block " + firstBlock + ", as there are only " + needed
                            : "holds " + truth.blocks() + " blocks, but the capture has " + needed);
        }
        return new TruthScore(truth, link, firstBlock, truth.blocks() - needed);
    }

    static boolean covers(ChannelFile truth, long stream, long block) {
        return block < truth.blocks() && (truth.users() == 1 || stream < truth.users());
    }

    public void add(long stream, Estimate estimate) throws IOException {
        if (estimate.block() < firstBlock) {
            return;
        }
        long block = estimate.block() + estimate.horizon();
        if (!covers(truth, stream, block)) {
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

    @Override
    public void close() throws IOException {
        truth.close();
    }
}
