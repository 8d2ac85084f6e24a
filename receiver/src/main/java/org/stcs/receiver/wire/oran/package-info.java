/** The O-RAN 7.2 user plane, over eCPRI. */
@Internal
@NullMarked
package org.stcs.receiver.wire.oran;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
