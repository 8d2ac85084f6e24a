/** What a run tells its user: progress, score and summary. */
@Internal
@NullMarked
package org.stcs.tools.report;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
