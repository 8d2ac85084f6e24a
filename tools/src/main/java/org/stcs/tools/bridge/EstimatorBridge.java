package org.stcs.tools.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.diagnosis.Cause;
import org.stcs.estimator.diagnosis.Diagnosis;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.command.Keywords;

/**
 * One stream's estimator, with the diagnosis that a pipeline would keep for it. Only one thread may use it at a time.
 */
public final class EstimatorBridge {
    private final Link link;
    private final EstimatorSettings settings;
    private final ChannelEstimator estimator;
    private final Estimate estimate;
    private final Diagnosis diagnosis;
    private final boolean[] received;
    private final float[] unpacked;
    private long estimateNanos;

    /** {@code options} are those of {@code stcs replay} that choose how to estimate, as in {@code --start=cold}. */
    public EstimatorBridge(LinkBridge given, String algorithm, String[] options) throws BadInputException {
        link = given.link();
        if (link.slotOffset() != 0) {
            throw new BadInputException(
                    LinkBridge.NAME,
                    "has slot_offset, which moves slots from block to block, but an estimator takes whole blocks;"
                            + " apply it with stcs convert or stcs.read, and leave the key out");
        }
        settings = Keywords.settings(algorithm, options);
        estimator = new ChannelEstimator(link, settings);
        estimate = new Estimate(link);
        diagnosis = new Diagnosis(link, settings);
        received = new boolean[link.trainingLength()];
        Arrays.fill(received, true);
        unpacked = new float[2 * link.trainingLength() * link.slotSize()];
    }

    /** Returns the channel, in an array that the next call fills again. */
    public float[] estimate(long block, float[] observations) {
        long startNanos = System.nanoTime();
        estimator.estimate(block, observations, received, estimate);
        estimateNanos = System.nanoTime() - startNanos;
        diagnosis.record(observations, received, estimate);
        return estimate.channel();
    }

    /** Estimates in buffers that are shared with NumPy, since JPype would convert an array one value at a time. */
    public void estimateShared(long block, ByteBuffer observations, ByteBuffer channel) {
        observations.order(ByteOrder.nativeOrder()).asFloatBuffer().get(unpacked);
        channel.order(ByteOrder.nativeOrder()).asFloatBuffer().put(estimate(block, unpacked));
    }

    /** Returns the estimator's time for the last block. A benchmark subtracts it to find the cost of the call. */
    public long estimateNanos() {
        return estimateNanos;
    }

    /**
     * Returns the numbers of {@link Figures#of(Estimate)}, then the predicted NMSE of each output subcarrier, then the
     * paths.
     */
    public double[] figures() {
        double[] overall = Figures.of(estimate);
        double[] paths = Figures.of(estimate.paths());
        double[] all = Arrays.copyOf(overall, overall.length + link.outputs() + paths.length);
        for (int output = 0; output < link.outputs(); output++) {
            all[overall.length + output] = estimate.predictedNmseDb(output);
        }
        System.arraycopy(paths, 0, all, overall.length + link.outputs(), paths.length);
        return all;
    }

    /** Returns three strings for each finding: its kind, its evidence and its cure. */
    public String[] findings() {
        return currentDiagnosis().findings().stream()
                .flatMap(found -> Arrays.stream(new String[] {found.kind().label(), found.evidence(), found.cure()}))
                .toArray(String[]::new);
    }

    /** Says why blocks were unreliable and what to try, or returns an empty string. */
    public String likelyCause() {
        return currentDiagnosis().cause().map(Cause::advice).orElse("");
    }

    private Diagnosis currentDiagnosis() {
        if (diagnosis.needsStudy()) {
            diagnosis.study();
        }
        return diagnosis;
    }

    public void reset() {
        estimator.reset();
        diagnosis.clear();
    }

    public String kernel() {
        return estimator.kernel();
    }

    /** Tells whether the vector kernels were wanted, but cannot run in this JVM. */
    public boolean lacksVectors() {
        return !settings.scalarKernel() && kernel().equals("scalar");
    }
}
