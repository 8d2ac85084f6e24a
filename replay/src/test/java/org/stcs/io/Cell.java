package org.stcs.io;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.receiver.Publication;
import org.stcs.replay.Traces;

/** Simulated users on a small link, each with one plane wave at 30 dB. */
final class Cell {
    static final Link LINK = Link.seeded(32, 8, 16, 1);
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    /** The scalar kernels need the shortest warm-up. */
    static final EstimatorSettings SCALAR = EstimatorSettings.defaults().withScalarKernel(true);

    private Cell() {}

    /** A copy of what a consumer was given, which compares by its bits. */
    record Row(long stream, long block, FloatBuffer values) {
        static Row of(Publication publication) {
            return new Row(
                    publication.stream(),
                    publication.estimate().block(),
                    FloatBuffer.wrap(publication.estimate().channel().clone()));
        }

        double nmse() {
            float[] truth = channel((int) stream);
            double error = 0;
            for (int at = 0; at < truth.length; at++) {
                error += Math.pow(values.get(at) - truth[at], 2);
            }
            return 2 * error / truth.length;
        }
    }

    static float[] channel(int stream) {
        float[] channel = new float[2 * LINK.subcarriers() * LINK.antennas()];
        for (int at = 0; at < channel.length / 2; at++) {
            double phase = 2 * Math.PI * (3 + 7 * stream) * (at % LINK.antennas()) / LINK.antennas();
            channel[2 * at] = (float) Math.cos(phase);
            channel[2 * at + 1] = (float) Math.sin(phase);
        }
        return channel;
    }

    static float[] observations(int stream, int block) {
        float[] observations = new Pilots(LINK).observe(block, channel(stream));
        Random random = new Random(1000L * stream + block);
        for (int at = 0; at < observations.length; at++) {
            observations[at] += (float) (Math.sqrt(0.0005) * random.nextGaussian());
        }
        return observations;
    }

    static float[] trace(int blocks) {
        FloatBuffer all = FloatBuffer.allocate(blocks * 2 * LINK.trainingLength() * LINK.subcarriers());
        for (int block = 0; block < blocks; block++) {
            all.put(observations(0, block));
        }
        return all.array();
    }

    static Path save(float[] trace, Path file) throws IOException {
        String shape = "(" + trace.length / 2 / LINK.trainingLength() / LINK.subcarriers() + ", "
                + LINK.trainingLength() + ", " + LINK.subcarriers() + ")";
        return Files.write(file, Traces.npy(1, "<c8", false, shape, Traces.float32(trace)));
    }

    static Path saveLink(Path file) throws IOException {
        return Files.writeString(file, "antennas: 32\nsubcarriers: 8\ntraining_length: 16\npilot_seed: 1\n");
    }
}
