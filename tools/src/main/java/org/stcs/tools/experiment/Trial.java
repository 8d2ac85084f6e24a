package org.stcs.tools.experiment;

/** The outcome of one trial: the NMSE at the end, or after each iteration, as a ratio. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there are very many.
record Trial(boolean diverged, float[] nmse) {}
