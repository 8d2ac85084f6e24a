package org.stcs.receiver;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;

/**
 * Made-up observations that take the estimator down its usual branches: cold and warm starts, low and high SNR, carrier
 * offsets, jumps in timing, faults, and a run of steady blocks.
 */
final class WarmUpBlocks {
    private static final int PATHS = 3;
    private static final int MOVING_BLOCKS = 8;
    private static final double DRIVING_KMH = 30;
    private static final double WALKING_KMH = 3;

    // For each block: which user it comes from, how far its paths have turned, the noise's standard deviation, the
    // carrier offset in cycles a block, and the delay in taps.
    private static final int[] USER = {1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 4, 4, 4};
    private static final double[] FADING = {0, 0.1, 0.2, 3, 0, 0.1, 0, 2, 0, 0.02, 0.04, 0.06, 0.08};
    private static final double[] NOISE = {0.3, 0.3, 0.3, 0.3, 0.01, 0.01, 2, 2, 0.3, 0.3, 0.3, 0.3, 0.3};
    private static final double[] OFFSET = {0, 0, 0.1, 0.1, 1.3, 1.3, 0, 0, 0, 0, 0, 0, 0};
    private static final double[] DELAY = {0, 0, 0.4, -1.3, 0, 0, 0, 0, 0, 0, 0, 0, 0};

    private WarmUpBlocks() {}

    static float[][] observations(Link link, EstimatorSettings settings) {
        float[][] usual = ofFewPaths(link);
        boolean tracks = settings.modelsMotion()
                || settings.algorithm().equals(EstimatorSettings.defaults().algorithm());
        double speedKmh = settings.modelsMotion() ? DRIVING_KMH : WALKING_KMH;
        float[][] blocks = tracks
                ? Stream.concat(Stream.of(usual), ofManyPaths(link, speedKmh, usual.length))
                        .toArray(float[][]::new)
                : usual;
        blocks = Stream.concat(Stream.of(blocks), Stream.of(withFaults(link, usual[0])))
                .toArray(float[][]::new);
        Stream.of(blocks).forEach(link.model()::conjugateIfStated);
        return blocks;
    }

    /** A subcarrier of NaN, an impulse and a step in gain, so that a radio's first fault finds its repair compiled. */
    private static float[] withFaults(Link link, float[] clean) {
        float[] samples = clean.clone();
        for (int at = 0; at < samples.length; at++) {
            int slot = at / (2 * link.slotSize());
            float gain = slot == link.trainingLength() / 4 ? 30 : slot > link.trainingLength() / 2 ? 3 : 1;
            samples[at] = at / 2 % link.subcarriers() == 1 ? Float.NaN : gain * samples[at];
        }
        return samples;
    }

    /** A moving user with many paths, and last a block of noise alone, which leaves all to the diffuse part. */
    private static Stream<float[]> ofManyPaths(Link link, double speedKmh, int firstBlock) {
        Pilots pilots = new Pilots(link);
        Random random = new Random(0);
        ChannelModel user = ChannelModels.URBAN_MACRO
                .moving(link.withSlotRateHz(14_000), speedKmh)
                .create(random);
        double deviation = NOISE[0] * Math.sqrt(link.pilotPower());
        return IntStream.rangeClosed(0, MOVING_BLOCKS).mapToObj(block -> {
            float[] samples = user.next().observe(pilots, firstBlock + block);
            for (int at = 0; at < samples.length; at++) {
                samples[at] = (float) ((block < MOVING_BLOCKS ? samples[at] : 0) + deviation * random.nextGaussian());
            }
            return samples;
        });
    }

    private static float[][] ofFewPaths(Link link) {
        Pilots pilots = new Pilots(link);
        Random noise = new Random(0);
        double amplitude = Math.sqrt(link.pilotPower());
        float[][] blocks = new float[USER.length][];
        for (int block = 0; block < blocks.length; block++) {
            float[] samples = pilots.observe(block, channel(link, new Random(USER[block]), FADING[block]));
            for (int i = 0; i < samples.length / 2; i++) {
                int slot = i / link.slotSize();
                double cycles = OFFSET[block] * slot / link.trainingLength()
                        - DELAY[block] * (i % link.subcarriers()) / link.subcarriers();
                turn(samples, i, cycles);
                samples[2 * i] += (float) (amplitude * NOISE[block] * noise.nextGaussian());
                samples[2 * i + 1] += (float) (amplitude * NOISE[block] * noise.nextGaussian());
            }
            blocks[block] = samples;
        }
        return blocks;
    }

    /** Plane waves, through the link's antennas. */
    private static float[] channel(Link link, Random user, double fading) {
        float[] channel = new float[2 * link.slotSize() * link.antennas()];
        int[] positions = link.subcarrierPositions();
        int spacing = link.model().subcarriers().usualSpacing();
        float[] gains = link.calibration().orElse(null);
        for (int path = 0; path < PATHS; path++) {
            double perAntenna = user.nextDouble(2 * Math.PI);
            double perSubcarrier = -user.nextDouble(Math.PI / 4) / spacing;
            for (int i = 0; i < channel.length / 2; i++) {
                int subcarrier = positions[i / link.antennas() % positions.length];
                int antenna = i % link.antennas();
                double phase = perAntenna * antenna + perSubcarrier * subcarrier + fading * path;
                phase += gains == null ? 0 : Math.atan2(gains[2 * antenna + 1], gains[2 * antenna]);
                channel[2 * i] += (float) Math.cos(phase);
                channel[2 * i + 1] += (float) Math.sin(phase);
            }
        }
        return channel;
    }

    private static void turn(float[] samples, int i, double cycles) {
        double cos = Math.cos(2 * Math.PI * cycles);
        double sin = Math.sin(2 * Math.PI * cycles);
        float re = samples[2 * i];
        samples[2 * i] = (float) (re * cos - samples[2 * i + 1] * sin);
        samples[2 * i + 1] = (float) (re * sin + samples[2 * i + 1] * cos);
    }
}
