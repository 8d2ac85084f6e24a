/** A channel's power over angle and delay, and heat maps as PNG or SVG. */
@Internal
@NullMarked
package org.stcs.tools.plot;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
