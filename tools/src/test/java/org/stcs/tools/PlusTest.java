package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.channel.BlockChannel;
import org.stcs.estimator.channel.ChannelModel;
import org.stcs.estimator.channel.ChannelModels;

/** STCS-plus, prediction and trust, on this project's own simulated channels. */
class PlusTest {
    private static final Link PAPER = Link.seeded(256, 32, 103, 1);
    private static final EstimatorSettings DS = EstimatorSettings.defaults();
    private static final EstimatorSettings PLUS = DS.withAlgorithm("stcs-plus");

    @TempDir
    Path folder;

    private record Score(double nmseDb, double predictedDb, double worstDb, List<Boolean> warm) {}

    private static List<float[]> draw(ChannelModel.Factory model, int blocks, long seed) {
        return Stream.generate(model.create(new Random(seed))::next)
                .map(BlockChannel::truth)
                .limit(blocks)
                .toList();
    }

    private static List<float[]> series(Link link, String model, double speedKmh, int blocks, long seed) {
        return draw(ChannelModels.named(model).frozen(link, speedKmh), blocks, seed);
    }

    private static double energy(float[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(at -> (double) values[at] * values[at])
                .sum();
    }

    private static Score score(
            Link link, EstimatorSettings settings, List<float[]> channels, double snrDb, int from, int ahead) {
        double power = channels.stream().mapToDouble(PlusTest::energy).average().orElseThrow()
                / link.antennas()
                / link.subcarriers();
        double deviation = Math.sqrt(power / Math.pow(10, snrDb / 10) / 2);
        ChannelEstimator estimator = new ChannelEstimator(link, settings);
        Estimate estimate = new Estimate(link);
        Pilots pilots = new Pilots(link);
        Random noise = new Random(7);
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        double predicted = 0;
        List<Boolean> warm = new ArrayList<>();
        for (int block = 0; block + ahead < channels.size(); block++) {
            float[] heard = pilots.observe(block, channels.get(block));
            for (int at = 0; at < heard.length; at++) {
                heard[at] += (float) (deviation * noise.nextGaussian());
            }
            estimator.estimate(block, heard, estimate);
            assertThat(estimate.predictedNmseDb()).isFinite().isNotPositive();
            warm.add(estimate.warmStarted());
            if (block >= from) {
                float[] truth = channels.get(block + ahead);
                errors.accept(IntStream.range(0, truth.length)
                                .mapToDouble(at -> Math.pow((double) estimate.channel()[at] - truth[at], 2))
                                .sum()
                        / energy(truth));
                predicted += Math.pow(10, estimate.predictedNmseDb() / 10);
            }
        }
        return new Score(
                10 * Math.log10(errors.getAverage()),
                10 * Math.log10(predicted / errors.getCount()),
                10 * Math.log10(errors.getMax()),
                warm);
    }

    private static double gainDb(Link link, List<float[]> channels, double snrDb, int from) {
        Score plus = score(link, PLUS, channels, snrDb, from, 0);
        double gain = score(link, DS, channels, snrDb, from, 0).nmseDb() - plus.nmseDb();
        System.out.printf(
                "stcs-plus %.2f dB, predicted %.2f, %.2f better than stcs-ds%n",
                plus.nmseDb(), plus.predictedDb(), gain);
        return gain;
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"scm-urban-micro, 10, 2", "cdl-a, 20, 2", "cdl-b, 10, 1", "cdl-e, 10, 1", "multipath, 20, 2"})
    void beatsStcsDsOnIndependentDrops(String model, int snrDb, double leastGainDb) {
        assertThat(gainDb(PAPER, draw(ChannelModels.named(model).drops(PAPER), 8, 501), snrDb, 0))
                .isGreaterThan(leastGainDb);
    }

    @Tag("slow")
    @Test
    void goesOnGainingAtAHighSnr() {
        List<float[]> channels = draw(ChannelModels.URBAN_MACRO.drops(PAPER), 8, 509);
        assertThat(score(PAPER, PLUS, channels, 40, 0, 0).nmseDb())
                .isLessThan(score(PAPER, PLUS, channels, 20, 0, 0).nmseDb() - 5);
    }

