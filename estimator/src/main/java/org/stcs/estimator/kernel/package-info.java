/**
 * The inner loops, once on the Vector API and once as plain scalar code. No other package sees a vector.
 *
 * <p>A tile holds one delay tap in each vector lane, with real and imaginary parts in separate rows. Every pass is then
 * lane-wise, FFTs included: mixed radix for factors up to 31, and Bluestein's transform beyond. Values move between
 * lanes only on the way in and out, and P costs as much as the next multiple of the lanes. The scalar FFT is that of
 * JTransforms.
 *
 * <p>A pass of radix 3 or 4 is loaded once for each stride, so that the JIT compiler sees a constant. Permutations move
 * no data: the passes on either side of an FFT read through tables. Those also negate the index, so that the forward
 * FFT serves as the inverse. The hot path calls {@code Math.sin} and {@code Math.cos}, because those of {@code
 * StrictMath} allocate on JDK 25. The vector kernels need fused multiply-add.
 *
 * <p>Vector code allocates, and is a hundred times slower, until it is compiled. The file {@code jvm.options} therefore
 * tunes the compiler. {@code CompileThresholdScaling} compiles the kernels first and the rest of the estimator next,
 * and profiles the Vector API as early, or a kernel may be compiled so that it allocates for good. {@code
 * BackgroundCompilation} makes a kernel wait for its own compilation, or one that is seldom called would stay at the
 * back of the queue. {@code MaxNodeLimit} skips the Vector API's fallback code, which compiled kernels never call, and
 * {@code CICompilerCount} gives the optimising compiler two threads even on two cores. {@code dontinline} keeps kernels
 * out of large callers, where they may allocate, and keeps a solver from being compiled in one piece while the kernels
 * wait. {@code ObjectAlignmentInBytes} puts rows on cache lines.
 *
 * <p>The compiler does not know the class of a vector that a loop has accumulated. Storing such a vector allocates,
 * unless {@code intoArray} has run often enough to have a profile. A slot's energy is the first kernel to run, and stores
 * only once in a call, so it must not rely on that profile.
 */
@Internal
@NullMarked
package org.stcs.estimator.kernel;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
