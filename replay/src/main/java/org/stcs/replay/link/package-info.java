/** The link file, in JSON or YAML. */
@Internal
@NullMarked
package org.stcs.replay.link;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
