package org.stcs.tools.bridge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.report.FindingList;
import org.stcs.replay.report.Refusals;
import org.stcs.tools.command.Keywords;
import org.stcs.tools.convert.Conversion;

/** Reads a capture, and hands its blocks to a sink one at a time. An instance describes what was read. */
public final class CaptureBridge {
    public final LinkBridge link;
    public final int users;
    public final String[] warnings;

    private CaptureBridge(LinkBridge link, int users, String[] warnings) {
        this.link = link;
        this.users = users;
        this.warnings = warnings;
    }

    /**
     * {@code options} are those of {@code stcs convert}. The sink gets each block of every user before the next block.
     */
    public static CaptureBridge read(String path, @Nullable LinkBridge link, String[] options, Consumer<float[]> sink)
            throws IOException, InterruptedException {
        Keywords.Reading reading = Keywords.reading(Path.of(path), options);
        try (Capture capture = reading.open(link == null ? null : link.given)) {
            Conversion.Result result = new Conversion(capture, reading.playback()).readInto(sink);
            if (result.blocks() == 0) {
                throw Refusals.withFindings(new BadInputException(Path.of(path), reading.noBlocksMessage()), capture);
            }
            Stream<String> findings =
                    FindingList.of(reading.playback().ofPlayedStreams(capture.findings()))
                            .sentences(result.users() > 1)
                            .stream();
            return new CaptureBridge(
                    LinkBridge.of(capture.link().withSlotOffset(0)),
                    result.users(),
                    Stream.concat(result.warnings().stream(), findings).toArray(String[]::new));
        }
    }
}
