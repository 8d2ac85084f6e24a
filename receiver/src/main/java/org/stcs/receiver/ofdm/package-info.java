/**
 * The front stage for time-domain IQ: frame timing, carrier offset, sample clock, IQ imbalance, prefix removal and the
 * FFT.
 *
 * <p>The manual defines the preamble. Each of its chirps lights all directions alike. Timing is found from any start
 * and checked at every preamble, and every slot gets the timing of its block's first. The common delay puts the
 * strongest path of the first frame at zero. Where the pilots do not span the whole FFT, it may fall between the
 * estimator's taps, which costs up to 0.4 dB. A gap is awaited for 64 datagrams or 100 ms. A search also tries the
 * conjugate preamble, for two frames in 16. With one pilot, or three that mirror each other, that preamble matches too,
 * so conjugation cannot be named.
 *
 * <p>The stage corrects and names only what chance does not explain: a sample clock error from 0.5 ppm, an image that
 * is rejected by less than 40 dB, and clipping of 0.1% of the values. At 10 dB SNR, an imbalance may take several
 * frames to be named. If no preamble is found in three frames, and neither conjugation nor byte order explains that, a
 * warning says so.
 *
 * <p>The samples are not resampled, so a clock error still moves subcarrier k by k times that error. If the channel
 * changes between preambles, the clock is measured on the training alone.
 *
 * <p>The link's {@code conjugate_samples} applies to the time-domain samples. Slots that are converted from them are
 * written conjugated, and the transmitter sends conjugated IQ, so one link file serves all three.
 */
@Internal
@NullMarked
package org.stcs.receiver.ofdm;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
