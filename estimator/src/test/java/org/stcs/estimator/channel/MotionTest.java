package org.stcs.estimator.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;

/** Channels that move within a block, against the sum of plane waves written out, and against Clarke's model. */
class MotionTest {
    private static final List<Cluster> CLUSTERS = List.of(
            new Cluster(0, 0.5, 8, List.of(new Ray(1, 0.3, 0.2, 0.1, 1, 0), new Ray(0.5, 2, -0.7, 0.4, -0.6, 0.8))),
            new Cluster(0.83e-6, 0.7, 8, List.of(new Ray(0.8, -1, 0.5, -0.3, -1, 0))));

    static Stream<Link> links() {
        float[] matrix = new float[2 * 2 * 90 * 3 * 4];
        Random random = new Random(1);
        for (int at = 0; at < matrix.length; at++) {
            matrix[at] = (float) (random.nextGaussian() / 3);
        }
        return Stream.of(
                Link.seeded(128, 3, 103, 1).withPilotHopping(true),
                Link.seeded(12, 3, 1, 1),
                Link.seeded(12, 3, 9, 1).withArray(3, 4).withPilotsPerSubcarrier(true),
                Link.designed("2-bit", 1, 3, 20, 1).withBlockPeriod(33).withSlotRateHz(2000),
                Link.ofMatrix(4, 3, 90, 2, matrix)
                        .withSubcarrierPositions(new int[] {5, -9, 0})
                        .withOutputSubcarriers(new int[] {1, 5, -20, 2})
                        .withSubcarrierSpacingHz(30e3));
    }

    /** The slowest takes one node, and the fastest goes slot by slot. */
    @ParameterizedTest
    @MethodSource("links")
    void everySlotSeesThePlaneWavesOfItsOwnMoment(Link given) {
        Link link = LinkUnits.stated(given);
        Pilots pilots = new Pilots(link);
        int slots = link.trainingLength();
        for (double speedKmh : new double[] {0, 3, 30, 300, 1000}) {
            BlockChannel block = new MovingBlock(
                    given, new RayChannel(given, CLUSTERS, speedKmh, false, new Random(1)), speedKmh, 3);
            int start = 3 * link.blockPeriod().orElseThrow();
            float[] expected = new float[2 * slots * 3];
            for (int slot = 0; slot < slots; slot++) {
                for (int subcarrier = 0; subcarrier < 3; subcarrier++) {
                    float[] x = pilots.symbol(3, slot, subcarrier);
                    float[] h = planeWaves(link, speedKmh, start + slot, link.subcarrierPositions()[subcarrier]);
                    for (int at = 0; at < x.length; at += 2) {
                        expected[2 * (3 * slot + subcarrier)] += x[at] * h[at] - x[at + 1] * h[at + 1];
                        expected[2 * (3 * slot + subcarrier) + 1] += x[at] * h[at + 1] + x[at + 1] * h[at];
                    }
                }
            }
            assertThat(block.observe(pilots, 3)).containsExactly(expected, within(5e-6f));
            assertThat(block.truth())
                    .containsExactly(
                            planeWaves(link, speedKmh, start + slots - 1, link.outputSubcarriers()), within(1e-6f));
        }
    }

    private static float[] planeWaves(Link link, double speedKmh, int slot, int... positions) {
        double seconds = slot / link.slotRateHz().orElseThrow();
        double dopplerHz = speedKmh / 3.6 * 2e9 / 299_792_458;
        float[] channel = new float[2 * positions.length * link.antennas()];
        for (int at = 0; at < channel.length / 2; at++) {
            double hertz =
                    positions[at / link.antennas()] * link.subcarrierSpacingHz().orElseThrow();
            int row = at % link.antennas() / link.arrayColumns();
            int column = at % link.arrayColumns();
            for (Cluster cluster : CLUSTERS) {
                for (Ray ray : cluster.rays()) {
                    double phase = ray.phase()
                            + 2 * Math.PI * (dopplerHz * ray.alongTravel() * seconds - cluster.delaySeconds() * hertz)
                            + Math.PI * (column * ray.alongArray() + row * ray.upward());
                    channel[2 * at] += (float) (cluster.gain() * Math.sqrt(ray.power()) * Math.cos(phase));
                    channel[2 * at + 1] += (float) (cluster.gain() * Math.sqrt(ray.power()) * Math.sin(phase));
                }
            }
        }
        return channel;
    }

    /** At 30 km/h, {@code J0(2 pi doppler t)} is 0.371 after 70 slots and -0.083 after 103. */
    @ParameterizedTest
    @CsvSource({"8, 0.371", "103, -0.083"})
    void blocksAreSeventySlotsApartUnlessTheyAreLonger(int trainingLength, double expected) {
        ChannelModel.Factory users =
                ChannelModels.named("multipath").moving(Link.designed("1-bit", 8, 1, trainingLength, 1), 30);
        Random random = new Random(1);
        double power = 0;
        double correlation = 0;
        for (int drop = 0; drop < 3000; drop++) {
            ChannelModel user = users.create(random);
            float[] first = user.next().truth();
            float[] second = user.next().truth();
            for (int i = 0; i < first.length; i++) {
                power += first[i] * first[i];
                correlation += first[i] * second[i];
            }
        }
        assertThat(correlation / power).isCloseTo(expected, within(0.04));
    }

    @Test
    void aFrozenBlockIsTheMovingOneAtItsFirstSlot() {
        Link link = Link.seeded(16, 4, 1, 1).withBlockPeriod(200).withSlotRateHz(28_000);
        ChannelModel frozen = ChannelModels.URBAN_MACRO.frozen(link, 30).create(new Random(1));
        ChannelModel moving = ChannelModels.URBAN_MACRO.moving(link, 30).create(new Random(1));
        for (int block = 0; block < 3; block++) {
            assertThat(frozen.next().truth()).containsExactly(moving.next().truth(), within(1e-6f));
        }
    }

    @Test
    void theStatedLinkKeepsWhatWasGivenAndFillsInTheRest() {
        Link paper = Link.seeded(256, 32, 103, 1);
        assertThat(LinkUnits.stated(paper))
                .isEqualTo(paper.withBlockPeriod(103).withSlotRateHz(14_000).withSubcarrierSpacingHz(240e3));
        Link comb = Link.seeded(8, 4, 2, 1).withSubcarrierPositions(new int[] {-32, 0, 16, 80});
        assertThat(LinkUnits.stated(comb))
                .isEqualTo(comb.withBlockPeriod(70).withSlotRateHz(14_000).withSubcarrierSpacingHz(60e3));
        Link given = paper.withBlockPeriod(280).withSlotRateHz(28_000).withSubcarrierSpacingHz(360e3);
        assertThat(LinkUnits.stated(given)).isEqualTo(given);
    }
}
