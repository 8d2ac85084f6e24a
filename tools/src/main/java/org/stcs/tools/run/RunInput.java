package org.stcs.tools.run;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.stcs.estimator.Link;

/**
 * What the consumers of estimates must know about the run's input.
 *
 * @param slotSpan the capture's length in slots, if that is known
 * @param files those that the run reads, which no output may replace
 * @param streams the most streams that there can be at once
 */
record RunInput(Link link, OptionalLong slotSpan, List<Path> files, int streams, boolean scalarKernel, boolean live) {}
