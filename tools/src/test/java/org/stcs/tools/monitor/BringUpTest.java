package org.stcs.tools.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.estimator.diagnosis.Finding.Kind;
import org.stcs.receiver.Pipeline;
import org.stcs.receiver.PipelineMode;
import org.stcs.receiver.StreamFinding;
import org.stcs.receiver.assembly.AssemblyRules;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.ofdm.OfdmLayout;
import org.stcs.receiver.socket.KernelDrops;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.Decoder;
import org.stcs.receiver.wire.codec.Findings;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.LinkFile;
import org.stcs.replay.report.FindingList;
import org.stcs.tools.Released;
import org.stcs.tools.transmit.Waveform;

/** Signals of known level, noise and offset, as the status line, the metrics and the page's state give them. */
class BringUpTest {
    private static final int ANTENNAS = 32;
    private static final int BLOCKS = 12;
    private static final Link LINK = Link.seeded(ANTENNAS, 24, 24, 1).withSlotRateHz(10_000);
    private static final Finding SPUR = new Finding(Kind.BAD_SUBCARRIER, "a \"spur\" <b>", "a key");

    private final Random random = new Random(1);
    private final Pipeline pipeline = Pipeline.start(
            LINK, EstimatorSettings.defaults(), PipelineMode.lossless(new AssemblyRules(true, 0, 1, 1, 2)));
    private final Findings decoded = new Findings(pipeline.port().counters());
    private final Monitor monitor = new Monitor(
            LINK,
            pipeline,
            new KernelDrops(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)),
            () -> decoded,
            () -> FindingList.of(List.of(new StreamFinding(1, SPUR), new StreamFinding(9, SPUR))));
    private final StatusLog log = new StatusLog(monitor);

    @AfterEach
    void stop() {
        pipeline.close();
    }

    @Test
    void eachStreamOfSlotsHasItsOwnFigures() throws Exception {
        sendSlots(0, 0.1, 20, 0);
        sendSlots(1, 0.01, 10, -0.02);
        pipeline.finish();

        assertThat(metric("stcs_stream_input_level_dbfs{stream=\"0\"}")).isCloseTo(-20, within(0.3));
        assertThat(metric("stcs_stream_input_level_dbfs{stream=\"1\"}")).isCloseTo(-39.6, within(0.3));
        assertThat(metric("stcs_stream_snr_db{stream=\"0\"}")).isCloseTo(20, within(1.0));
        assertThat(metric("stcs_stream_snr_db{stream=\"1\"}")).isCloseTo(10, within(1.0));
        assertThat(metric("stcs_stream_carrier_offset_hertz{stream=\"1\"}")).isCloseTo(-200, within(5.0));
        assertThat(metric("stcs_stream_finding{kind=\"bad_subcarrier\",stream=\"1\"}"))
                .isEqualTo(1);
        assertThat(metrics()).doesNotContain("stcs_iq_", "kind=\"bad_subcarrier\",stream=\"0\"");

        JsonNode state = state();
        assertThat(state.has("iq")).isFalse();
        assertThat(state.at("/streams/0/findings")).isEmpty();
        assertThat(state.at("/streams/1/findings/0/evidence").asText()).isEqualTo(SPUR.evidence());
        assertThat(state.at("/streams/1/offset").asDouble()).isCloseTo(-0.02, within(5e-4));
        assertThat(state.get("other_findings"))
                .map(JsonNode::asText)
                .containsExactly("bad_subcarrier on stream 9: " + SPUR.sentence());

        List<String> lines = log.nextLines();
        assertThat(lines).hasSize(3).startsWith("finding: bad_subcarrier on stream 1: " + SPUR.sentence());
        assertThat(lines.get(2))
                .containsPattern(
                        "2 streams, level -39\\.\\d to -(19|20)\\.\\d dBFS, clipping 0.0%, SNR (9|10)\\.\\d to ")
                .containsPattern("offset -(19|20)\\d\\.\\d to \\S+ Hz, worst predicted NMSE -\\d")
                .doesNotContain("frame lock");
        assertThat(log.nextLines()).containsExactly("2 s: 0 slots/s, 0 blocks/s");
    }

    @Test
    void timeDomainIqShowsItsLockAndTheWholeOffset(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("link.json"), """
                {"antennas": 32, "subcarriers": 24, "training_length": 24, "pilot_seed": 1,
                 "ofdm": {"fft_size": 64, "cyclic_prefix": 16, "pilot_spacing": 2}}""");
        OfdmLayout layout = LinkFile.ofdm(LinkFile.document(file), LINK).orElseThrow();
        Decoder decoder = new WireSettings("gnuradio", Map.of("header", "none"))
                .withOfdm(layout)
                .decoder(LINK, this::put, decoded);

        // Noise of power 0.08, with 4.6% of its values beyond two deviations. Clipping them leaves 92% of the power.
        float[] noise = new float[40_000];
        for (int at = 0; at < noise.length; at++) {
            noise[at] = (float) (0.2 * Math.max(-2, Math.min(random.nextGaussian(), 2)));
        }
        sendIq(decoder, noise);
        assertThat(metric("stcs_iq_frame_lock")).isZero();
        assertThat(metric("stcs_iq_input_level_dbfs")).isCloseTo(-11.3, within(0.3));
        assertThat(metric("stcs_iq_clipped_ratio")).isCloseTo(0.046, within(0.01));
        assertThat(status()).containsPattern("frame lock: searching, level -11\\.\\d dBFS, clipping [45]\\.\\d%$");

        sendIq(decoder, frames(layout, folder.resolve("frame"), 0.15));
        pipeline.finish();
        assertThat(metric("stcs_iq_frame_lock")).isEqualTo(1);
        assertThat(metric("stcs_stream_carrier_offset_hertz{stream=\"0\"}")).isCloseTo(1500, within(5.0));
        assertThat(metrics()).doesNotContain("stcs_stream_input_level", "stcs_stream_clipped");
        Released.assertBeyond("metrics.txt", "occasional-metrics.txt", Released.metricTypes(metrics()));
        assertThat(state().at("/iq/lock").asText()).isEqualTo("locked");
        assertThat(status()).containsPattern("frame lock: locked, .* clipping 0.0%, .* offset \\+1(49|50)\\d\\.\\d Hz");

        assertThat(status()).endsWith("0 blocks/s, frame lock: no input");
        assertThat(metric("stcs_iq_frame_lock")).isZero();
    }

    private void put(int stream, long slot, long nanos, float[] samples, int offset) {
        try {
            pipeline.port().put(stream, slot, nanos, samples, offset);
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }

    /** One path from broadside, scaled so that the slots have this rms amplitude before noise. */
    private void sendSlots(int stream, double amplitude, double snrDb, double cyclesPerSlot) {
        Pilots pilots = new Pilots(LINK);
        double deviation = amplitude * Math.sqrt(Math.pow(10, -snrDb / 10) / 2);
        for (int slot = 0; slot < BLOCKS * LINK.trainingLength(); slot++) {
            float[] weights = pilots.symbol(0, slot % LINK.trainingLength());
            double[] heard = sum(FloatBuffer.wrap(weights), 2 * Math.PI * cyclesPerSlot * slot);
            float[] samples = new float[2 * LINK.subcarriers()];
            for (int at = 0; at < samples.length; at++) {
                samples[at] = (float) (amplitude * heard[at % 2] + deviation * random.nextGaussian());
            }
            put(stream, slot, 0, samples, 0);
        }
        pipeline.port().counters().add(Counter.DATAGRAMS, 1);
    }

    /** The next sample of every antenna, added up and turned by a phase. */
    private static double[] sum(FloatBuffer antennas, double phase) {
        double real = 0;
        double imaginary = 0;
        for (int antenna = 0; antenna < ANTENNAS; antenna++) {
            real += antennas.get();
            imaginary += antennas.get();
        }
        return new double[] {
            real * Math.cos(phase) - imaginary * Math.sin(phase), real * Math.sin(phase) + imaginary * Math.cos(phase)
        };
    }

    private float[] frames(OfdmLayout layout, Path path, double cyclesPerSlot) throws IOException {
        try (OutputFile file = OutputFile.create(path, List.of())) {
            new Waveform(LINK, layout, 0).writeRaw(file);
        }
        FloatBuffer frame = ByteBuffer.wrap(Files.readAllBytes(path))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] iq = new float[2 * BLOCKS * layout.frameSamples()];
        for (int sample = 0; sample < iq.length / 2; sample++) {
            double phase = 2 * Math.PI * cyclesPerSlot * sample / (layout.fftSize() + layout.prefix());
            double[] heard = sum(frame.hasRemaining() ? frame : frame.rewind(), phase);
            iq[2 * sample] = (float) (0.05 * heard[0] + 0.002 * random.nextGaussian());
            iq[2 * sample + 1] = (float) (0.05 * heard[1] + 0.002 * random.nextGaussian());
        }
        return iq;
    }

    private void sendIq(Decoder decoder, float[] iq) {
        int values = 160;
        ByteBuffer datagram = ByteBuffer.allocateDirect(4 * values).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + values <= iq.length; at += values) {
            datagram.asFloatBuffer().put(iq, at, values);
            pipeline.port().counters().add(Counter.DATAGRAMS, 1);
            decoder.decode(pipeline.count(Counter.DATAGRAMS), new UnsafeBuffer(datagram), datagram.capacity());
        }
    }

    private String status() {
        List<String> lines = log.nextLines();
        return lines.get(lines.size() - 1);
    }

    private JsonNode state() {
        return monitor.read(new LiveState(new HeatMap(LINK))::of);
    }

    private String metrics() throws IOException {
        return new String(PrometheusText.of(monitor), UTF_8);
    }

    private double metric(String name) throws IOException {
        Matcher line = Pattern.compile("\n" + Pattern.quote(name) + " (\\S+)\n").matcher(metrics());
        assertThat(line.find()).as(name).isTrue();
        return Double.parseDouble(line.group(1));
    }
}
