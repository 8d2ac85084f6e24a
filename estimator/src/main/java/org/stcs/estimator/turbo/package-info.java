/**
 * The turbo loops: Module A, noise learning, warm start and stopping.
 *
 * <p>The manual lists the departures from the paper. Each block is scaled to unit power and split into columns, which
 * are delay taps or subcarriers. A block with missing slots is the same problem with a smaller M. A pilot matrix other
 * than DFT-RP is decomposed into its singular vectors before the first block, so that Module A is a few matrix
 * products. A calibration costs four more FFTs an iteration. In the printed form, a run that diverges is held at a
 * residual 60 dB above the block's power.
 *
 * <p><b>Warm start.</b> A block starts from the last one's prior and extrinsic mean, with each column's gain and phase
 * fitted to the new observations. For two iterations, STCS-DS and Turbo-CS also favour the angles that earlier blocks
 * occupied, which helps when fading has changed the mean but not the paths. If neither accounts for half of the signal
 * power, the block starts cold.
 *
 * <p><b>Stopping.</b> Iteration ends once a step moves the mean by less than the tolerance times the remaining error,
 * or four times that after a warm start. A cold start runs at least three iterations. A warm block of STCS-DS has two
 * more rules, unless the tolerance is 0 or the block is being solved again for its carrier offset. From -3 dB SNR, it
 * ends once a step makes the residual worse, because the carried mean has averaged the noise of earlier blocks and
 * further steps would lose that. From 5 dB, a tap whose own step is negligible is left alone. Weak taps converge first,
 * and a cold start sorts the taps by power, so whole tiles are skipped. No rule depends on the vector width.
 *
 * <p><b>Averaging.</b> From a stream's fourth warm block in a row, with 32 slots or more, each tap of STCS-DS moves
 * only as far towards Module B's new mean as fits the observations best, plus one standard error, and at least a
 * quarter of the way. The block then ends once its second or third iteration removes less than a tenth of the error.
 *
 * <p><b>Late slots.</b> They update the strongest quarter of the taps, and at least 8. The predicted NMSE leaves them
 * out, which makes it about 0.3 dB more cautious. Where fixed pilots meet an error above the noise, one more iteration
 * on the whole block follows publication.
 *
 * <p><b>Predicted NMSE.</b> It is Module A's posterior variance, from the residual or from the model, whichever is
 * larger, over the power that stands clear of the noise.
 *
 * <p><b>Pilots that differ by subcarrier.</b> The transform to taps would mix different pilots, so the channel is kept
 * on taps and the residual on subcarriers. The taps are twice as fine as the band resolves, which limits leakage and
 * allows any positions. One sample in eight is held out. Those samples give the predicted NMSE and a gain from 0 to 1
 * for the estimate, and two more iterations, beyond the limit, then take them in. A jump in timing makes such a block
 * start cold, and the printed form is refused. With fewer than 8 antennas or a single subcarrier, STCS-DS works by
 * subcarrier, as STCS-FS does.
 */
@Internal
@NullMarked
package org.stcs.estimator.turbo;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
