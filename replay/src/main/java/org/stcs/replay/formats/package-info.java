/** The list of array formats. A new one is one class, and one line here. */
@Internal
@NullMarked
package org.stcs.replay.formats;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
