/** A stand-in for a radio front end, and for the network behind it. */
@Internal
@NullMarked
package org.stcs.tools.transmit;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
