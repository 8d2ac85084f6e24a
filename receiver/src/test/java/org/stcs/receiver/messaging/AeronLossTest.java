package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aeron.Aeron;
import io.aeron.AeronCounters;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.agrona.concurrent.SleepingMillisIdleStrategy;
import org.agrona.concurrent.status.CountersReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.receiver.Await;

/** What is lost when a side is slow, suspended or unable to read, and how it is counted. */
class AeronLossTest extends AeronTestBase {
    @TempDir
    Path directory;

    private Path external() {
        return directory.resolve("aeron");
    }

    /** With the settings that the manual advises. Aeron's own rejoin would come after the test's time limit. */
    private MediaDriver externalDriver() {
        return MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(external().toString())
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(new SleepingMillisIdleStrategy(1))
                .timerIntervalNs(TimeUnit.MILLISECONDS.toNanos(1))
                .untetheredWindowLimitTimeoutNs(TimeUnit.MILLISECONDS.toNanos(2))
                .untetheredLingerTimeoutNs(TimeUnit.MILLISECONDS.toNanos(2))
                .untetheredRestingTimeoutNs(TimeUnit.HOURS.toNanos(1)));
    }

    @Tag("slow")
    @Test
    void aSubscriberThatWakesAfterItsPublisherHasGoneReadsWhatWasLeftAndCountsTheRest()
            throws IOException, InterruptedException {
        NumberedEstimates received = new NumberedEstimates();
        MessageWriter messageWriter;
        long unsentAtFirst;
        try (Subscriber subscriber = subscriber(ipc, null, received)) {
            long lastSent = 0;
            try (AeronWriter aeronWriter =
                    new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), null, LINK, false)) {
                messageWriter = aeronWriter.newMessageWriter(LINK);
                connect(messageWriter, subscriber, received);
                unsentAtFirst = messageWriter.unsent();
                for (int i = 0; i < 40; i++) {
                    long sent = messageWriter.sent();
                    long block = send(messageWriter);
                    lastSent = messageWriter.sent() > sent ? block : lastSent;
                }
                aeronWriter.finish(messageWriter);
            }
            awaitBlock(subscriber, received, lastSent);
        }
        MessageAssembler.Counts counts = received.assembler.counts;
        assertThat(received.blocks).hasSize((int) messageWriter.sent());
        assertThat(counts.missed).isEqualTo(messageWriter.unsent()).isGreaterThan(unsentAtFirst + 25);
        assertThat(counts.exact).isTrue();
    }

    @Test
    void subscribersOfOneUdpImageMayLagAndJoinAgainWithoutResting() throws IOException, InterruptedException {
        String channel = "aeron:udp?endpoint=127.0.0.1:" + freePort() + "|term-length=4m|mtu=8k";
        NumberedEstimates steady = new NumberedEstimates();
        NumberedEstimates lagging = new NumberedEstimates();
        try (MediaDriver driver = externalDriver();
                Subscriber first = subscriber(channel, external(), steady);
                Subscriber second = subscriber(channel, external(), lagging);
                AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(channel), null, LINK, false)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            LongConsumer keepPace = block -> awaitBlock(first, steady, block);
            // The two share an image, so they join it together.
            Await.until("a block at both subscribers", () -> {
                long unsent = messageWriter.unsent();
                long block = send(messageWriter);
                if (messageWriter.unsent() > unsent) {
                    return false;
                }
                keepPace.accept(block);
                awaitBlock(second, lagging, block);
                return true;
            });
            long last = 0;
            for (int i = 0; i < 10; i++) {
                last = send(messageWriter);
                awaitBlock(first, steady, last);
            }
            awaitBlock(second, lagging, last);
            assertThat(lagging.assembler.counts.missed).isZero();

            // Twice what the window holds.
            for (int i = 0; i < 64; i++) {
                awaitBlock(first, steady, send(messageWriter));
            }
            sendUntilHeard(messageWriter, second, lagging, keepPace);
            assertThat(steady.assembler.counts.missed).isZero();
        }
    }

    @Test
    void aSocketThatAnotherClientHasOpenedIsShared() throws IOException, InterruptedException {
        String channel = "aeron:udp?endpoint=127.0.0.1:" + freePort() + "|term-length=1m";
        NumberedEstimates received = new NumberedEstimates();
        try (MediaDriver driver = externalDriver();
                Aeron other = client(external())) {
            other.addSubscription(channel, 5);
            try (Subscriber subscriber = subscriber(channel, external(), received);
                    AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(channel), external(), LINK, false)) {
                sendUntilHeard(aeronWriter.newMessageWriter(LINK), subscriber, received);
            }
        }
        assertThat(received.blocks).isNotEmpty();
    }

    /** A driver that nobody invokes has a fresh heartbeat and never answers, like one that has just been suspended. */
    @Test
    void aSuspendedPublisherHoldsUpNoSubscriber() throws IOException, InterruptedException {
        Path own = DriverDirectories.create(true, 0);
        NumberedEstimates received = new NumberedEstimates();
        try (MediaDriver suspended = MediaDriver.launch(new MediaDriver.Context()
                        .aeronDirectoryName(DriverDirectories.driverIn(own).toString())
                        .threadingMode(ThreadingMode.INVOKER));
                Subscriber subscriber = subscriber(ipc, null, received);
                AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc), null, LINK, false)) {
            sendUntilHeard(aeronWriter.newMessageWriter(LINK), subscriber, received);
            subscriber.checkReadable();
        } finally {
            IoUtil.delete(own.toFile(), true);
        }
    }

    @Test
    void buffersThatCannotBeMappedEndTheRunWithTheirCause() throws IOException, InterruptedException {
        NumberedEstimates received = new NumberedEstimates();
        try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc), null, LINK, false)) {
            try (Stream<Path> logs = Files.list(aeronWriter.driver.resolve("publications"))) {
                for (Path log : logs.toList()) {
                    Files.delete(log);
                    Files.createFile(log);
                }
            }
            try (Subscriber subscriber = subscriber(ipc, null, received)) {
                subscriber.run(Long.MAX_VALUE);
                assertThatThrownBy(subscriber::checkReadable)
                        .hasMessageStartingWith(ipc + ": cannot map Aeron's buffers: Log file length");
            }
        }
        assertThat(received.assembler.counts.exact).isFalse();
    }

    @Test
    void aPatientWriterThatItsDriverHasDroppedLosesNothing() throws IOException, InterruptedException {
        NumberedEstimates received = new NumberedEstimates();
        System.setProperty(AeronWriter.WAIT_SECONDS_PROPERTY, "60");
        try (MediaDriver driver = externalDriver();
                AeronWriter aeronWriter =
                        new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), external(), LINK, true)) {
            CountersReader counters = driver.context().countersManager();
            int heartbeat = IntStream.range(0, counters.maxCounterId())
                    .filter(id -> counters.getCounterTypeId(id) == AeronCounters.DRIVER_HEARTBEAT_TYPE_ID)
                    .findFirst()
                    .orElseThrow();
            try (Subscriber subscriber = subscriber(ipc, aeronWriter.driver, received)) {
                MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
                aeronWriter.awaitSubscriber();
                awaitBlock(subscriber, received, send(messageWriter));
                // To the driver, the writer now looks as it does after a long suspension.
                Await.until("the client's timeout", () -> {
                    if (counters.getCounterValue(AeronCounters.SYSTEM_COUNTER_ID_CLIENT_TIMEOUTS) > 0) {
                        return true;
                    }
                    driver.context().countersManager().setCounterValue(heartbeat, 1);
                    return false;
                });
                for (int i = 0; i < 5; i++) {
                    long block = send(messageWriter);
                    assertThat(messageWriter.unsent()).isZero();
                    awaitBlock(subscriber, received, block);
                }
                assertThat(received.blocks)
                        .isEqualTo(LongStream.range(0, 6).boxed().toList());
                assertThat(aeronWriter.takeWarnings()).anyMatch(line -> line.contains("Aeron's client"));
            }
        } finally {
            System.clearProperty(AeronWriter.WAIT_SECONDS_PROPERTY);
        }
    }

    @Test
    void aSingleMessageThatIsReadShowsAsProgress() throws IOException, InterruptedException {
        AeronUri channel = AeronUri.parse(ipc);
        AeronErrors problems = new AeronErrors();
        NumberedEstimates received = new NumberedEstimates();
        try (EmbeddedDriver driver = new EmbeddedDriver(true, false, 1 << 24, problems);
                Connection connection =
                        new Connection(channel, channel.forPublishing(LINK), driver.path(), driver, false, problems);
                Subscriber subscriber = subscriber(ipc, driver.path(), received)) {
            MessageWriter messageWriter =
                    new MessageWriter(LINK, (message, length) -> connection.offer(message, length) >= 0);
            Await.until("five blocks sent", () -> {
                send(messageWriter);
                return messageWriter.sent() == 5;
            });
            Await.until("the first block", () -> subscriber.poll() > 0 && !received.blocks.isEmpty());
            long progress = connection.progress();
            subscriber.poll();
            assertThat(received.blocks).hasSize(2);
            assertThat(connection.progress() - progress).isBetween(65_536L, 66_000L);
        }
    }
}
