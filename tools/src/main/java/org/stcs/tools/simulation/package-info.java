/** Simulated channels, and what a receiver would hear through them. The same seed gives the same trace. */
@Internal
@NullMarked
package org.stcs.tools.simulation;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
