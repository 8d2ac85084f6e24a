package org.stcs.replay.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;

/** A capture that is refused while it is read gets no summary, so its findings go into the one line of the refusal. */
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
        List<String> unsaid = FindingList.of(capture.findings().stream()
                        .filter(found -> !message.contains(found.finding().evidence()))
                        .toList())
                .sentences(capture.users() > 1);
        if (unsaid.isEmpty()) {
            return refusal;
        }
        Path file = capture.files().stream()
                .filter(each -> message.startsWith(each + ": "))
                .findFirst()
                .orElse(capture.files().get(0));
        String cause = message.startsWith(file + ": ") ? message.substring((file + ": ").length()) : message;
        return new BadInputException(file, cause + ". Finding: " + String.join(". Finding: ", unsaid));
    }
}
