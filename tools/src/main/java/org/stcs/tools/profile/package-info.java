/** Drives the real pipeline at a fixed rate, and tells where the time goes. */
@Internal
@NullMarked
package org.stcs.tools.profile;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
