package org.stcs.receiver.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.PipelineReport;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.jvm.AllocationMeter;
import org.stcs.receiver.wire.NativeDatagram;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.AddressPattern;

/** Real sockets on loopback. Everything is sent first and read afterwards, so no test depends on timing. */
class UdpSourceTest {
    private static final Link LINK = Link.seeded(8, 1, 2, 1);
    private static final PipelineMode MODE =
            PipelineMode.live(AssemblyRules.network(LINK), 60_000).withWarmUp(false);

    private final List<Integer> tapped = new ArrayList<>();
    private long stalledNanos;

    private static UdpSource bind(String host, int bufferBytes) throws IOException {
        assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getByName(host)) != null, "no loopback at " + host);
        return UdpSource.bind(
                new InetSocketAddress(host, 0), bufferBytes, LINK, WireSettings.NATIVE, AddressPattern.ANY);
    }

    private static ByteBuffer block() {
        NativeDatagram datagram = new NativeDatagram();
        datagram.begin(0, 0, 1, false);
        datagram.appendSlot(new float[] {1, 2});
        datagram.appendSlot(new float[] {3, 4});
        return datagram.bytes().limit(datagram.length());
    }

    private static void send(InetSocketAddress address, ByteBuffer datagram, int times) throws IOException {
        try (DatagramChannel channel = UdpSource.channelFor(address)) {
            for (int i = 0; i < times; i++) {
                channel.send(datagram.duplicate(), address);
            }
        }
    }

    private PipelineReport read(UdpSource source, long idleNanos) throws IOException, InterruptedException {
        try (Pipeline pipeline =
                Pipeline.start(LINK, EstimatorSettings.defaults().withScalarKernel(true), MODE)) {
            source.run(pipeline.port(), (nanos, from, bytes, length) -> tapped.add(length), idleNanos);
            return pipeline.finish();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1"})
    void theNextGoodDatagramWorksAfterAnEmptyAndAHugeOne(String host) throws Exception {
        try (UdpSource source = bind(host, 1 << 20)) {
            send(source.address(), ByteBuffer.allocate(0), 1);
            send(source.address(), block().limit(9000), 1);
            send(source.address(), block(), 1);
            PipelineReport report = read(source, 200_000_000);
            assertThat(tapped).containsExactly(0, 9000, 48);
            assertThat(report.count(Counter.MALFORMED_SHORT)).isEqualTo(1);
            assertThat(report.count(Counter.MALFORMED_OVERSIZED)).isEqualTo(1);
            assertThat(report.count(Counter.BLOCKS)).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1"})
    void sendersThatTakeTurnsAreToldApartWithoutAllocation(String host) throws IOException {
        assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getByName(host)) != null, "no loopback at " + host);
        InetSocketAddress loopback = new InetSocketAddress(host, 0);
        try (DatagramChannel channel = UdpSource.channelFor(loopback).bind(loopback);
                DatagramReader reader = new DatagramReader(channel)) {
            assertThat(reader.read()).isNegative();
            List<Address> senders = new ArrayList<>();
            for (int length = 0; length < 100; length++) {
                try (DatagramChannel sender = UdpSource.channelFor(loopback).bind(loopback)) {
                    sender.send(ByteBuffer.allocate(length), channel.getLocalAddress());
                    senders.add(new Address()
                            .setUdp(loopback.getAddress(), sender.socket().getLocalPort()));
                }
            }
            AllocationMeter meter = new AllocationMeter();
            int right = 0;
            for (int read = 0; read < senders.size(); ) {
                int length = reader.read();
                if (length >= 0) {
                    right += senders.get(length).equals(reader.source) ? 1 : 0;
                    read++;
                    meter.sample();
                }
            }
            assertThat(right).isEqualTo(senders.size());
            assertThat(meter.bytesPerInterval()).isLessThan(16);
        }
    }

    @Test
    void datagramsOfOtherSourcesAreCountedAndNeverTapped() throws Exception {
        InetSocketAddress loopback = new InetSocketAddress("127.0.0.1", 0);
        try (DatagramChannel wanted = UdpSource.channelFor(loopback).bind(loopback)) {
            AddressPattern pattern = AddressPattern.parse(
                            "127.0.0.1:" + wanted.socket().getLocalPort())
                    .orElseThrow();
            try (UdpSource source = UdpSource.bind(loopback, 1 << 20, LINK, WireSettings.NATIVE, pattern)) {
                send(source.address(), block(), 3);
                wanted.send(block(), source.address());
                PipelineReport report = read(source, 200_000_000);
                assertThat(tapped).hasSize(1);
                assertThat(report.count(Counter.DATAGRAMS_EXCLUDED)).isEqualTo(3);
                assertThat(report.count(Counter.SLOTS_USED)).isEqualTo(2);
            }
        }
    }

    /** The real time, plus the stalls that a test has made up. */
    private long clockNanos() {
        return System.nanoTime() + stalledNanos;
    }

    @Test
    void aSlowReaderStillDrainsTheSocketAndAFloodCannotKeepIt() throws Exception {
        try (UdpSource source = bind("127.0.0.1", 1 << 16);
                DatagramChannel flood = UdpSource.channelFor(source.address()).connect(source.address());
                Pipeline pipeline =
                        Pipeline.start(LINK, EstimatorSettings.defaults().withScalarKernel(true), MODE)) {
            flood.write(ByteBuffer.allocate(SocketWait.OVERHEAD_BYTES));
            source.stop();
            source.run(
                    pipeline.port(),
                    (nanos, from, bytes, length) -> {
                        stalledNanos = 250_000_000;
                        tapped.add(length);
                        assertThatCode(() -> flood.write(ByteBuffer.allocate(SocketWait.OVERHEAD_BYTES)))
                                .doesNotThrowAnyException();
                    },
                    Long.MAX_VALUE,
                    this::clockNanos);
            assertThat(tapped).hasSize(source.bufferBytes() / SocketWait.OVERHEAD_BYTES);
        }
    }

    @Test
    void aStallOfTheReaderCountsAsLatency() throws Exception {
        long stallNanos = 5 * SocketWait.STALL_NANOS;
        try (UdpSource source = bind("127.0.0.1", 1 << 20);
                Pipeline pipeline =
                        Pipeline.start(LINK, EstimatorSettings.defaults().withScalarKernel(true), MODE)) {
            send(source.address(), ByteBuffer.allocate(0), 1);
            send(source.address(), block(), 1);
            DatagramTap stallingAtTheFirst = (nanos, from, bytes, length) -> stalledNanos = stallNanos;
            source.run(pipeline.port(), stallingAtTheFirst, stallNanos / 2, this::clockNanos);
            assertThat(pipeline.finish().latencyMicros(100)).isGreaterThan(0.99 * stallNanos / 1000);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1024})
    @EnabledOnOs(OS.LINUX)
    void theWarmUpCarriesSlotsWithoutListening(int subcarriers) throws IOException {
        assertThat(SocketWarmUp.play(Link.seeded(8, subcarriers, 2, 1))).isPositive();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void hearsOnlyItsOwnAddressAndDrainsWhenStopped() throws Exception {
        try (UdpSource source = bind("127.0.0.1", 1 << 20);
                DatagramChannel neighbour = UdpSource.channelFor(source.address())) {
            InetSocketAddress other =
                    new InetSocketAddress("127.0.0.2", source.address().getPort());
            neighbour.bind(other);
            send(other, block(), 1);
            send(source.address(), block(), 2);
            source.stop();
            assertThat(read(source, Long.MAX_VALUE).count(Counter.DATAGRAMS)).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1"})
    @EnabledOnOs(OS.LINUX)
    void whatASmallBufferCannotHoldShowsAsKernelDrops(String host) throws Exception {
        try (UdpSource source = bind(host, 8192)) {
            assertThat(source.bufferBytes()).isEqualTo(8192);
            send(source.address(), block(), 500);
            long read = read(source, 200_000_000).count(Counter.DATAGRAMS);
            assertThat(read).isLessThan(500);
            assertThat(new KernelDrops(source.address()).read()).hasValue(500 - read);
        }
    }
}
