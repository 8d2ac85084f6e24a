package org.stcs.tools.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.BlockChannel;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.LinkUnits;
import org.stcs.tools.report.ChannelComparison;

/**
 * A few trials of a scene, which every contender is given alike. The trials follow each other in the link's blocks.
 *
 * @param link is not told the scene's noise variance
 * @param channels of each trial's last block
 * @param observations of all blocks
 */
record Batch(Scene scene, Link link, int first, List<float[]> channels, List<float[]> observations) {
    /** An error this many times that of least squares and of a zero estimate together means divergence. */
    private static final double DIVERGED = 2;

    static Batch draw(Scene scene, long seed, int first, int count) {
        Link link = link(scene, seed, first);
        Pilots pilots = new Pilots(link);
        double deviation = Math.sqrt(scene.noiseVariance() / 2);
        List<float[]> channels = new ArrayList<>();
        List<float[]> observations = new ArrayList<>();
        for (int trial = first; trial < first + count; trial++) {
            ChannelModel user = scene.channels().ofTrial(link, trial);
            Random noise = Seeds.NOISE.random(seed, trial);
            for (int block = 0; block < scene.blocks(); block++) {
                BlockChannel channel = user.next();
                float[] heard = channel.observe(pilots, (long) trial * scene.blocks() + block);
                for (int i = 0; i < heard.length; i++) {
                    heard[i] += (float) (deviation * noise.nextGaussian());
                }
                observations.add(heard);
                if (block == scene.blocks() - 1) {
                    channels.add(channel.truth());
                }
            }
        }
        return new Batch(scene, link, first, channels, observations);
    }

    /** That of the batch that begins with trial {@code first}. */
    static Link link(Scene scene, long seed, int first) {
        Link link = withPilots(scene, seed, first);
        return scene.moves() ? LinkUnits.stated(link) : link;
    }

    /** Permuted pilots hop, so each trial has its own. Plain ones cannot, so each batch has. */
    private static Link withPilots(Scene scene, long seed, int first) {
        if (scene.channels().usersLink()) {
            // Trials have an ideal front end, so there is nothing to correct.
            return scene.channels()
                    .link()
                    .withTrainingLength(scene.trainingLength())
                    .withConjugateSamples(false)
                    .withSlotOffset(0);
        }
        int antennas = scene.channels().antennas();
        int subcarriers = scene.channels().subcarriers();
        Link seeded = Link.seeded(antennas, subcarriers, scene.trainingLength(), Seeds.PILOTS.of(seed, first));
        return scene.permuted()
                ? seeded.withPilotHopping(true)
                : Link.explicit(subcarriers, IntStream.range(0, antennas).toArray(), seeded.pilotRows());
    }

    /** The scene's noise, under the mean power of just these channels. */
    double snrDbOf(List<float[]> some) {
        return 10 * StrictMath.log10(Channels.meanPower(some) / scene.noiseVariance());
    }

    /** Under motion the common phase means nothing, so the estimate is first turned by the one that fits best. */
    float nmse(int index, float[] estimate) {
        ChannelComparison comparison = ChannelComparison.of(estimate, channels.get(index));
        double nmse = scene.moves() ? comparison.alignedNmse() : comparison.nmse();
        return nmse < Float.MAX_VALUE ? (float) nmse : Float.MAX_VALUE;
    }

    Trial trial(int index, float[] estimate) {
        float nmse = nmse(index, estimate);
        return new Trial(isDiverged(index, nmse), new float[] {nmse});
    }

    boolean isDiverged(int index, float nmse) {
        double keptNoise = scene.noiseVariance() / link.pilotPower() * scene.trainingLength() / link.antennas();
        return nmse > DIVERGED * (1 + keptNoise / Channels.power(channels.get(index)));
    }
}
