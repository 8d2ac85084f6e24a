/**
 * The algorithms that the turbo ones are compared with.
 *
 * <p>They get the link's own sensing matrix, as in the paper, although AMP was derived for independent entries. Further
 * receive antennas are further columns, so only DSAMP finds one support for them all. The link's noise variance counts
 * only where no tap or angle is quiet. Of a calibration, they apply only the phases.
 *
 * <p>The constants are empirical, from sweeps over Markov and SCM channels at several SNRs and training lengths. The
 * limit on iterations replaces their own, and all of OMP counts as one iteration.
 *
 * <p>OMP stops when the best angle gains less than 1.2 ln N times the noise, or 0.55 ln N times the residual's level.
 * DSAMP stops when the weakest gain is under 1.6 times its own variance, or more with few subcarriers, where its paper
 * sets a threshold for each SNR. Its larger steps take a third of the stages, for the same error within 0.5 dB. Both
 * stop at 512 angles, and DSAMP at 100 stages. LASSO's penalty is 1.15 + 0.12 ln(N / M) deviations of a column's
 * correlation with the residual, and it runs up to 200 iterations.
 *
 * <p>AMP runs up to 50 iterations, takes 0.9 of each step, has a prior of zero mean, and keeps the noise above the
 * measured floor. It can still oscillate on a dense channel when M is near N. The paper of EM-BG-AMP leaves the basis
 * open. Ours uses taps, because on subcarriers it is about 4 dB worse in urban macro, and falls short of the published
 * code.
 *
 * <p>Least squares computes its error from M / N and the noise floor. The others are scored on one row in twelve, which
 * a second run leaves out, so they cannot show an error far below the noise. The experiments skip that run.
 */
@Internal
@NullMarked
package org.stcs.estimator.baseline;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
