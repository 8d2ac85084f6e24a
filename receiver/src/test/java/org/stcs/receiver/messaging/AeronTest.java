package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aeron.Aeron;
import io.aeron.CncFileDescriptor;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.receiver.Await;

class AeronTest extends AeronTestBase {
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStalledSubscriberCostsAnotherNothingAndLearnsWhatItMissed(boolean udp)
            throws IOException, InterruptedException {
        String channel = udp ? "aeron:udp?control-mode=dynamic|control=127.0.0.1:" + freePort() : ipc;
        String listening = udp ? channel + "|endpoint=127.0.0.1:0" : channel;
        NumberedEstimates steady = new NumberedEstimates();
        NumberedEstimates stalled = new NumberedEstimates();
        try (Subscriber early = subscriber(listening, null, steady);
                AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(channel), null, LINK, false);
                Subscriber late = subscriber(listening, null, stalled)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            LongSupplier lastTick = lastTimerTick(aeronWriter.driver);
            // The driver needs a few ticks of its timer to detach the stalled subscriber, so each block waits for one.
            LongConsumer keepPace = block -> {
                awaitBlock(early, steady, block);
                long tick = lastTick.getAsLong();
                Await.until("a tick of the driver", () -> lastTick.getAsLong() != tick);
            };
            connect(messageWriter, early, steady);
            sendUntilHeard(messageWriter, late, stalled, keepPace);
            // Blocks may be lost while the subscribers join, so the counts start here.
            long unsent = messageWriter.unsent();
            long steadyMissed = steady.assembler.counts.missed;
            long stalledMissed = stalled.assembler.counts.missed;
            // Several times what the buffers hold.
            for (int i = 0; i < 500; i++) {
                long block = send(messageWriter);
                assertThat(messageWriter.unsent()).isEqualTo(unsent);
                keepPace.accept(block);
            }
            assertThat(steady.assembler.counts.missed).isEqualTo(steadyMissed);
            sendUntilHeard(messageWriter, late, stalled, keepPace);
            long last = stalled.blocks.get(stalled.blocks.size() - 1);
            assertThat(stalled.assembler.counts.missed)
                    .isGreaterThan(stalledMissed + 200)
                    .isEqualTo(last + 1 - stalled.blocks.get(0) - stalled.blocks.size());
        }
    }

    /** A driver writes its heartbeat each time that it checks its timers. */
    private static LongSupplier lastTimerTick(Path driver) throws IOException {
        try (FileChannel file = FileChannel.open(driver.resolve(CncFileDescriptor.CNC_FILE))) {
            ByteBuffer cnc = file.map(FileChannel.MapMode.READ_ONLY, 0, file.size());
            AtomicBuffer commands =
                    CncFileDescriptor.createToDriverBuffer(cnc, CncFileDescriptor.createMetaDataBuffer(cnc));
            return new ManyToOneRingBuffer(commands)::consumerHeartbeatTime;
        }
    }

    @Tag("slow")
    @Test
    void aPatientWriterGivesUpOnASubscriberThatMakesNoProgress() throws IOException, InterruptedException {
        NumberedEstimates received = new NumberedEstimates();
        try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc), null, LINK, true);
                Subscriber stalled = subscriber(ipc, null, received)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            sendUntilHeard(messageWriter, stalled, received);
            long unsent = messageWriter.unsent();
            LongStream.range(0, 1000).forEach(i -> send(messageWriter));
            assertThat(messageWriter.unsent() - unsent).isGreaterThan(800);
        }
    }

    @Test
    void bothSidesOutliveAnExternalDriver(@TempDir Path directory) throws IOException, InterruptedException {
        Path driver = directory.resolve("aeron");
        Supplier<MediaDriver> launch = () -> MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(driver.toString())
                .threadingMode(ThreadingMode.SHARED)
                .dirDeleteOnShutdown(true));
        NumberedEstimates received = new NumberedEstimates();
        MediaDriver running = launch.get();
        try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), driver, LINK, false);
                Subscriber subscriber = subscriber(ipc, driver, received)) {
            MessageWriter messageWriter = aeronWriter.newMessageWriter(LINK);
            sendUntilHeard(messageWriter, subscriber, received);
            running.close();
            running = launch.get();
            Await.until("a block from the new driver", () -> {
                sendUntilHeard(messageWriter, subscriber, received);
                return received.assembler.counts.missed > 0;
            });
            assertThat(received.assembler.counts.publishers).isEqualTo(1);
        } finally {
            running.close();
        }
    }

    @Test
    void aPublisherThatTheDriverTurnsAwayIsReported() throws Exception {
        String channel = "aeron:udp?endpoint=127.0.0.1:" + freePort() + "|term-length=1m";
        CompletableFuture<String> error = new CompletableFuture<>();
        try (Subscriber subscriber = subscriber(channel + "|rcv-wnd=4k", null, new NumberedEstimates());
                AeronWriter ignored = new AeronWriter(AeronUri.parse(channel + "|mtu=8k"), null, LINK, false)) {
            subscriber.onWarning(error::complete);
            assertThat(error.get()).contains("8192", "4096").hasLineCount(1);
        }
    }

    @Test
    void aClientThatEndsByItselfKeepsItsBuffersForThreadsThatStillUseThem() throws Exception {
        CompletableFuture<Long> lingerAtClose = new CompletableFuture<>();
        try (EmbeddedDriver driver = new EmbeddedDriver(true, false, 1 << 20, new AeronErrors());
                Aeron client = client(driver.path());
                Aeron other = client(driver.path())) {
            client.addCloseHandler(() -> lingerAtClose.complete(client.context().closeLingerDurationNs()));
            // This ends the client as the loss of its driver does, but at once.
            client.addAvailableCounterHandler((counters, registration, id) -> {
                throw new AgentTerminationException();
            });
            other.addCounter(1001, "any");
            assertThat(lingerAtClose.get()).isPositive();
            assertThat(other.context().closeLingerDurationNs()).isZero();
        }
    }

    @Test
    void aWriterMayBeClosedUnderItsSender() throws Exception {
        NumberedEstimates received = new NumberedEstimates();
        try (Subscriber stalled = subscriber(ipc, null, received)) {
            MessageWriter messageWriter;
            CompletableFuture<Void> sending;
            long unsent;
            try (AeronWriter aeronWriter = new AeronWriter(AeronUri.parse(ipc + "|term-length=1m"), null, LINK, true)) {
                messageWriter = aeronWriter.newMessageWriter(LINK);
                sendUntilHeard(messageWriter, stalled, received);
                unsent = messageWriter.unsent();
                sending = CompletableFuture.runAsync(() -> LongStream.range(0, 100)
                        .forEach(block -> messageWriter.send(NumberedEstimates.estimate(LINK, block))));
            }
            sending.get();
            assertThat(messageWriter.unsent() - unsent).isGreaterThan(80);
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
    void aDriverLeavesNothingBehindAndDeletesTheDirectoriesOfDeadProcesses() throws IOException {
        Path own;
        Path dead;
        try (EmbeddedDriver driver = new EmbeddedDriver(true, false, 1 << 20, new AeronErrors())) {
            own = driver.path().getParent();
            dead = Files.createDirectory(own.resolveSibling(
                    "stcs-ipc-999999999-" + ProcessHandle.current().pid()));
            DriverDirectories.sweep();
            assertThat(DriverDirectories.publishing()).contains(driver.path());
        }
        assertThat(own).doesNotExist();
        assertThat(dead).doesNotExist();
    }
}