    @Test
    void losesLittleWhereTheChannelIsOnTheGrid() {
        assertThat(gainDb(PAPER, draw(ChannelModels.MARKOV.drops(PAPER), 8, 502), 10, 0))
                .isGreaterThan(-2);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"3, 6", "30, 4"})
    void tracksWithHoppingAndNeedsHalfThePilots(double speedKmh, double leastGainDb) {
        List<float[]> channels = series(PAPER, "scm-suburban-macro", speedKmh, 32, 503);
        Link hopping = PAPER.withPilotHopping(true);
        double full = score(hopping, DS, channels, 10, 20, 0).nmseDb();
        Score tracked = score(hopping, PLUS, channels, 10, 20, 0);
        assertThat(tracked.nmseDb()).isLessThan(full - leastGainDb).isCloseTo(tracked.predictedDb(), within(2.0));
        assertThat(score(Link.seeded(256, 32, 51, 1).withPilotHopping(true), PLUS, channels, 10, 20, 0)
                        .nmseDb())
                .isLessThan(full);
        assertThat(score(PAPER, PLUS, channels, 10, 20, 0).nmseDb())
                .isLessThan(score(PAPER, PLUS.withWarmStart(false), channels, 10, 20, 0)
                        .nmseDb());
    }

    @Test
    void noticesANewChannelAtOnce() {
        List<float[]> channels = Stream.of(504, 505)
                .flatMap(seed -> series(PAPER, "scm-urban-macro", 3, 8, seed).stream())
                .toList();
        Link link = PAPER.withPilotHopping(true);
        Score score = score(link, PLUS, channels, 10, 8, 0);
        assertThat(score.warm().subList(4, 10)).containsExactly(true, true, true, true, false, true);
        assertThat(score.worstDb())
                .isLessThan(score(link, DS, channels, 10, 8, 0).nmseDb() - 2);
    }

    @net.jqwik.api.Tag("slow")
    @Property(tries = 30, seed = "1")
    void neverDivergesAtAnySizeSnrOrGain(@ForAll long seed) {
        Random random = new Random(seed);
        int antennas = new int[] {8, 24, 37, 64, 128}[random.nextInt(5)];
        int subcarriers = new int[] {1, 2, 5, 16, 33, 130}[random.nextInt(6)];
        Link link = Link.seeded(antennas, subcarriers, (int) Math.ceil(antennas * random.nextDouble(0.05, 1.0)), 1)
                .withPilotHopping(random.nextBoolean());
        float gain = (float) Math.pow(10, random.nextInt(-20, 21));
        List<float[]> channels = series(link, "multipath", 10, 5, seed);
        channels.forEach(channel -> IntStream.range(0, channel.length).forEach(at -> channel[at] *= gain));
        int snrDb = random.nextInt(-10, 41);
        assertThat(score(link, PLUS.withScalarKernel(random.nextInt(4) == 0), channels, snrDb, 0, 0)
                        .nmseDb())
                .isLessThan(Math.max(score(link, DS, channels, snrDb, 0, 0).nmseDb() + 1.5, -25));
    }

    @Test
    void theScalarTwinAgrees() {
        List<float[]> channels = series(PAPER, "multipath", 3, 4, 506);
        assertThat(score(PAPER, PLUS.withScalarKernel(true), channels, 10, 0, 0).nmseDb())
                .isCloseTo(score(PAPER, PLUS, channels, 10, 0, 0).nmseDb(), within(0.1));
    }

    @Test
    void usesAPlanarArraysShapeAndItsCalibration() {
        Random random = new Random(507);
        float[] gains = new float[512];
        for (int at = 0; at < gains.length; at += 2) {
            double phase = random.nextDouble(2 * Math.PI);
            gains[at] = (float) Math.cos(phase);
            gains[at + 1] = (float) Math.sin(phase);
        }
        float[] channel = new float[2 * 32 * 256];
        for (int path = 0; path < 4; path++) {
            double[] turns = random.doubles(3, 0, 2 * Math.PI).toArray();
            for (int at = 0; at < channel.length; at += 2) {
                int antenna = at / 2 % 256;
                double phase = turns[0] * (antenna / 16)
                        + turns[1] * (antenna % 16)
                        + turns[2] / 4 * (at / 512)
                        + Math.atan2(gains[2 * antenna + 1], gains[2 * antenna]);
                channel[at] += (float) Math.cos(phase);
                channel[at + 1] += (float) Math.sin(phase);
            }
        }
        assertThat(gainDb(PAPER.withArray(16, 16).withCalibration(gains), List.of(channel), 10, 0))
                .isGreaterThan(3);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"stcs-plus, 3, 5", "stcs-ds, 3, 2", "stcs-plus, 30, 0"})
    void predictionBeatsHoldingAndKnowsItsError(String algorithm, double speedKmh, double leastGainDb) {
        List<float[]> channels = series(PAPER, "scm-urban-macro", speedKmh, 44, 508);
        EstimatorSettings settings = DS.withAlgorithm(algorithm);
        Score predicted = score(PAPER, settings.withHorizon(4), channels, 10, 20, 4);
        assertThat(predicted.nmseDb())
                .isLessThan(score(PAPER, settings, channels, 10, 20, 4).nmseDb() - leastGainDb)
                .isCloseTo(predicted.predictedDb(), within(2.5));
    }

    private JsonNode replay(String simulation, Object... options) throws IOException {
        Run.stcs("simulate", folder.resolve("t.npy"), "--frozen", "--blocks", 3, List.of(simulation.split(" ")))
                .succeeded();
        return Run.stcs(
                        "replay",
                        folder.resolve("t.npy"),
                        "--link",
                        folder.resolve("t.link.json"),
                        "--json",
                        List.of(options))
                .json();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"--snr -15, low_snr", "--training-length 16, too_few_pilots", "--snr 10, null"})
    void theSummaryNamesALikelyCause(String simulation, String cause) throws IOException {
        assertThat(replay(simulation).get("likely_cause").asText()).isEqualTo(cause);
    }

    @Test
    void aWrongSeedIsNamedWithTheRightOne() throws IOException {
        replay("--pilot-seed 42");
        Run run = Run.stcs(
                "replay", folder.resolve("t.npy"), "--link", Run.CAPTURES.resolve("markov.link.json"), "--json");
        assertThat(run.json().get("likely_cause").asText()).isEqualTo("wrong_pilot_seed");
        assertThat(run.err()).contains("3 blocks flagged", "fit pilot_seed 42");
    }

    @Test
    void aPredictionIsScoredAgainstTheBlockThatItIsFor() throws IOException {
        JsonNode summary = replay("--speed-kmh 60", "--horizon", 2, "--truth", folder.resolve("t.truth.npy"));
        assertThat(summary.get("scored_blocks").asInt()).isEqualTo(1);
        assertThat(summary.get("nmse_db").asDouble()).isGreaterThan(-3);
    }
}
