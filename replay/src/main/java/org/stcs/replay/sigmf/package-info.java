/** SigMF recordings, with the link in an extension. */
@Internal
@NullMarked
package org.stcs.replay.sigmf;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
