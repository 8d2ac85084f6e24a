package org.stcs.tools.inspect;

import static org.stcs.tools.report.TextSummary.line;
import static org.stcs.tools.report.TextSummary.printable;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.stcs.receiver.counters.Counter;
import org.stcs.replay.file.Documents;
import org.stcs.replay.link.LinkFile;
import org.stcs.tools.report.CounterNames;
import org.stcs.tools.report.JsonSummary;
import org.stcs.tools.report.TextSummary;

/** A survey in words or in JSON. Without a link, nothing is known of blocks. */
public record SurveyReport(Survey survey, boolean linkKnown) {
    private static final int SHOWN = 5;

    public String text() {
        StringBuilder text = new StringBuilder(line("Format", "%s", printable(survey.capture.format())))
                .append(contents())
                .append(line("Link", "%s", linkKnown ? survey.capture.link() : "not stated; give --link to check one"))
                .append(line("Length", "%s", length()))
                .append(line(
                        "Power",
                        "mean %.4g (%.1f dB of full scale), peak amplitude %.4g",
                        survey.meanPower(),
                        10 * Math.log10(survey.meanPower()),
                        survey.peakAmplitude));
        if (survey.capture.isTimed()) {
            text.append(line("Arrival", "%,d datagrams in %.3f s", count(Counter.DATAGRAMS), survey.seconds()));
        }
        survey.capture.sources().stream()
                .limit(Survey.MAX_LISTED)
                .forEach(source ->
                        text.append(line("Source", "%s: %,d datagrams", source.address(), source.datagrams())));
        if (survey.capture.isTimed() || (linkKnown && survey.capture.users() > 1)) {
            survey.streams.forEach((id, blocks) -> text.append(line(
                    "Stream",
                    "%d: %,d blocks, from block %d to %d",
                    id,
                    blocks.count(),
                    blocks.first(),
                    blocks.last())));
        }
        if (!survey.capture.directions().isEmpty()) {
            text.append(line("O-RAN", "%s", String.join(", ", survey.capture.directions())));
        }
        String losses = CounterNames.losses(survey.counters::get);
        return text.append(line("Gaps", "%s", gaps()))
                .append(line("Faults", "%s", losses.isEmpty() ? "none" : losses))
                .append(TextSummary.of(survey.findings(), survey.streams.size() > 1))
                .toString();
    }

    /** A file that holds only one item gets no list, since the line of the format names it. */
    private String contents() {
        List<String> all = survey.capture.contents();
        return all.stream()
                .limit(all.size() > 1 ? Survey.MAX_LISTED : 0)
                .map(entry -> line("Holds", "%s", printable(entry)))
                .collect(Collectors.joining());
    }

    public List<String> warnings() {
        return survey.warnings();
    }

    private String length() {
        String slots = count(Counter.SLOTS_RECEIVED) + " slots of "
                + survey.capture.link().slotSize() + " values";
        return linkKnown
                ? slots + ", in " + count(Counter.BLOCKS) + " blocks (" + count(Counter.BLOCKS_PARTIAL) + " partial)"
                : slots;
    }

    private String gaps() {
        if (survey.gapCount == 0) {
            return "none";
        }
        String first = survey.gaps.stream()
                .limit(SHOWN)
                .map(gap -> gap.slots() + " from slot " + gap.firstSlot()
                        + (survey.streams.size() > 1 ? " of stream " + gap.stream() : ""))
                .collect(Collectors.joining(", "));
        return survey.gapCount + ": " + first + (survey.gapCount > SHOWN ? ", ..." : "");
    }

    public String json() throws IOException {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("format", survey.capture.format());
        survey.capture.contents().stream().limit(Survey.MAX_LISTED).forEach(root.putArray("contents")::add);
        ArrayNode sources = root.putArray("sources");
        survey.capture
                .sources()
                .forEach(source ->
                        sources.addObject().put("address", source.address()).put("datagrams", source.datagrams()));
        root.set("link", linkKnown ? LinkFile.toSummary(survey.capture.link()) : null);
        root.put("blocks", linkKnown ? count(Counter.BLOCKS) : null)
                .put("partial_blocks", linkKnown ? count(Counter.BLOCKS_PARTIAL) : null)
                .put("seconds", survey.capture.isTimed() ? survey.seconds() : null)
                .put("mean_power", JsonSummary.finite(survey.meanPower()))
                .put("peak_amplitude", survey.peakAmplitude);
        survey.capture.directions().forEach(root.putArray("directions")::add);
        survey.findings().putInto(root);
        JsonSummary.putInputCounts(root, survey.counters::get);
        // Nothing was estimated, so there is no count of slots used.
        root.withObjectProperty("slots").remove("used");
        ArrayNode streams = root.putArray("streams");
        if (linkKnown) {
            survey.streams.forEach((id, blocks) -> streams.addObject()
                    .put("id", id)
                    .put("blocks", blocks.count())
                    .put("first_block", blocks.first())
                    .put("last_block", blocks.last()));
        }
        ArrayNode gaps = root.put("gap_count", survey.gapCount).putArray("gaps");
        survey.gaps.forEach(gap -> gaps.addObject()
                .put("stream", gap.stream())
                .put("first_slot", gap.firstSlot())
                .put("slots", gap.slots()));
        return Documents.toJson(root);
    }

    private long count(Counter counter) {
        return survey.counters.get(counter);
    }
}
