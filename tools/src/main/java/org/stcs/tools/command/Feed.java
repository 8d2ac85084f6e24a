package org.stcs.tools.command;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;

/**
 * Where a run's estimates come from, as far as their consumers must know.
 *
 * @param slotSpan the capture's, where that is known
 * @param inputs files that no output may replace
 * @param streams the most that there can be at once
 */
record Feed(Link link, OptionalLong slotSpan, List<Path> inputs, int streams, boolean scalarKernel, boolean live) {

    Feed withInput(@Nullable Path file) {
        return new Feed(
                link,
                slotSpan,
                Stream.concat(inputs.stream(), Stream.ofNullable(file)).toList(),
                streams,
                scalarKernel,
                live);
    }
}
