/** A run's findings and warnings, in the words that the commands and the library share. */
@Internal
@NullMarked
package org.stcs.replay.report;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
