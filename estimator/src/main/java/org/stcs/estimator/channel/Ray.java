package org.stcs.estimator.channel;

/**
 * One plane wave.
 *
 * @param alongArray the cosine of the angle between the array's rows and the ray as it leaves
 * @param upward the same for the vertical, along which the rows of a planar array are stacked
 * @param alongTravel the cosine of the angle between the user's velocity and where the ray comes from
 * @param acrossTravel the same for the horizontal direction at a right angle to that velocity
 */
record Ray(double power, double phase, double alongArray, double upward, double alongTravel, double acrossTravel) {}
