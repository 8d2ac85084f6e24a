/** Watching a live run from outside its hot path: status lines, Prometheus metrics and the live page. */
@Internal
@NullMarked
package org.stcs.tools.monitor;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
