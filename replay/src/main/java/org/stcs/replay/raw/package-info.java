/** Samples with no header, as GNU Radio and UHD write them. */
@Internal
@NullMarked
package org.stcs.replay.raw;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
