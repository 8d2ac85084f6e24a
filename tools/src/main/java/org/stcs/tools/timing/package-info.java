/** How time is measured by the benchmarks, the profiler and the timing experiment: warm-up, repetition, pacing and percentiles. */
@Internal
@NullMarked
package org.stcs.tools.timing;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
