/** What every format shares: reading and writing users' files, sample types, and refusing bad input. */
@Internal
@NullMarked
package org.stcs.replay.file;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
