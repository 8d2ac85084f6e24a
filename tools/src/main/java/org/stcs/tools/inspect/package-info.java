/** What a capture holds, found without estimating anything. */
@Internal
@NullMarked
package org.stcs.tools.inspect;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
