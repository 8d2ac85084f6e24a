/** The paper's experiments: seeded trials on all cores, and the figures made from them. */
@Internal
@NullMarked
package org.stcs.tools.experiment;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
