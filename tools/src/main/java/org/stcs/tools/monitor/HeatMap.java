package org.stcs.tools.monitor;

import org.stcs.estimator.Link;
import org.stcs.tools.plot.AngleDelayMap;

/** The live page's picture of a channel's power over horizontal angle and delay. */
final class HeatMap {
    static final int RANGE_DB = 40;

    private static final int BRIGHTEST = 255;

    final AngleDelayMap map;
    final int angles;
    final int taps;

    HeatMap(Link link) {
        map = AngleDelayMap.coarse(link);
        angles = map.angles;
        taps = map.delays.taps;
    }

    /** Unsigned bytes, shape (taps, angles), with broadside in the middle. The peak is 255, and 40 dB below it 0. */
    byte[] of(float[] channel) {
        double[][] power = map.overDelay(channel);
        double peak = AngleDelayMap.peak(power);
        byte[] picture = new byte[taps * angles];
        for (int i = 0; i < picture.length && peak > 0; i++) {
            double levelDb = 10 * Math.log10(power[i % angles][i / angles] / peak);
            picture[i] = (byte) Math.round(BRIGHTEST * Math.max(1 + levelDb / RANGE_DB, 0));
        }
        return picture;
    }
}
