package org.stcs.tools.command;

import static org.stcs.tools.report.TextSummary.line;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.socket.UdpSource;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.WireSetup;
import org.stcs.replay.Player;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.source.Endpoint;
import org.stcs.tools.report.ProgressBar;
import org.stcs.tools.transmit.Faults;
import org.stcs.tools.transmit.FaultyNetwork;
import org.stcs.tools.transmit.Headroom;
import org.stcs.tools.transmit.Packing;
import org.stcs.tools.transmit.Transmitter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "transmit",
        description = {
            "Send a capture over UDP as a front end would, with a network's faults if asked.",
            "The default speed is 14000 slots a second, or a journal's own timing."
        },
        footer = "%nExample:%n  stcs transmit captures/walk --to 127.0.0.1:5000 --loop --loss 0.05")
final class TransmitCommand extends Subcommand {
    @Mixin
    private CaptureOptions input = new CaptureOptions();

    @Option(names = "--to", required = true, paramLabel = "HOST:PORT", description = "The receiver.")
    private String to = "";

    @Mixin
    private WireOptions wire = new WireOptions();

    @Mixin
    private PlaybackOptions playing = new PlaybackOptions();

    @Option(names = "--loop", description = "Send it again and again, until Ctrl-C.")
    private boolean loop;

    @Option(names = "--repeat", paramLabel = "COUNT", description = "Send it that many times.")
    private @Nullable Long repeats;

    @Option(names = "--stream-id", paramLabel = "ID", description = "Send under this id. Default: the capture's, or 0.")
    private @Nullable Long streamId;

    @Option(names = "--slots-per-datagram", paramLabel = "COUNT", description = "Default: 1, for native and vita49.")
    private @Nullable Integer slotsPerDatagram;

    @Option(names = "--datagram-size", paramLabel = "BYTES", description = "The most, unless native. Default: 1472.")
    private @Nullable Integer datagramBytes;

    @Option(names = "--gain", paramLabel = "FACTOR", description = "On every sample. Integers hold values up to 1.")
    private float gain = 1;

    @Option(names = "--loss", paramLabel = "SHARE", description = "Of datagrams to lose, from 0 to 1.")
    private double loss;

    @Option(names = "--burst", paramLabel = "MEAN", description = "How many are lost in a row. Default: independently.")
    private double burst = 1;

    @Option(names = "--reorder", paramLabel = "SHARE", description = "Of datagrams to delay.")
    private double reorder;

    @Option(
            names = "--reorder-depth",
            paramLabel = "COUNT",
            description = "By at most this many datagrams. Default: 8.")
    private int depth = 8;

    @Option(names = "--duplicate", paramLabel = "SHARE", description = "Of datagrams to send twice.")
    private double duplicate;

