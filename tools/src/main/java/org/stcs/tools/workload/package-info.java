/** Blocks held in memory, for the profiler and the benchmarks to play again and again. */
@Internal
@NullMarked
package org.stcs.tools.workload;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
