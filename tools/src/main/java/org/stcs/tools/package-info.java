/** The entry point of the stcs program. */
@Internal
@NullMarked
package org.stcs.tools;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
