package org.stcs.replay.pcap;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stcs.replay.Traces.LINK;
import static org.stcs.replay.Traces.rampSlots;
import static org.stcs.replay.pcap.Frames.ETHERNET;
import static org.stcs.replay.pcap.Frames.ip;
import static org.stcs.replay.pcap.Frames.join;
import static org.stcs.replay.pcap.Frames.nativeDatagram;
import static org.stcs.replay.pcap.Frames.slots;
import static org.stcs.replay.pcap.Frames.udp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.sender.AddressPattern;
import org.stcs.replay.Captures;
import org.stcs.replay.Traces;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.capture.PacketOptions;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;

class PcapTest {
    private static final int MICROSECONDS = 0xA1B2C3D4;
    private static final int WHOLE = 1480;

    @TempDir
    Path folder;

    private Path save(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("dump"), bytes);
    }

    private Path saveRaw(List<byte[]> packets) throws IOException {
        return save(Frames.pcap(LITTLE_ENDIAN, MICROSECONDS, 101, packets));
    }

    @Test
    void aDatagramsValuesAreThoseOfAllReceiveAntennas() throws IOException {
        Path path = saveRaw(slots("", 4, WHOLE));
        assertThat(Traces.play(path, Link.seeded(8, 1, 3, 1).withReceiveAntennas(2))
                        .values())
                .isEqualTo(Traces.play(path, Traces.LINK).values());
        assertThatThrownBy(() -> Traces.read(path, Traces.LINK.withReceiveAntennas(2)))
                .hasMessageEndingWith("they have 2 subcarriers, and the link 4 over all receive antennas");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1   | 4 | 020000000002 020000000001 0800
            1   | 6 | 020000000002 020000000001 8100 0005 86dd
            1   | 4 | 020000000002 020000000001 88a8 0001 8100 0005 0800
            113 | 4 | 0000 0001 0006 0200000000010000 0800
            276 | 6 | 86dd 0000 00000001 0001 00 06 0200000000010000
            0   | 4 | 02000000
            108 | 6 | 00000018
            101 | 6 | ''
            228 | 4 | ''
            """)
    void everyLinkInEveryFileGivesTheSameSlotsAndTimes(int linkType, int version, String header) throws IOException {
        List<byte[]> frames = slots(header, version, WHOLE);
        for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
            assertWhole(Frames.pcap(order, MICROSECONDS, linkType, frames), 5_000_000);
            assertWhole(Frames.pcap(order, 0xA1B23C4D, linkType, frames), 5000);
            assertWhole(Frames.pcapng(order, linkType, frames), 5000);
        }
    }

    private void assertWhole(byte[] file, long lastNanos) throws IOException {
        assertThat(Traces.read(save(file), LINK)).containsExactlyEntriesOf(rampSlots(0, 1, 2, 3, 4, 5));
        try (Capture capture = Captures.open(save(file), LINK)) {
            for (int slot = 0; slot < 6; slot++) {
                capture.next(new float[4]);
            }
            assertThat(capture.arrivalNanos()).isEqualTo(lastNanos);
            assertThat(capture.warnings()).isEmpty();
        }
    }

    @Test
    void sectionsMayDifferInByteOrderAndLink() throws IOException {
        byte[] first = Frames.pcapng(BIG_ENDIAN, 101, slots("", 4, WHOLE).subList(0, 2));
        byte[] second = Frames.pcapng(
                LITTLE_ENDIAN, 1, slots(ETHERNET + "0800", 4, WHOLE).subList(2, 6));
        assertThat(Traces.read(save(join("", first, second)), LINK))
                .containsExactlyEntriesOf(rampSlots(0, 1, 2, 3, 4, 5));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void fragmentsComeTogetherInAnyOrderAndOneThatIsLostCostsItsDatagram(int version) throws IOException {
        List<byte[]> packets = slots("", version, 16);
        packets.remove(9);
        Collections.shuffle(packets, new Random(version));
        packets.add(1, packets.get(0));
        Path path = saveRaw(packets);
        assertThat(Traces.read(path, LINK)).containsExactlyInAnyOrderEntriesOf(rampSlots(0, 1, 3, 4, 5));
        assertThat(Traces.play(path, LINK).warnings())
                .containsExactly(path + ": 1 datagrams lack an IP fragment, and were left out");
    }

    @Test
    void theHalvesOfTwoDatagramsWithOneIdAreNotJoined() throws IOException {
        List<byte[]> packets = new ArrayList<>();
        for (int slot = 0; slot < 6; slot++) {
            packets.addAll(ip(4, 1, udp(4, Frames.PORT, nativeDatagram(slot)), 40));
        }
        packets.remove(9);
        packets.subList(3, 5).clear();
        assertThat(Traces.read(saveRaw(packets), LINK)).containsExactlyEntriesOf(rampSlots(0, 3, 5));
    }

    @Test
    void otherTrafficIsPassedOverAndARivalNeedsAChoice() throws IOException {
        List<byte[]> packets = slots("", 6, WHOLE);
        packets.addAll(
                2, ip(4, 9, udp(4, 53, "a query that is not ours".repeat(40).getBytes(US_ASCII)), 480));
        packets.add(1, join("4500 0028 0000 0000 4006 0000 0a000001 0a000002", new byte[20]));
        packets.add(0, new byte[3]);
        assertThat(Traces.read(saveRaw(packets), LINK)).containsExactlyEntriesOf(rampSlots(0, 1, 2, 3, 4, 5));
        packets.addAll(ip(4, 9, udp(4, 5001, nativeDatagram(7)), WHOLE));
        Path path = saveRaw(packets);
        assertThatThrownBy(() -> Traces.read(path, LINK))
                .hasMessageContaining(
                        "[::2]:5000 (6 native datagrams), 10.0.0.2:5001 (1 native datagrams); choose with --destination");
        for (String destination : List.of("5000", "[::2]:5000", "[0:0::02]:5000", "5001", "10.0.0.2:5001")) {
            PacketOptions options = new PacketOptions(destination, AddressPattern.ANY, "", PacketOptions.NONE.wire());
            try (Capture capture =
                    Captures.openAnyLength(path, new CaptureRequest(LINK, null, false, ReadOptions.NONE, options))) {
                assertThat(capture.next(new float[4])).isEqualTo(destination.endsWith("1") ? 7 : 0);
            }
        }
    }

    @Test
    void aCaptureCutInAnyRecordGivesThePacketsBeforeAndSaysSo() throws IOException {
        List<byte[]> frames = slots("", 4, WHOLE);
        for (boolean next : new boolean[] {false, true}) {
            byte[] whole =
                    next ? Frames.pcapng(BIG_ENDIAN, 101, frames) : Frames.pcap(BIG_ENDIAN, MICROSECONDS, 101, frames);
            for (int lost = 1; lost < frames.get(5).length + (next ? 32 : 16); lost++) {
                Traces.Played played = Traces.play(save(Arrays.copyOf(whole, whole.length - lost)), LINK);
                assertThat(played.values()).isEqualTo(Traces.ramp(0, 20));
                assertThat(played.warnings()).singleElement().asString().contains("is cut short", "after 5 packets");
            }
        }
    }

    @Test
    void refusesWithTheCause() throws IOException {
        List<byte[]> frames = slots("", 4, WHOLE);
        byte[] sound = Frames.pcap(BIG_ENDIAN, MICROSECONDS, 101, frames);
        assertRefused(
                ByteBuffer.wrap(sound.clone()).putInt(32, -1).array(),
                "a packet of 4294967295 bytes, where the limit is 262144");
        assertRefused(ByteBuffer.wrap(sound.clone()).putInt(20, 127).array(), "has link type 127");
        assertRefused(Arrays.copyOf(sound, 24), "has no UDP or eCPRI among its 0 packets");
        List<byte[]> snapped =
                frames.stream().map(frame -> Arrays.copyOf(frame, 60)).toList();
        assertRefused(
                Frames.pcapng(BIG_ENDIAN, 101, snapped), "holds only the start of the datagrams for 10.0.0.2:5000");
        assertRefused(Frames.pcapng(BIG_ENDIAN, 101, slots("", 4, 32).subList(0, 1)), "IP fragments are missing");
        assertThatThrownBy(() -> Traces.read(save(sound), Link.seeded(8, 4, 3, 1)))
                .hasMessageEndingWith("they have 2 subcarriers, and the link 4");
    }

    private void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> Traces.read(save(file), LINK))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
