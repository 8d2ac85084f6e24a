/** The files that hold a row for each estimate, or for each set of weights. */
@Internal
@NullMarked
package org.stcs.tools.output;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
