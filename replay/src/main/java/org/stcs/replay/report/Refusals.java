package org.stcs.replay.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;

/**
 * Adds a capture's findings to the error message when the capture is refused during reading, because no summary is
 * printed then.
 */
public final class Refusals {
    private Refusals() {}

    /** Plays the capture, and adds its findings to a refusal. */
    public static void play(Player player, Capture capture, SlotSink sink) throws IOException, InterruptedException {
        try {
            player.play(sink);
        } catch (BadInputException refusal) {
            throw withFindings(refusal, capture);
        }
    }

    public static BadInputException withFindings(BadInputException refusal, Capture capture) {
        String message = String.valueOf(refusal.getMessage());
        List<String> unreported = FindingList.of(capture.findings().stream()
                        .filter(found -> !message.contains(found.finding().evidence()))
                        .toList())
                .sentences(capture.users() > 1);
        if (unreported.isEmpty()) {
            return refusal;
        }
        Path file = capture.files().stream()
                .filter(each -> message.startsWith(each + ": "))
                .findFirst()
                .orElse(capture.files().get(0));
        String cause = message.startsWith(file + ": ") ? message.substring((file + ": ").length()) : message;
        return new BadInputException(file, cause + ". Finding: " + String.join(". Finding: ", unreported));
    }
}
