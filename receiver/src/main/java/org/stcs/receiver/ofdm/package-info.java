/** The front stage for time-domain IQ: frame timing, carrier offset, sample clock, IQ imbalance, prefix removal and the FFT. */
@Internal
@NullMarked
package org.stcs.receiver.ofdm;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
