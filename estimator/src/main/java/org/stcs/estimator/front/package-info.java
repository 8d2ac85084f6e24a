/**
 * What comes before any algorithm: choosing slots, placing subcarriers, and removing the offsets between two radios.
 *
 * <p><b>Uneven subcarriers.</b> Delay taps are one FFT away only on an even grid. Where the pilots leave gaps, each
 * slot is first interpolated onto the missing points, and the algorithm runs on the whole grid. Outputs off that grid
 * are interpolated from the estimate. Both steps use a Wiener filter over at most 48 neighbours.
 *
 * <p><b>Carrier offset.</b> It is found in three steps. The search tries offsets on the 16 strongest taps, and reaches
 * every offset if M is at most 256, or else 128 cycles a block. After solving, a line is fitted to the phase between
 * each slot and its prediction. If what is left would add 2% to the error, the block is solved again, up to three
 * times, and the longest pass gives the reported iterations. A Kalman filter then carries the offset to the next block,
 * and one within three standard errors of zero counts as zero.
 *
 * <p>Where the NMSE is above about -6 dB, the search may need the evidence of several blocks. After repeated failures
 * it rests for up to 16 blocks, unless the power changes by 3 dB. A block of fewer than 8 slots takes the offset of the
 * one before, and with cold starts every block searches anew. With pilot rows in even steps, offsets 1 / N apart look
 * alike, and the one nearest to the offset in use is taken.
 *
 * <p><b>Timing.</b> For algorithms whose columns are subcarriers, the warm start absorbs any delay. For STCS-DS a delay
 * moves the paths to other taps, so it is measured to a fraction of a tap, taken out before solving, and put back
 * afterwards. Delays count from the last cold start, and the solver follows them by itself until one exceeds 0.1 tap.
 */
@Internal
@NullMarked
package org.stcs.estimator.front;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
