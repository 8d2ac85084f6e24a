package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counters;
import org.stcs.receiver.wire.StoredDatagrams;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.sender.Address;
import org.stcs.receiver.wire.sender.AddressPattern;

/** VITA 49 and O-RAN against programs that share no code with ours: tshark, and packets built in Python. */
class WirePeersTest {
    private static final Path MARKOV = Run.CAPTURES.resolve("markov.npy");
    private static final Link LINK = Link.seeded(256, 32, 103, 1);
    private static final int FLOATS = 2 * LINK.subcarriers();

    @TempDir
    static Path folder;

    private static TreeMap<Long, float[]> decoded(String format, List<byte[]> datagrams) {
        StoredDatagrams decoder = new StoredDatagrams(
                new WireSettings(format, Map.of()), LINK, AssemblyRules.network(LINK), AddressPattern.ANY);
        for (int at = 0; at < datagrams.size(); at++) {
            decoder.feed(70_000L * at, new Address(), new UnsafeBuffer(datagrams.get(at)), datagrams.get(at).length);
        }
        decoder.finish();
        TreeMap<Long, float[]> slots = new TreeMap<>();
        while (decoder.hasSlot()) {
            float[] slot = new float[FLOATS];
            slots.put(decoder.take(slot), slot);
        }
        Counters counters = new Counters();
        decoder.addCountsTo(counters);
        assertThat(Counters.MALFORMED).allMatch(cause -> counters.get(cause) == 0);
        return slots;
    }

