/** One table of everything that is counted. It feeds the summary, the JSON and the metrics. */
@NullMarked
package org.stcs.receiver.counters;

import org.jspecify.annotations.NullMarked;
