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

    private static long send(Outbox outbox) {
        long block = outbox.sent() + outbox.unsent();
        outbox.send(Mail.estimate(LINK, block));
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
        Outbox outbox;
        try (Subscriber subscriber = subscriber(ipc, null, mail)) {
            long lastSent = 0;
            try (Outlet outlet = new Outlet(Channel.parse(ipc + "|term-length=1m"), null, LINK, false)) {
                outbox = outlet.newOutbox(LINK);
                sendUntilHeard(outbox, subscriber, mail);
                for (int i = 0; i < 40; i++) {
                    long sent = outbox.sent();
                    long block = send(outbox);
                    lastSent = outbox.sent() > sent ? block : lastSent;
                }
                outlet.finish(outbox);
            }
            awaitBlock(subscriber, mail, lastSent);
        }
        Inbox.Counts counts = mail.inbox.counts;
        assertThat(mail.blocks).hasSize((int) outbox.sent());
        assertThat(counts.missed).isEqualTo(outbox.unsent()).isGreaterThan(25);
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
                Outlet outlet = new Outlet(Channel.parse(channel), null, LINK, false)) {
            Outbox outbox = outlet.newOutbox(LINK);
            sendUntilHeard(outbox, second, lagging, first);
            long last = 0;
            for (int i = 0; i < 10; i++) {
                last = send(outbox);
                awaitBlock(first, steady, last);
            }
            awaitBlock(second, lagging, last);
            assertThat(lagging.inbox.counts.missed).isZero();

            // Twice what the window holds.
            for (int i = 0; i < 64; i++) {
                awaitBlock(first, steady, send(outbox));
            }
            sendUntilHeard(outbox, second, lagging, first);
            assertThat(steady.inbox.counts.missed).isZero();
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
                    Outlet outlet = new Outlet(Channel.parse(channel), external(), LINK, false)) {
                sendUntilHeard(outlet.newOutbox(LINK), subscriber, mail);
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
                Outlet outlet = new Outlet(Channel.parse(ipc), null, LINK, false)) {
            sendUntilHeard(outlet.newOutbox(LINK), subscriber, mail);
            subscriber.checkReadable();
        } finally {
            IoUtil.delete(own.toFile(), true);
        }
    }

    @Test
    void buffersThatCannotBeMappedEndTheRunWithTheirCause() throws IOException, InterruptedException {
        Mail mail = new Mail();
        try (Outlet outlet = new Outlet(Channel.parse(ipc), null, LINK, false)) {
            try (Stream<Path> logs = Files.list(outlet.driver.resolve("publications"))) {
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
        assertThat(mail.inbox.counts.exact).isFalse();
    }

    @Test
    void aPatientOutletThatItsDriverHasDroppedLosesNothing() throws IOException, InterruptedException {
        Mail mail = new Mail();
        System.setProperty(Outlet.PATIENCE_PROPERTY, "60");
        try (MediaDriver driver = externalDriver();
                Outlet outlet = new Outlet(Channel.parse(ipc + "|term-length=1m"), external(), LINK, true)) {
            CountersReader counters = driver.context().countersManager();
            int heartbeat = IntStream.range(0, counters.maxCounterId())
                    .filter(id -> counters.getCounterTypeId(id) == AeronCounters.DRIVER_HEARTBEAT_TYPE_ID)
                    .findFirst()
                    .orElseThrow();
            try (Subscriber subscriber = subscriber(ipc, outlet.driver, mail)) {
                Outbox outbox = outlet.newOutbox(LINK);
                outlet.awaitSubscriber();
                awaitBlock(subscriber, mail, send(outbox));
                // To the driver, the outlet now looks as it does after a long suspension.
                while (counters.getCounterValue(AeronCounters.SYSTEM_COUNTER_ID_CLIENT_TIMEOUTS) == 0) {
                    driver.context().countersManager().setCounterValue(heartbeat, 1);
                    Thread.sleep(1);
                }
                for (int i = 0; i < 5; i++) {
                    long block = send(outbox);
                    assertThat(outbox.unsent()).isZero();
                    awaitBlock(subscriber, mail, block);
                }
                assertThat(mail.blocks).isEqualTo(LongStream.range(0, 6).boxed().toList());
                assertThat(outlet.takeWarnings()).anyMatch(line -> line.contains("Aeron's client"));
            }
        } finally {
            System.clearProperty(Outlet.PATIENCE_PROPERTY);
        }
    }

    @Test
    void aSingleMessageThatIsReadShowsAsProgress() throws IOException, InterruptedException {
        Channel channel = Channel.parse(ipc);
        Problems problems = new Problems();
        Mail mail = new Mail();
        try (EmbeddedDriver driver = new EmbeddedDriver(true, false, 1 << 24, problems);
                Connection connection =
                        new Connection(channel, channel.forPublishing(LINK), driver.path(), driver, false, problems);
                Subscriber subscriber = subscriber(ipc, driver.path(), mail)) {
            Outbox outbox = new Outbox(LINK, (message, length) -> connection.offer(message, length) >= 0);
            while (outbox.sent() < 5) {
                send(outbox);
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
