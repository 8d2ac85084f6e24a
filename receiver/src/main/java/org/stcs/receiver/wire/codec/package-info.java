/** What every wire format is made of. */
@Internal
@NullMarked
package org.stcs.receiver.wire.codec;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
