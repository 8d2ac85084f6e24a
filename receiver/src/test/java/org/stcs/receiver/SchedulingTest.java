package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import net.openhft.affinity.Affinity;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.jvm.Pinning;

class SchedulingTest {
    private static final Link LINK = Link.seeded(32, 4, 16, 1);
    private static final EstimatorSettings SETTINGS = EstimatorSettings.defaults()
            .withTolerance(0)
            .withWarmStart(false)
            .withOffsetCorrection(false)
            .withScalarKernel(true);
    private static final PipelineMode MODE = PipelineMode.lossless(AssemblyRules.ORDERED);

    private final float[] block = WarmUpBlocks.observations(LINK, EstimatorSettings.defaults())[0];
    private long nanos;

    /** Two blocks, on a clock that moves a microsecond each time that it is read. */
    private HotPath played(EstimatorSettings settings, long budgetNanos) {
        Scheduling scheduling = new Scheduling(Scheduling.Idle.AUTO, List.of(), budgetNanos);
        HotPath path = new HotPath(LINK, settings, MODE.withScheduling(scheduling), () -> nanos += 1000);
        for (int slot = 0; slot < 32; slot++) {
            path.offer(0, slot, 0, block, 8 * (slot % 16));
            path.doWork();
        }
        return path;
    }

    private static Estimate newest(HotPath path) {
        return new EstimateReader(LINK, path.exchanges).poll().estimate();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 2", "3000, 3, 2", "19000, 19, 2", "19001, 20, 0"})
    void aBudgetPublishesTheEstimateOfTheIterationsThatFitted(long budgetNanos, int iterations, int cutShort) {
        HotPath limited = played(SETTINGS, budgetNanos);
        HotPath counted = played(SETTINGS.withMaxIterations(iterations), Scheduling.NO_BUDGET);
        assertThat(newest(limited).iterations()).isEqualTo(iterations);
        assertThat(newest(limited).channel()).isEqualTo(newest(counted).channel());
        assertThat(limited.report().blocksCutShort()).isEqualTo(cutShort);
        assertThat(counted.report().blocksCutShort()).isZero();
    }

    private static BitSet allowedCpus() {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "the test reads /proc");
        return Affinity.getAffinity();
    }

    /** As the kernel tells it. */
    private static String ownCpus() {
        try {
            return Files.readAllLines(Path.of("/proc/thread-self/status")).stream()
                    .filter(line -> line.startsWith("Cpus_allowed_list:"))
                    .map(line -> line.split("\\s+", 2)[1])
                    .findFirst()
                    .orElseThrow();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @ParameterizedTest
    @EnumSource(Scheduling.Idle.class)
    void threadsRunWhereTheyArePinnedHoweverTheyWait(Scheduling.Idle idle) throws InterruptedException {
        int workerCpu = allowedCpus().length() - 1;
        int sourceCpu = allowedCpus().nextSetBit(0);
        String before = ownCpus();
        List<String> seen = new CopyOnWriteArrayList<>();
        Probe probe = new Probe() {
            @Override
            public void estimated() {
                seen.add(ownCpus());
            }
        };
        Scheduling scheduling = new Scheduling(idle, List.of(workerCpu, sourceCpu), Scheduling.NO_BUDGET);
        try (Pipeline pipeline = new Pipeline(
                        LINK, SETTINGS, MODE.withScheduling(scheduling).withProbes(() -> probe));
                Pinning ignored = pipeline.port().pinSource()) {
            assertThat(ownCpus()).isEqualTo(String.valueOf(sourceCpu));
            for (int slot = 0; slot < 16; slot++) {
                pipeline.put(slot, block, 8 * slot);
            }
            pipeline.finish();
        }
        assertThat(seen).containsExactly(String.valueOf(workerCpu));
        assertThat(ownCpus()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1023, 1024, Integer.MAX_VALUE})
    void aCpuThatIsNotThereIsRefusedAndTheThreadStaysPut(int cpu) {
        BitSet before = allowedCpus();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pinning.to(OptionalInt.of(cpu)))
                .withMessageContaining("CPU " + cpu);
        assertThat(allowedCpus()).isEqualTo(before);
    }
}
