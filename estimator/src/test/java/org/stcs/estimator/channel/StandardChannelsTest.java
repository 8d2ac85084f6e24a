package org.stcs.estimator.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;

class StandardChannelsTest {
    private static final Link LINK = Link.seeded(16, 4, 8, 1);

    private static <T> double spread(List<T> items, ToDoubleFunction<T> weight, ToDoubleFunction<T> value) {
        double total = 0;
        double first = 0;
        double second = 0;
        for (T item : items) {
            total += weight.applyAsDouble(item);
            first += weight.applyAsDouble(item) * value.applyAsDouble(item);
            second += weight.applyAsDouble(item) * Math.pow(value.applyAsDouble(item), 2);
        }
        return Math.sqrt(second / total - Math.pow(first / total, 2));
    }

    private static double meanDelaySpreadMicros(Function<Random, List<Cluster>> scenario) {
        Random random = new Random(1);
        return 1e6
                * Stream.generate(() -> scenario.apply(random))
                        .limit(2000)
                        .mapToDouble(drop -> spread(drop, Cluster::power, Cluster::delaySeconds))
                        .average()
                        .orElseThrow();
    }

    /** The mean total delay spreads that TR 25.996 gives for its scenarios. */
    @Test
    void theSpatialModelHasTheStandardsDelaySpreads() {
        assertThat(meanDelaySpreadMicros(SpatialChannelModel::suburbanMacro)).isCloseTo(0.17, withinPercentage(7));
        assertThat(meanDelaySpreadMicros(SpatialChannelModel::urbanMacro)).isCloseTo(0.65, withinPercentage(7));
        assertThat(meanDelaySpreadMicros(SpatialChannelModel::urbanMicro)).isCloseTo(0.251, withinPercentage(7));
    }

    /** The standard scales each table so, which checks its delays and powers. */
    @ParameterizedTest
    @EnumSource
    void aDelayLineHasUnitDelaySpread(ClusteredDelayLine model) {
        assertThat(spread(model.rows(), row -> Math.pow(10, row[1] / 10), row -> row[0]))
                .isCloseTo(1, within(model == ClusteredDelayLine.D ? 0.007 : 0.0001));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("org.stcs.estimator.channel.ChannelModels#names")
    void everyModelIsSeededAndHasUnitPower(String name) {
        ChannelModels model = ChannelModels.named(name);
        ChannelModel drops = model.drops(Link.seeded(64, 4, 8, 1)).create(new Random(1));
        double energy = 0;
        for (int drop = 0; drop < 300; drop++) {
            for (float value : drops.next().truth()) {
                energy += value * value;
            }
        }
        // The Markov channel redraws an empty support, which is common on a short array.
        assertThat(energy / (300 * 64 * 4)).isBetween(0.9, model.moves() ? 1.1 : 5);
        assertThat(model.moving(LINK, 30).create(new Random(2)).next().truth())
                .isEqualTo(model.moving(LINK, 30).create(new Random(2)).next().truth());
    }

    /** With a uniform direction of travel, blocks correlate as Clarke's {@code J0(2 pi doppler t)}. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"scm-urban-macro", "scm-urban-micro", "cdl-c"})
    void fadingFollowsTheSpeed(String name) {
        ChannelModels model = ChannelModels.named(name);
        Random random = new Random(3);
        double correlation = 0;
        double energy = 0;
        for (int drop = 0; drop < 600; drop++) {
            ChannelModel user = model.moving(LINK, 30).create(random);
            float[] first = user.next().truth();
            float[] second = user.next().truth();
            for (int i = 0; i < first.length; i++) {
                correlation += first[i] * second[i];
                energy += first[i] * first[i];
            }
        }
        assertThat(correlation / energy).isCloseTo(0.371, within(0.05));
    }

    @Test
    void aDelayLineTakesItsSpreadFromItsName() {
        Function<String, float[]> first = name -> ChannelModels.named(name)
                .drops(LINK)
                .create(new Random(1))
                .next()
                .truth();
        assertThat(first.apply("cdl-c:300")).isEqualTo(first.apply("cdl-c")).isNotEqualTo(first.apply("cdl-c:100"));
    }

    /** CDL-D's line of sight leaves at broadside, 8.5 degrees below the horizon. */
    @Test
    void aPlanarArraySeesTheZenith() {
        float[] channel = ChannelModels.named("cdl-d")
                .drops(LINK.withArray(4, 4))
                .create(new Random(1))
                .next()
                .truth();
        double re = 0;
        double im = 0;
        for (int at = 0; at < 2 * 12; at += 2) {
            re += channel[at + 8] * channel[at] + channel[at + 9] * channel[at + 1];
            im += channel[at + 9] * channel[at] - channel[at + 8] * channel[at + 1];
        }
        assertThat(Math.atan2(im, re)).isCloseTo(Math.PI * Math.cos(Math.toRadians(98.5)), within(0.05));
    }

    @Test
    void aModelFollowsTheLinkOrRefusesIt() {
        float[] gains = new float[2 * 16];
        for (int antenna = 0; antenna < 16; antenna++) {
            gains[2 * antenna + antenna % 2] = 1;
        }
        float[] ideal =
                ChannelModels.MARKOV.drops(LINK).create(new Random(1)).next().truth();
        float[] turned = ChannelModels.MARKOV
                .drops(LINK.withCalibration(gains))
                .create(new Random(1))
                .next()
                .truth();
        assertThat(turned).startsWith(ideal[0], ideal[1], -ideal[3], ideal[2]);
        assertThatThrownBy(() -> ChannelModels.MARKOV.drops(LINK.withArray(4, 4)))
                .hasMessageContaining("cdl-a");
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        assertThat(ChannelModels.named("CDL_c").label()).isEqualTo("cdl-c");
        assertThatThrownBy(() -> ChannelModels.named("cdl-f")).hasMessageContainingAll("scm-urban-micro", "'cdl-f'");
    }
}
