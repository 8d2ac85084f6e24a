package org.stcs.receiver.ofdm;

/** The least-squares line through points that come one at a time. */
final class LineFit {
    private int count;
    private double meanX;
    private double meanY;
    private double xx;
    private double xy;
    private double yy;

    void clear() {
        count = 0;
        meanX = 0;
        meanY = 0;
        xx = 0;
        xy = 0;
        yy = 0;
    }

    void add(double x, double y) {
        double dx = x - meanX;
        double dy = y - meanY;
        count++;
        meanX += dx / count;
        meanY += dy / count;
        xx += dx * (x - meanX);
        xy += dx * (y - meanY);
        yy += dy * (y - meanY);
    }

    int count() {
        return count;
    }

    double slope() {
        return xy / xx;
    }

    /** The variance of one point about the line. It needs at least three points. */
    double residualVariance() {
        return (yy - xy * slope()) / (count - 2);
    }

    double slopeVariance(double pointVariance) {
        return pointVariance / xx;
    }
}
