/** What the program's libraries may do to the machine that it runs on. */
@Internal
@NullMarked
package org.stcs.tools.host;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
