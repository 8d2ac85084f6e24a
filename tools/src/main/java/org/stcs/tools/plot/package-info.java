/**
 * A channel's power over angle and delay, and heat maps as PNG or SVG.
 *
 * <p>The map is the FFT across antennas and the inverse FFT across subcarriers, with no window. Powers add over
 * polarisations and receive antennas, and a calibration is divided out. Delays run from -1/8 to 7/8 of the range that
 * the subcarriers can tell apart. The colours span 40 dB, or up to 80 where the error needs that.
 */
@Internal
@NullMarked
package org.stcs.tools.plot;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
