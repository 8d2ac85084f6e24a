package org.stcs.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.array.ArrayCapture;
import org.stcs.replay.array.ArrayFile;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.CaptureFormat;
import org.stcs.replay.capture.CaptureRequest;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Compression;
import org.stcs.replay.file.InputFile;
import org.stcs.replay.formats.ArrayFormats;
import org.stcs.replay.journal.JournalFormat;
import org.stcs.replay.pcap.PcapCapture;
import org.stcs.replay.sigmf.Recording;
import org.stcs.replay.sigmf.SigmfFormat;

/** Opens a trace in whichever format holds it. */
public final class Captures {
    private static final List<CaptureFormat> NAMED_FORMATS = List.of(new SigmfFormat(), new JournalFormat());

    private Captures() {}

    /** A link that is not null overrides the one that the trace carries. */
    public static Capture open(Path path, @Nullable Link link) throws IOException {
        return openWholeBlocks(path, CaptureRequest.of(link));
    }

    /** Opens a trace, and refuses one that is shorter than a block. */
    public static Capture openWholeBlocks(Path path, CaptureRequest request) throws IOException {
        Capture capture = openAnyLength(path, request);
        int trainingLength = capture.link().trainingLength();
        long slots = capture.slotSpan().orElse(trainingLength);
        if (slots < trainingLength) {
            capture.close();
            throw new BadInputException(
                    path, "holds " + slots + " slots, fewer than the " + trainingLength + " of one block");
        }
        long offset = capture.link().slotOffset();
        if (capture.slotSpan().isPresent() && slots + offset < trainingLength) {
            capture.close();
            throw new BadInputException(
                    path, "holds " + slots + " slots, of which slot_offset " + offset + " leaves less than one block");
        }
        return capture;
    }

    public static Capture openAnyLength(Path path, CaptureRequest request) throws IOException {
        for (CaptureFormat format : NAMED_FORMATS) {
            if (format.recognises(path)) {
                return format.open(path, request);
            }
        }
        return InputFile.open(path, file -> byContent(Compression.unwrap(file), request));
    }

    private static Capture byContent(InputFile file, CaptureRequest request) throws IOException {
        if (PcapCapture.recognises(file)) {
            return new PcapCapture(file, request);
        }
        request.packets().checkNone(file.path());
        if (Recording.isArchive(file)) {
            return Recording.inArchive(file, request.arrays()).play(request);
        }
        ArrayFile arrays = ArrayFormats.read(file, request.arrays());
        request.checkLink(file.path(), "this kind of file");
        return ArrayCapture.open(arrays, request);
    }
}
