/** Simulated channels on any link, frozen or moving from slot to slot. The same seed gives the same bits. */
@Internal
@NullMarked
package org.stcs.estimator.channel;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
