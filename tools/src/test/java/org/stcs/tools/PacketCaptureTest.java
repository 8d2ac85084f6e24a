package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stcs.tools.FilePeers.LINK;
import static org.stcs.tools.FilePeers.TRACE;
import static org.stcs.tools.FilePeers.written;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Packet captures that Wireshark's tools made, or vouch for. */
class PacketCaptureTest {
    @TempDir
    static Path folder;

    private static byte[] trace;

    @BeforeAll
    static void makePackets() throws Exception {
        trace = Files.readAllBytes(TRACE);
        Outside.python(Run.ROOT.resolve("tools/src/test/resources/dump.py"), TRACE, folder);
        text2pcap("native.txt", "native.pcapng", "-4 127.0.0.1,127.0.0.2 -u 4000,5000");
        text2pcap("other.txt", "other.pcapng", "-u 53,53");
    }

    private static Path text2pcap(String dump, String name, String options) throws Exception {
        Path path = folder.resolve(name);
        Outside.program("text2pcap", "-q", List.of(options.split(" ")), folder.resolve(dump), path);
        return path;
    }

    private static Path editcap(String options, String... packets) throws Exception {
        Path path = folder.resolve("edited");
        Outside.program(
                "editcap", List.of(options.split(" ")), folder.resolve("native.pcapng"), path, List.of(packets));
        return path;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-F pcap", "-F nsecpcap", "-F modpcap", "-F pcapng -a 5:remark", "-F pcap -C 14 -L -T rawip"})
    void whatEditcapWritesGivesTheTrace(String options) throws Exception {
        assertThat(written(folder, "convert", editcap(options), LINK)).isEqualTo(trace);
    }

    @Test
    void ipv6AmongOtherTrafficOnAnotherLinkGivesTheSameEstimates() throws Exception {
        Path six = text2pcap("native.txt", "six.pcapng", "-l 101 -6 ::1,::2 -u 4000,5000");
        Path merged = folder.resolve("merged");
        Outside.program("mergecap", "-w", merged, folder.resolve("other.pcapng"), six);
        assertThat(written(folder, "replay", merged, LINK, "--out"))
                .isEqualTo(written(folder, "replay", TRACE, LINK, "--out"));
        assertThat(Run.stcs("inspect", merged).succeeded().out())
                .contains("native to [::2]:5000", ":53 (20 datagrams)", "824 slots of 32 values");
    }

    /** Their packets are built from the specifications, and come swapped and repeated. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vita49-late-context | -u 4991,4991
            oran-bfp9           | -e 0xaefe
            oran-padded         | -e 0xaefe
            oran-int16          | -6 ::1,::2 -u 4000,5000
            """)
    void aFrontEndsFormatIsFoundFromItsPackets(String name, String wrapping) throws Exception {
        if (Files.notExists(folder.resolve(name + ".packets"))) {
            Outside.python(Run.ROOT.resolve("tools/src/test/resources/packets.py"), TRACE, folder);
        }
        List<String> lines = new ArrayList<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".packets")));
                bytes.hasRemaining(); ) {
            byte[] packet = new byte[bytes.getInt()];
            bytes.get(packet);
            lines.add("0000 " + HexFormat.ofDelimiter(" ").formatHex(packet));
        }
        Files.write(folder.resolve("front.txt"), lines);
        Run.stcs("convert", text2pcap("front.txt", "front.pcapng", wrapping), folder.resolve("front.cf32"), LINK)
                .succeeded();
        // As numbers, because Python's rounding leaves negative zeros.
        assertThat(floats("front.cf32").mismatch(floats(name + ".cf32"))).isEqualTo(-1);
    }

    private static FloatBuffer floats(String name) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
    }

    @Test
    void samplesWithNoHeaderNeedTheirFormatNamed() throws Exception {
        Path bare = text2pcap("bare.txt", "bare.pcapng", "-u 4000,5000");
        Run.stcs("replay", bare, LINK).assertRefused("in no format that shows; give --format");
        assertThat(written(folder, "convert", bare, LINK, "--format", "gnuradio", "--header", "none"))
                .isEqualTo(trace);
    }

    @Tag("slow")
    @Test
    void tsharkAndWeJoinTheSameFragments() throws Exception {
        Path path = text2pcap("fragments.txt", "fragments.pcap", "-F pcap");
        String payloads = Outside.program(
                "tshark",
                "-n",
                "-r",
                path,
                "-o",
                "udp.check_checksum:TRUE",
                "-Y",
                "vlan && ip.fragments && udp.checksum.status == 1",
                "-T",
                "fields",
                "-e",
                "udp.payload");
        assertThat(payloads.lines().toList()).isEqualTo(Files.readAllLines(folder.resolve("fragments.hex")));
        assertThat(written(folder, "convert", path, LINK)).isEqualTo(trace);
    }

    @Test
    void lostPacketsAreMissingSlotsAndConvertToTheSameEstimates() throws Exception {
        Path lossy = editcap("-F pcap", "150-169", "400");
        assertThat(Run.stcs("inspect", lossy, LINK).succeeded().out()).contains("20 from slot 149, 1 from slot 399");
        Run.stcs("convert", lossy, folder.resolve("lossy"), LINK).succeeded();
        assertThat(written(folder, "replay", folder.resolve("lossy"), "--out"))
                .isEqualTo(written(folder, "replay", lossy, LINK, "--out"));
    }

    @Test
    void aCutCaptureGivesItsWholeBlocksAndAWarning() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve("native.pcapng"));
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length * 7 / 16 + 1));
        Run run = Run.stcs("replay", cut, LINK, "--json");
        assertThat(run.json().get("blocks").intValue()).isEqualTo(3);
        assertThat(run.err()).contains("cut: is cut short in the middle of a record");
    }

    @Test
    void aShortSnapLengthIsRefused() throws Exception {
        Run.stcs("replay", editcap("-s 128"), LINK)
                .assertRefused("holds only the start of the datagrams for 127.0.0.2:5000");
    }
}
