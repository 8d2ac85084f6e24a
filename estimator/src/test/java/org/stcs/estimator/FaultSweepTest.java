package org.stcs.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.estimator.channel.LinkUnits;

/** Whatever is wrong with the slots, the estimate must say how far it can be trusted. */
@Tag("slow")
class FaultSweepTest {
    private static final int RUNS = Integer.getInteger("stcs.sweep.runs", 60);
    private static final int BLOCKS = 6;
    private static final List<String> MODELS = List.of("scm-urban-macro", "scm-urban-micro", "cdl-c", "cdl-d");

    record Run(String name, double nmseDb, double predictedDb, long reliable, long wrong) {}

    /** One fault or two, of any size, on a user who walks. */
    static Run run(String algorithm, int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int design = random.nextInt(3);
        Link link = LinkUnits.stated(
                design == 2
                        ? Link.designed("2-bit", 128, 32, 56, seed)
                        : Link.seeded(128, 32, 56, seed).withPilotHopping(design == 1));
        String model = MODELS.get(random.nextInt(MODELS.size()));
        int snrDb = 10 + 10 * random.nextInt(2);
        Drive drive = Drive.of(link, ChannelModels.named(model).frozen(link, 3), BLOCKS, snrDb, seed);
        StringBuilder name = new StringBuilder(seed + ": " + model + ", design " + design + ", " + snrDb + " dB");
        List<Fault> faults = Stream.generate(() -> Fault.values()[random.nextInt(Fault.values().length)])
                .limit(1 + random.nextInt(2))
                .distinct()
                .sorted(Comparator.comparingInt(
                        fault -> fault == Fault.MISALIGNED ? 0 : fault == Fault.CLIPPED ? 2 : 1))
                .toList();
        for (Fault fault : faults) {
            double size = fault.anySize(random);
            int place = random.nextInt(link.subcarriers());
            drive = fault.on(drive, size, place);
            name.append(String.format(Locale.ROOT, ", %s %.2f at %d", fault, size, place));
        }
        List<Estimate> estimates = drive.run(EstimatorSettings.defaults().withAlgorithm(algorithm));
        List<Estimate> reliable =
                estimates.stream().filter(Estimate::isReliable).toList();
        long wrong = reliable.stream()
                .mapToDouble(drive::alignedNmse)
                .filter(nmse -> nmse > 0.5)
                .count();
        return new Run(name.toString(), drive.nmseDb(estimates), Drive.predictedDb(estimates), reliable.size(), wrong);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stcs-ds", "stcs-plus"})
    void wrongEstimatesAreNotCalledReliable(String algorithm) {
        List<Run> runs =
                IntStream.range(0, RUNS).mapToObj(seed -> run(algorithm, seed)).toList();
        long reliable = runs.stream().mapToLong(Run::reliable).sum();
        long wrong = runs.stream().mapToLong(Run::wrong).sum();
        System.out.printf(
                "%s: %d of %d blocks reliable, %d of those wrong%n", algorithm, reliable, RUNS * BLOCKS, wrong);
        assertThat(reliable).isGreaterThan(RUNS * BLOCKS / 2);
        assertThat(50 * wrong).isLessThan(reliable);
        // STCS-plus is known to be too hopeful in a few runs. The troubleshooting page says in which.
        assertThat(runs)
                .filteredOn(run -> run.predictedDb() < run.nmseDb() - 3)
                .hasSizeLessThanOrEqualTo(algorithm.equals("stcs-plus") ? RUNS / 15 : RUNS / 100);
    }
}
