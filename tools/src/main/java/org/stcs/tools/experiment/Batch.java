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
 * A few trials of one scenario. Every scheme gets the same ones, as consecutive blocks of one link.
 *
 * @param link is not told the scenario's noise variance
 * @param channels of each trial's last block
 * @param observations of all blocks
 */
record Batch(Scenario scenario, Link link, int first, List<float[]> channels, List<float[]> observations) {
    /** An error this many times that of least squares and of a zero estimate together means divergence. */
    private static final double DIVERGED = 2;

    static Batch draw(Scenario scenario, long seed, int first, int count) {
        Link link = link(scenario, seed, first);
        Pilots pilots = new Pilots(link);
        double deviation = Math.sqrt(scenario.noiseVariance() / 2);
        List<float[]> channels = new ArrayList<>();
        List<float[]> observations = new ArrayList<>();
        for (int trial = first; trial < first + count; trial++) {
            ChannelModel user = scenario.channels().ofTrial(link, trial);
            Random noise = Seeds.NOISE.random(seed, trial);
            for (int block = 0; block < scenario.blocks(); block++) {
                BlockChannel channel = user.next();
                float[] received = channel.observe(pilots, (long) trial * scenario.blocks() + block);
                for (int i = 0; i < received.length; i++) {
                    received[i] += (float) (deviation * noise.nextGaussian());
                }
                observations.add(received);
                if (block == scenario.blocks() - 1) {
                    channels.add(channel.truth());
                }
            }
        }
        return new Batch(scenario, link, first, channels, observations);
    }

    /** Returns the link of the batch that begins with trial {@code first}. */
    static Link link(Scenario scenario, long seed, int first) {
        Link link = withPilots(scenario, seed, first);
        return scenario.moves() ? LinkUnits.stated(link) : link;
    }

    /**
     * Permuted pilots hop, so each trial has its own. Plain DFT pilots cannot hop, so they change only from batch to
     * batch.
     */
    private static Link withPilots(Scenario scenario, long seed, int first) {
        if (scenario.channels().usersLink()) {
            // Trials have an ideal front end, so there is nothing to correct.
            return scenario.channels()
                    .link()
                    .withTrainingLength(scenario.trainingLength())
                    .withConjugateSamples(false)
                    .withSlotOffset(0);
        }
        int antennas = scenario.channels().antennas();
        int subcarriers = scenario.channels().subcarriers();
        Link seeded = Link.seeded(antennas, subcarriers, scenario.trainingLength(), Seeds.PILOTS.of(seed, first));
        return scenario.permuted()
                ? seeded.withPilotHopping(true)
                : Link.explicit(subcarriers, IntStream.range(0, antennas).toArray(), seeded.pilotRows());
    }

    /** Returns the SNR of just these channels, at the scenario's noise variance. */
    double snrDbOf(List<float[]> some) {
        return 10 * StrictMath.log10(Channels.meanPower(some) / scenario.noiseVariance());
    }

    /** Under motion the common phase means nothing, so the estimate is first turned by the one that fits best. */
    float nmse(int index, float[] estimate) {
        ChannelComparison comparison = ChannelComparison.of(estimate, channels.get(index));
        double nmse = scenario.moves() ? comparison.alignedNmse() : comparison.nmse();
        return nmse < Float.MAX_VALUE ? (float) nmse : Float.MAX_VALUE;
    }

    Trial trial(int index, float[] estimate) {
        float nmse = nmse(index, estimate);
        return new Trial(isDiverged(index, nmse), new float[] {nmse});
    }

    boolean isDiverged(int index, float nmse) {
        double keptNoise = scenario.noiseVariance() / link.pilotPower() * scenario.trainingLength() / link.antennas();
        return nmse > DIVERGED * (1 + keptNoise / Channels.power(channels.get(index)));
    }
}
