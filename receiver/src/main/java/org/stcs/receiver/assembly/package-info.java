/** From slots to training blocks, for each stream, whatever the network did to them. It reads no clock: the same slots with the same arrival times give the same blocks. */
@Internal
@NullMarked
package org.stcs.receiver.assembly;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
