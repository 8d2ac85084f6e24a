/** The commands and their options. */
@Internal
@NullMarked
package org.stcs.tools.command;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
