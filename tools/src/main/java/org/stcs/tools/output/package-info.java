/**
 * The files that hold a row for each estimate, or for each set of weights.
 *
 * <p>A live run writes each row straight to the system, and then the count in the file's header. So nothing needs
 * flushing, and the file loads whenever the process dies. With a file for each stream, at most 32 are kept open, each
 * until its stream has been silent for two seconds, and each takes about 2 KB of heap until the run ends.
 */
@Internal
@NullMarked
package org.stcs.tools.output;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