    private static float[] flat(TreeMap<Long, float[]> slots) {
        FloatBuffer values = FloatBuffer.allocate(FLOATS * slots.size());
        slots.values().forEach(values::put);
        return values.array();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vita49-difi",
                "vita49-late-context",
                "vita49-bare",
                "vita49-no-context",
                "vita49-swapped-words",
                "oran-bfp9",
                "oran-bfp14-wrap",
                "oran-int16",
                "oran-two-symbols",
                "oran-padded",
                "oran-concatenated"
            })
    void independentPacketsSwappedAndRepeatedNeedNoOption(String name) throws Exception {
        if (Files.notExists(folder.resolve(name + ".packets"))) {
            Outside.python(Run.ROOT.resolve("tools/src/test/resources/packets.py"), MARKOV, folder);
        }
        List<byte[]> datagrams = new ArrayList<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".packets")));
                bytes.hasRemaining(); ) {
            datagrams.add(new byte[bytes.getInt()]);
            bytes.get(datagrams.get(datagrams.size() - 1));
        }
        TreeMap<Long, float[]> slots = decoded(name.split("-")[0], datagrams);
        FloatBuffer held = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".cf32")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        assertThat(slots.firstKey() % LINK.trainingLength()).isZero();
        assertThat(slots.lastKey() - slots.firstKey() + 1).isEqualTo(8 * LINK.trainingLength());
        assertThat(FloatBuffer.wrap(flat(slots)).mismatch(held)).isEqualTo(-1);
    }

    /** The last block of the example trace, as {@code transmit} sends it. */
    private static List<byte[]> transmitted(Object... options) throws Exception {
        List<byte[]> datagrams = new ArrayList<>();
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            socket.setSoTimeout((int) Await.LIMIT.toMillis());
            JsonNode sent = Run.stcs(
                            List.of("transmit", MARKOV, "--link", Receiver.PAPER_LINK, "--json", "--stream-id", 9),
                            List.of("--to", "127.0.0.1:" + socket.getLocalPort(), "--from-block", 7),
                            List.of(options))
                    .json();
            assertThat(sent.get("clipped_values").intValue()).isZero();
            while (datagrams.size() < sent.get("datagrams").intValue()) {
                DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
                socket.receive(packet);
                datagrams.add(Arrays.copyOf(packet.getData(), packet.getLength()));
            }
        }
        return datagrams;
    }

    /** Each packet's fields. text2pcap wraps the datagrams as the options say. */
    private static List<List<String>> dissected(List<byte[]> datagrams, String wrapping, String options, String fields)
            throws Exception {
        Path dump = folder.resolve("dump.txt");
        Path capture = folder.resolve("dump.pcap");
        Files.write(
                dump,
                datagrams.stream()
                        .map(bytes -> "0000 " + HexFormat.ofDelimiter(" ").formatHex(bytes))
                        .toList());
        Outside.program("text2pcap", List.of(wrapping.split(" ")), dump, capture);
        List<String> wanted = Stream.of(fields.split(" "))
                .flatMap(field -> Stream.of("-e", field))
                .toList();
        return Outside.program("tshark", "-n", "-r", capture, List.of(options.split("\\|")), "-T", "fields", wanted)
                .lines()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    private static float[] lastBlock() throws Exception {
        return flat(decoded("native", transmitted()));
    }

    @Tag("slow")
    @Test
    void tsharkReadsOurVita49() throws Exception {
        float[] block = lastBlock();
        List<List<String>> packets = dissected(
                transmitted("--format", "vita49", "--gain", 0.125),
                "-u 4991,4991",
                "-Y|!_ws.malformed",
                "vrt.type vrt.sid vrt.oui vrt.len vrt.seq vrt.ts_int vrt.ts_frac_picosecond vrt.data");
        assertThat(packets).hasSize(1 + 103);
        assertThat(packets.get(0).subList(0, 4)).containsExactly("4", "0x00000009", "0x6a621e", "27");
        for (int row = 0; row < 103; row++) {
            List<String> fields = packets.get(1 + row);
            String picoseconds = String.valueOf(Math.round((7 * 103 + row) * 1e12 / 14_000));
            assertThat(fields.subList(0, 7))
                    .containsExactly("1", "0x00000009", "0x6a621e", "39", "" + row % 16, "0", picoseconds);
            ByteBuffer samples = ByteBuffer.wrap(HexFormat.of().parseHex(fields.get(7)));
            for (int i = 0; i < FLOATS; i++) {
                assertThat(samples.getShort()).isEqualTo((short) Math.round(block[row * FLOATS + i] * 4096));
            }
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"14, static", "9, dynamic"})
    void tsharkReadsOurOran(int bits, String header) throws Exception {
        List<byte[]> datagrams = transmitted(
                "--format",
                "oran",
                "--sample-type",
                "bfp" + bits,
                "--header",
                header,
                "--numerology",
                1,
                "--gain",
                0.125);
        float[] block = lastBlock();
        float[] ours = flat(decoded("oran", datagrams));
        List<List<String>> packets = dissected(
                datagrams,
                "-e 0xaefe",
                "-Y|!_ws.malformed"
                        + (header.equals("static")
                                ? ""
                                : "|-o|oran_fh_cus.oran.ud_comp_hdr_up:TRUE|-o|oran_fh_cus.oran.iq_bitwidth_up:9"),
                "ru_port_id sequence_id frameId subframe_id slotId startSymbolId numPrbu iSample qSample"
                        .replaceAll("(\\S+)", "oran_fh_cus.$1"));
        assertThat(packets).hasSize(103);
        for (int row = 0; row < 103; row++) {
            int symbol = 7 * 103 + row;
            List<String> fields = packets.get(row);
            assertThat(fields.subList(0, 7).stream().map(Integer::decode))
                    .containsExactly(9, row, symbol / 280, symbol / 28 % 10, symbol / 14 % 2, symbol % 14, 3);
            for (int i = 0; i < FLOATS; i++) {
                // tshark takes the largest exponent for full scale, and prints six digits.
                double theirs = Double.parseDouble(fields.get(7 + i % 2).split(",")[i / 2]) * (1 << (bits - 1));
                assertThat(theirs).isCloseTo(ours[row * FLOATS + i], within(1e-5));
                assertThat(theirs).isCloseTo(block[row * FLOATS + i] / 8, within(1.0 / (1 << bits)));
            }
        }
    }

    @Tag("slow")
    @Test
    void nineBitBlockFloatingPointCostsUnderATenthOfADecibel() throws Exception {
        Path truth = Outside.shared("channels/scm_urban_macro.npy");
        Outside.python(Outside.shared("reference/stcs_reference.py"), "observe", truth, folder, "--snr", 10);
        List<Object> trace = List.of(folder.resolve("observations.npy"), "--link", folder.resolve("link.json"));
        JsonNode heard;
        try (Receiver receiver =
                new Receiver("127.0.0.1", folder.resolve("link.json"), "--format", "oran", "--truth", truth)) {
            List<Object> faults = List.of("--reorder", 0.1, "--duplicate", 0.1, "--speed", 5000);
            Run.stcs("transmit", trace, "--to", receiver.address, "--format", "oran", "--sample-type", "bfp9", faults)
                    .succeeded();
            heard = receiver.stop().json();
        }
        double exact = Run.stcs("replay", trace, "--truth", truth, "--json")
                .json()
                .get("nmse_db")
                .doubleValue();
        System.out.println("MEASURED float32 " + exact + " dB, bfp9 " + heard.get("nmse_db") + " dB");
        assertThat(heard.get("blocks").intValue()).isEqualTo(20);
        assertThat(heard.get("nmse_db").doubleValue()).isCloseTo(exact, within(0.1));
    }

    @Test
    void aTraceBeyondFullScaleGoesAsFloatsRatherThanClipped() throws Exception {
        assertThat(flat(decoded("vita49", transmitted("--format", "vita49")))).isEqualTo(lastBlock());
    }
}