    @Option(names = "--seed", paramLabel = "SEED", description = "Of the faults. Default: 1.")
    private long seed = 1;

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    @Override
    void run() throws IOException, InterruptedException {
        wire.set(WireSetup.SLOTS_PER_DATAGRAM, slotsPerDatagram);
        wire.set(WireSetup.DATAGRAM_SIZE, datagramBytes);
        fromOptions(() -> wire.settings("native"));
        Endpoint receiver = fromOptions(() -> Endpoint.parse("--to", to));
        Faults faults = fromOptions(() -> new Faults(loss, burst, reorder, duplicate, depth, seed));
        long passes = Objects.requireNonNullElse(repeats, loop ? Long.MAX_VALUE : 1);
        if (passes < 1 || receiver.address().getPort() == 0) {
            throw badUsage(passes < 1 ? "--repeat must be at least 1" : "--to needs a port other than 0");
        }
        AtomicBoolean stopped = new AtomicBoolean();
        try (Capture capture = input.open();
                DatagramChannel channel = UdpSource.channelFor(receiver.address());
                StopSignals ignored = StopSignals.calling(() -> stopped.set(true))) {
            Player player = new Player(
                    capture, fromOptions(() -> playing.playback(capture, capture.isTimed() ? "recorded" : "14000")));
            FaultyNetwork network = new FaultyNetwork(faults, datagram -> send(channel, receiver, datagram));
            boolean asFloats = exceedsUsualIntegers(capture);
            if (asFloats) {
                wire.set(WireSetup.SAMPLE_TYPE, SampleType.FLOAT32);
            }
            Packing packing = packing();
            Link link = fromOptions(() -> packing.wire().positioned(capture.link(), input.positionsFromOfdm()));
            Transmitter transmitter = fromOptions(() -> new Transmitter(capture, link, packing, network, stopped::get));
            if (asFloats) {
                log("warning: the capture has values beyond 1, so it is sent as float32, which VITA 49.2 allows and"
                        + " DIFI does not; for DIFI, give a --gain that brings the peak of stcs inspect under 1");
            }
            if (streamId != null && capture.users() > 1 && !playing.selectsStream()) {
                log("warning: --stream-id sends all " + capture.users() + " users under one id; --stream chooses one");
            }
            long startNanos = System.nanoTime();
            try (ProgressBar bar = ProgressBar.onTerminal(err())) {
                bar.follow(player::progress);
                transmitter.send(player, passes);
            } catch (IllegalArgumentException unsuited) {
                throw new BadInputException(input.path(), String.valueOf(unsuited.getMessage()));
            }
            if (transmitter.slots() == 0 && !stopped.get()) {
                throw new BadInputException(input.path(), playing.emptiness());
            }
            summarise(transmitter, network, (System.nanoTime() - startNanos) / 1e9, capture.warnings());
        }
    }

    private boolean exceedsUsualIntegers(Capture capture) throws IOException {
        WireSettings asked = wire.settings("native");
        boolean int16ByDefault =
                asked.format().equals("vita49") && !asked.options().containsKey(WireSetup.SAMPLE_TYPE);
        return int16ByDefault && gain == 1 && Headroom.exceedsFullScale(capture);
    }

    private Packing packing() throws IOException {
        WireSettings asked = wire.settings("native");
        return fromOptions(() -> new Packing(
                asked.withOfdm(asked.carriesIq() ? input.ofdm() : null),
                gain,
                streamId == null
                        ? OptionalInt.empty()
                        : OptionalInt.of((int) SelectionOptions.checkedStream("--stream-id", streamId))));
    }

    // The channel is not connected, so it does not mind a receiver that is not there yet. Nor would a radio.
    private static void send(DatagramChannel channel, Endpoint receiver, ByteBuffer datagram) throws IOException {
        try {
            channel.send(datagram, receiver.address());
        } catch (IOException unreachable) {
            throw new IOException("cannot send to " + receiver + ": " + unreachable.getMessage(), unreachable);
        }
    }

    private void summarise(Transmitter transmitter, FaultyNetwork network, double seconds, List<String> captureWarnings)
            throws IOException {
        List<String> warnings = new ArrayList<>(captureWarnings);
        if (transmitter.clippedValues() > 0) {
            warnings.add(transmitter.clippedValues()
                    + " values did not fit the sample type; stcs inspect shows the peak amplitude,"
                    + " and --gain must bring it under 1");
        }
        double rate = transmitter.slots() / seconds;
        String text = line(
                        "Sent",
                        "%,d slots at %,.0f a second, in %,d datagrams",
                        transmitter.slots(),
                        rate,
                        network.datagramsSent())
                + line(
                        "Faults",
                        "%,d slots lost, %,d reordered, %,d duplicated",
                        network.lostSlots(),
                        network.reorderedSlots(),
                        network.duplicatedSlots());
        String object = Documents.toJson(JsonNodeFactory.instance
                .objectNode()
                .put("slots", transmitter.slots())
                .put("slots_per_second", rate)
                .put("datagrams", network.datagramsSent())
                .put("lost_slots", network.lostSlots())
                .put("reordered_slots", network.reorderedSlots())
                .put("duplicated_slots", network.duplicatedSlots())
                .put("clipped_values", transmitter.clippedValues()));
        print(json ? object : text, warnings);
    }
}
