/** Simulated traces: what a receiver would hear through a channel, and the truth. The same seed gives the same trace. */
@Internal
@NullMarked
package org.stcs.tools.simulation;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
