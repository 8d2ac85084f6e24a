package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aeron.Aeron;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.agrona.concurrent.AgentTerminationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AeronTest extends AeronTestBase {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStalledSubscriberCostsAnotherNothingAndLearnsWhatItMissed(boolean udp)
            throws IOException, InterruptedException {
        String channel = udp ? "aeron:udp?control-mode=dynamic|control=127.0.0.1:" + freePort() : ipc;
        String listening = udp ? channel + "|endpoint=127.0.0.1:0" : channel;
        Mail steady = new Mail();
        Mail stalled = new Mail();
        try (Subscriber early = subscriber(listening, null, steady);
                AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(channel), null, LINK, false);
                Subscriber late = subscriber(listening, null, stalled);
                Aeron witness = client(aeronWriter.driver)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            sendUntilHeard(messageWriter, early, steady);
            sendUntilHeard(messageWriter, late, stalled, early);
            long unsent = messageWriter.unsent();
            // Several times what the buffers hold.
            for (int i = 0; i < 500; i++) {
                long block = messageWriter.sent() + messageWriter.unsent();
                messageWriter.send(Mail.estimate(LINK, block));
                assertThat(messageWriter.unsent()).isEqualTo(unsent);
                while (!steady.blocks.contains(block)) {
                    poll(early);
                }
                // The driver needs a few of its 1 ms ticks to cut a subscriber loose. Its answer shows that it has run.
                Thread.sleep(1);
                witness.addCounter(1001, "tick").close();
            }
            assertThat(steady.assembler.counts.missed).isZero();
            sendUntilHeard(messageWriter, late, stalled);
            long last = stalled.blocks.get(stalled.blocks.size() - 1);
            assertThat(stalled.assembler.counts.missed)
                    .isGreaterThan(200)
                    .isEqualTo(last + 1 - stalled.blocks.get(0) - stalled.blocks.size());
        }
    }

    @Test
    void aPatientOutletGivesUpOnASubscriberThatMakesNoProgress() throws IOException, InterruptedException {
        Mail mail = new Mail();
        try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc), null, LINK, true);
                Subscriber stalled = subscriber(ipc, null, mail)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            sendUntilHeard(messageWriter, stalled, mail);
            LongStream.range(0, 1000)
                    .forEach(i ->
                            messageWriter.send(Mail.estimate(LINK, messageWriter.sent() + messageWriter.unsent())));
            assertThat(messageWriter.unsent()).isGreaterThan(800);
        }
    }

    @Test
    void bothSidesOutliveAnExternalDriver(@TempDir Path directory) throws IOException, InterruptedException {
        Path driver = directory.resolve("aeron");
        Supplier<MediaDriver> launch = () -> MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(driver.toString())
                .threadingMode(ThreadingMode.SHARED)
                .dirDeleteOnShutdown(true));
        Mail mail = new Mail();
        MediaDriver running = launch.get();
        try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), driver, LINK, false);
                Subscriber subscriber = subscriber(ipc, driver, mail)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            sendUntilHeard(messageWriter, subscriber, mail);
            running.close();
            running = launch.get();
            while (mail.assembler.counts.missed == 0) {
                sendUntilHeard(messageWriter, subscriber, mail);
            }
            assertThat(mail.assembler.counts.publishers).isEqualTo(1);
        } finally {
            running.close();
        }
    }

    @Test
    void aPublisherThatTheDriverTurnsAwayIsReported() throws Exception {
        String channel = "aeron:udp?endpoint=127.0.0.1:" + freePort() + "|term-length=1m";
        CompletableFuture<String> error = new CompletableFuture<>();
        try (Subscriber subscriber = subscriber(channel + "|rcv-wnd=4k", null, new Mail());
                AeronWriter ignored = new AeronWriter(AeronUri.parse(channel + "|mtu=8k"), null, LINK, false)) {
            subscriber.onWarning(error::complete);
            assertThat(error.get()).contains("8192", "4096").hasLineCount(1);
        }
    }

    @Test
    void aClientThatEndsByItselfKeepsItsBuffersForThoseWhoAreInThem() throws Exception {
        CompletableFuture<Long> lingerAtClose = new CompletableFuture<>();
        try (EmbeddedDriver driver = new EmbeddedDriver(true, false, 1 << 20, new AeronErrors());
                Aeron client = client(driver.path());
                Aeron other = client(driver.path())) {
            client.addCloseHandler(() -> lingerAtClose.complete(client.context().closeLingerDurationNs()));
            // The quickest way down the path that a lost driver takes.
            client.addAvailableCounterHandler((counters, registration, id) -> {
                throw new AgentTerminationException();
            });
            other.addCounter(1001, "any");
            assertThat(lingerAtClose.get()).isPositive();
            assertThat(other.context().closeLingerDurationNs()).isZero();
        }
    }

    @Test
    void anOutletMayBeClosedUnderItsSender() throws Exception {
        Mail mail = new Mail();
        try (Subscriber stalled = subscriber(ipc, null, mail)) {
            MessageWriter messageWriter;
            CompletableFuture<Void> sending;
            try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), null, LINK, true)) {
                messageWriter = aeronWriter.newMessageWriter(LINK);
                sendUntilHeard(messageWriter, stalled, mail);
                sending = CompletableFuture.runAsync(() ->
                        LongStream.range(0, 100).forEach(block -> messageWriter.send(Mail.estimate(LINK, block))));
            }
            sending.get();
            assertThat(messageWriter.unsent()).isGreaterThan(80);
        }
    }

    @Test
    void closingAPeriodicTaskInterruptsATaskThatWaits() throws Exception {
        CountDownLatch waiting = new CountDownLatch(1);
        CompletableFuture<Exception> ended = new CompletableFuture<>();
        try (PeriodicTask ignored = new PeriodicTask(50, () -> {
            waiting.countDown();
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException interrupted) {
                ended.complete(interrupted);
            }
        })) {
            waiting.await();
        }
        assertThat(ended).isCompleted();
    }

    @Test
    void aRefusedChannelLeavesNoDirectory() {
        assertThatThrownBy(() -> new AeronWriter(AeronUri.parse(ipc + "|mtu=7"), null, LINK, false))
                .isInstanceOf(AeronSetupException.class);
        assertThat(DriverDirectories.publishing())
                .noneMatch(driver ->
                        driver.toString().contains("-" + ProcessHandle.current().pid() + "-"));
    }

    @Test
    void aDriverLeavesNothingBehindAndSweepsUpAfterTheDead() throws IOException {
        Path own;
        Path dead;
        try (EmbeddedDriver driver = new EmbeddedDriver(true, false, 1 << 20, new AeronErrors())) {
            own = driver.path().getParent();
            dead = Files.createDirectory(own.resolveSibling("stcs-ipc-999999999-" + System.nanoTime()));
            DriverDirectories.sweep();
            assertThat(DriverDirectories.publishing()).contains(driver.path());
        }
        assertThat(own).doesNotExist();
        assertThat(dead).doesNotExist();
    }
}
