/** A capture written again in another format. */
@Internal
@NullMarked
package org.stcs.tools.convert;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
