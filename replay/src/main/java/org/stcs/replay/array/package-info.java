/** Complex arrays in files, whatever format holds them: which one is meant, what its axes are, and how it is streamed. */
@Internal
@NullMarked
package org.stcs.replay.array;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
