/** Measurements of this machine, each beside a peer in the same run. */
@Internal
@NullMarked
package org.stcs.tools.bench;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
