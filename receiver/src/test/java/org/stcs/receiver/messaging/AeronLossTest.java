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
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.agrona.concurrent.SleepingMillisIdleStrategy;
import org.agrona.concurrent.status.CountersReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private static long send(MessageWriter messageWriter) {
        long block = messageWriter.sent() + messageWriter.unsent();
        messageWriter.send(Mail.estimate(LINK, block));
        return block;
    }

    private static void awaitBlock(Subscriber subscriber, Mail mail, long block)
            throws IOException, InterruptedException {
        while (!mail.blocks.contains(block)) {
            poll(subscriber);
        }
    }

    @Test
    void aSubscriberThatWakesAfterItsPublisherHasGoneReadsWhatWasLeftAndCountsTheRest()
            throws IOException, InterruptedException {
        Mail mail = new Mail();
        MessageWriter messageWriter;
        try (Subscriber subscriber = subscriber(ipc, null, mail)) {
            long lastSent = 0;
            try (AeronWriter aeronWriter =
                    new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), null, LINK, false)) {
                messageWriter = aeronWriter.newMessageWriter(LINK);
                sendUntilHeard(messageWriter, subscriber, mail);
                for (int i = 0; i < 40; i++) {
                    long sent = messageWriter.sent();
                    long block = send(messageWriter);
                    lastSent = messageWriter.sent() > sent ? block : lastSent;
                }
                aeronWriter.finish(messageWriter);
            }
            awaitBlock(subscriber, mail, lastSent);
        }
        MessageAssembler.Counts counts = mail.assembler.counts;
        assertThat(mail.blocks).hasSize((int) messageWriter.sent());
        assertThat(counts.missed).isEqualTo(messageWriter.unsent()).isGreaterThan(25);
        assertThat(counts.exact).isTrue();
    }

    @Test
    void subscribersOfOneUdpImageMayLagAndJoinAgainWithoutResting() throws IOException, InterruptedException {
        String channel = "aeron:udp?endpoint=127.0.0.1:" + freePort() + "|term-length=4m|mtu=8k";
        Mail steady = new Mail();
        Mail lagging = new Mail();
        try (MediaDriver driver = externalDriver();
                Subscriber first = subscriber(channel, external(), steady);
                Subscriber second = subscriber(channel, external(), lagging);
                AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(channel), null, LINK, false)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            sendUntilHeard(messageWriter, second, lagging, first);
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
            sendUntilHeard(messageWriter, second, lagging, first);
            assertThat(steady.assembler.counts.missed).isZero();
        }
    }

    @Test
    void aSocketThatAnotherClientHasOpenedIsShared() throws IOException, InterruptedException {
        String channel = "aeron:udp?endpoint=127.0.0.1:" + freePort() + "|term-length=1m";
        Mail mail = new Mail();
        try (MediaDriver driver = externalDriver();
                Aeron other = client(external())) {
            other.addSubscription(channel, 5);
            try (Subscriber subscriber = subscriber(channel, external(), mail);
                    AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(channel), external(), LINK, false)) {
                sendUntilHeard(aeronWriter.newMessageWriter(LINK), subscriber, mail);
            }
        }
        assertThat(mail.blocks).isNotEmpty();
    }

    /** A driver that nobody invokes has a fresh heartbeat and never answers, like one that has just been suspended. */
    @Test
    void aSuspendedPublisherHoldsUpNoSubscriber() throws IOException, InterruptedException {
        Path own = DriverDirectories.create(true, 0);
        Mail mail = new Mail();
        try (MediaDriver suspended = MediaDriver.launch(new MediaDriver.Context()
                        .aeronDirectoryName(DriverDirectories.driverIn(own).toString())
                        .threadingMode(ThreadingMode.INVOKER));
                Subscriber subscriber = subscriber(ipc, null, mail);
                AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc), null, LINK, false)) {
            sendUntilHeard(aeronWriter.newMessageWriter(LINK), subscriber, mail);
            subscriber.checkReadable();
        } finally {
            IoUtil.delete(own.toFile(), true);
        }
    }

    @Test
    void buffersThatCannotBeMappedEndTheRunWithTheirCause() throws IOException, InterruptedException {
        Mail mail = new Mail();
        try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc), null, LINK, false)) {
            try (Stream<Path> logs = Files.list(aeronWriter.driver.resolve("publications"))) {
                for (Path log : logs.toList()) {
                    Files.delete(log);
                    Files.createFile(log);
                }
            }
            try (Subscriber subscriber = subscriber(ipc, null, mail)) {
                subscriber.run(Long.MAX_VALUE);
                assertThatThrownBy(subscriber::checkReadable)
                        .hasMessageStartingWith(ipc + ": cannot map Aeron's buffers: Log file length");
            }
        }
        assertThat(mail.assembler.counts.exact).isFalse();
    }

    @Test
    void aPatientOutletThatItsDriverHasDroppedLosesNothing() throws IOException, InterruptedException {
        Mail mail = new Mail();
        System.setProperty(AeronWriter.PATIENCE_PROPERTY, "60");
        try (MediaDriver driver = externalDriver();
                AeronWriter aeronWriter =
                        new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), external(), LINK, true)) {
            CountersReader counters = driver.context().countersManager();
            int heartbeat = IntStream.range(0, counters.maxCounterId())
                    .filter(id -> counters.getCounterTypeId(id) == AeronCounters.DRIVER_HEARTBEAT_TYPE_ID)
                    .findFirst()
                    .orElseThrow();
            try (Subscriber subscriber = subscriber(ipc, aeronWriter.driver, mail)) {
                MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
                aeronWriter.awaitSubscriber();
                awaitBlock(subscriber, mail, send(messageWriter));
                // To the driver, the outlet now looks as it does after a long suspension.
                while (counters.getCounterValue(AeronCounters.SYSTEM_COUNTER_ID_CLIENT_TIMEOUTS) == 0) {
                    driver.context().countersManager().setCounterValue(heartbeat, 1);
                    Thread.sleep(1);
                }
                for (int i = 0; i < 5; i++) {
                    long block = send(messageWriter);
                    assertThat(messageWriter.unsent()).isZero();
                    awaitBlock(subscriber, mail, block);
                }
                assertThat(mail.blocks).isEqualTo(LongStream.range(0, 6).boxed().toList());
                assertThat(aeronWriter.takeWarnings()).anyMatch(line -> line.contains("Aeron's client"));
            }
        } finally {
            System.clearProperty(AeronWriter.PATIENCE_PROPERTY);
        }
    }

    @Test
    void aSingleMessageThatIsReadShowsAsProgress() throws IOException, InterruptedException {
        AeronUri channel = AeronUri.parse(ipc);
        AeronErrors problems = new AeronErrors();
        Mail mail = new Mail();
        try (EmbeddedDriver driver = new EmbeddedDriver(true, false, 1 << 24, problems);
                Connection connection =
                        new Connection(channel, channel.forPublishing(LINK), driver.path(), driver, false, problems);
                Subscriber subscriber = subscriber(ipc, driver.path(), mail)) {
            MessageWriter messageWriter =
                    new MessageWriter(LINK, (message, length) -> connection.offer(message, length) >= 0);
            while (messageWriter.sent() < 5) {
                send(messageWriter);
            }
            while (mail.blocks.isEmpty()) {
                poll(subscriber);
            }
            long progress = connection.progress();
            subscriber.poll();
            assertThat(mail.blocks).hasSize(2);
            assertThat(connection.progress() - progress).isBetween(65_536L, 66_000L);
        }
    }
}
