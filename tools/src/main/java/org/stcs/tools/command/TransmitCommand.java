package org.stcs.tools.command;

import static org.stcs.tools.report.TextSummary.line;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.receiver.wire.codec.SampleType;
import org.stcs.receiver.wire.codec.WireSetup;
import org.stcs.replay.Playback;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.source.Endpoint;
import org.stcs.tools.run.TransmitRun;
import org.stcs.tools.transmit.Faults;
import org.stcs.tools.transmit.FaultyNetwork;
import org.stcs.tools.transmit.FullScale;
import org.stcs.tools.transmit.Packing;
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
        GivenLink given = input.readLink();
        // The format options describe what is sent, and not the capture.
        try (Capture capture = input.open(given, new WireOptions())) {
            Playback playback = fromOptions(() -> playing.playback(capture, capture.isTimed() ? "recorded" : "14000"));
            boolean asFloats = exceedsUsualIntegers(capture);
            if (asFloats) {
                wire.set(WireSetup.SAMPLE_TYPE, SampleType.FLOAT32);
            }
            Packing packing = packing(given);
            Link link = fromOptions(
                    () -> packing.wire().positioned(capture.link(), given != null && given.positionsFromOfdm()));
            try (TransmitRun run =
                    open(capture, new TransmitRun.Settings(receiver, link, playback, packing, faults, passes))) {
                warnBeforeSending(capture, asFloats);
                summarise(send(run), capture.warnings());
            }
        }
    }

    private TransmitRun open(Capture capture, TransmitRun.Settings settings) throws IOException {
        try {
            return new TransmitRun(capture, settings);
        } catch (IllegalArgumentException wrong) {
            throw badUsage(String.valueOf(wrong.getMessage()));
        }
    }

    private void warnBeforeSending(Capture capture, boolean asFloats) {
        if (asFloats) {
            warn("the capture has values beyond 1, so it is sent as float32, which VITA 49.2 allows and"
                    + " DIFI does not; for DIFI, give a --gain that brings the peak of stcs inspect under 1");
        }
        if (streamId != null && capture.users() > 1 && !playing.selectsStream()) {
            warn("--stream-id sends all " + capture.users() + " users under one id; --stream chooses one");
        }
    }

    private TransmitRun.Result send(TransmitRun run) throws IOException, InterruptedException {
        TransmitRun.Result sent;
        try {
            sent = run.run(err());
        } catch (IllegalArgumentException unsuited) {
            throw new BadInputException(input.path(), String.valueOf(unsuited.getMessage()));
        }
        if (sent.slots() == 0 && !sent.stopped()) {
            throw new BadInputException(input.path(), playing.noSlotsMessage());
        }
        return sent;
    }

    private boolean exceedsUsualIntegers(Capture capture) throws IOException {
        WireSettings asked = wire.settings("native");
        boolean int16ByDefault =
                asked.format().equals("vita49") && !asked.options().containsKey(WireSetup.SAMPLE_TYPE);
        return int16ByDefault && gain == 1 && FullScale.isExceededBy(capture);
    }

    private Packing packing(@Nullable GivenLink given) {
        WireSettings asked = wire.settings("native");
        return fromOptions(() -> new Packing(
                asked.withOfdm(asked.carriesIq() && given != null ? given.ofdm() : null),
                gain,
                streamId == null
                        ? OptionalInt.empty()
                        : OptionalInt.of((int) SelectionOptions.checkedStream("--stream-id", streamId))));
    }

    private void summarise(TransmitRun.Result sent, List<String> captureWarnings) throws IOException {
        FaultyNetwork network = sent.network();
        List<String> warnings = new ArrayList<>(captureWarnings);
        if (sent.clippedValues() > 0) {
            warnings.add(sent.clippedValues()
                    + " values did not fit the sample type; stcs inspect shows the peak amplitude,"
                    + " and --gain must bring it under 1");
        }
        double rate = sent.slots() / sent.seconds();
        String text = line(
                        "Sent",
                        "%,d slots at %,.0f a second, in %,d datagrams",
                        sent.slots(),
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
                .put("slots", sent.slots())
                .put("slots_per_second", rate)
                .put("datagrams", network.datagramsSent())
                .put("lost_slots", network.lostSlots())
                .put("reordered_slots", network.reorderedSlots())
                .put("duplicated_slots", network.duplicatedSlots())
                .put("clipped_values", sent.clippedValues()));
        print(json ? object : text, warnings);
    }
}
