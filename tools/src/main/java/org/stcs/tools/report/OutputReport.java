package org.stcs.tools.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stcs.receiver.precoding.PrecodingReport;

/**
 * What a run did with its estimates: how they scored, and which were written, precoded and published.
 *
 * @param published one for each channel of {@code --publish} and of {@code --publish-weights}
 */
public record OutputReport(
        @Nullable TruthScore score,
        Unwritten unwritten,
        @Nullable Precoded precoded,
        List<Published> published,
        List<String> warnings) {
    /** {@code skipped} counts the estimates that a newer one replaced while the precoder was busy. */
    public record Precoded(
            PrecodingReport report, long skipped, @Nullable PrecodingScore score) {}

    /** {@code content} is {@code estimates} or {@code weights}. */
    public record Published(String channel, String content, long sent, long unsent) {}
}
