package org.stcs.estimator.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * The clustered delay lines of 3GPP TR 38.901, section 7.7.1, for an array along the y axis, whose elements have the
 * sector pattern of Table 7.3-1. The user travels horizontally, in a uniformly random direction.
 *
 * <p>The tables are 7.7.1-1 to 7.7.1-5. A row is a cluster: its delay over the delay spread, its power in dB, then in
 * degrees its azimuths of departure and arrival and its zeniths of departure and arrival.
 */
enum ClusteredDelayLine {
    A(false, 5, 11, 3, 3, 10, """
             0.0000  -13.4 -178.1   51.3  50.2 125.4
             0.3819    0.0   -4.2 -152.7  93.2  91.3
             0.4025   -2.2   -4.2 -152.7  93.2  91.3
             0.5868   -4.0   -4.2 -152.7  93.2  91.3
             0.4610   -6.0   90.2   76.6 122.0  94.0
             0.5375   -8.2   90.2   76.6 122.0  94.0
             0.6708   -9.9   90.2   76.6 122.0  94.0
             0.5750  -10.5  121.5   -1.8 150.2  47.1
             0.7618   -7.5  -81.7  -41.9  55.2  56.0
             1.5375  -15.9  158.4   94.2  26.4  30.1
             1.8978   -6.6  -83.0   51.9 126.4  58.8
             2.2242  -16.7  134.8 -115.9 171.6  26.0
             2.1718  -12.4 -153.0   26.6 151.4  49.2
             2.4942  -15.2 -172.0   76.6 157.2 143.1
             2.5119  -10.8 -129.9   -7.0  47.2 117.4
             3.0582  -11.3 -136.0  -23.0  40.4 122.7
             4.0810  -12.7  165.4  -47.2  43.3 123.2
             4.4579  -16.2  148.4  110.4 161.8  32.6
             4.5695  -18.3  132.7  144.5  10.8  27.2
             4.7966  -18.9 -118.6  155.3  16.7  15.2
             5.0066  -16.6 -154.1  102.0 171.7 146.0
             5.3043  -19.9  126.5 -151.8  22.7 150.7
             9.6586  -29.7  -56.2   55.2 144.9 156.1
            """),
    B(false, 10, 22, 3, 7, 8, """
             0.0000    0.0    9.3 -173.3 105.8  78.9
             0.1072   -2.2    9.3 -173.3 105.8  78.9
             0.2155   -4.0    9.3 -173.3 105.8  78.9
             0.2095   -3.2  -34.1  125.5 115.3  63.3
             0.2870   -9.8  -65.4  -88.0 119.3  59.9
             0.2986   -1.2  -11.4  155.1 103.2  67.5
             0.3752   -3.4  -11.4  155.1 103.2  67.5
             0.5055   -5.2  -11.4  155.1 103.2  67.5
             0.3681   -7.6  -67.2  -89.8 118.2  82.6
             0.3697   -3.0   52.5  132.1 102.0  66.3
             0.5700   -8.9  -72.0  -83.6 100.4  61.6
             0.5283   -9.0   74.3   95.3  98.3  58.0
             1.1021   -4.8  -52.2  103.7 103.4  78.2
             1.2756   -5.7  -50.5  -87.8 102.5  82.0
             1.5474   -7.5   61.4  -92.5 101.4  62.4
             1.7842   -1.9   30.6 -139.1 103.0  78.0
             2.0169   -7.6  -72.5  -90.6 100.0  60.9
             2.8294  -12.2  -90.6   58.6 115.2  82.9
             3.0219   -9.8  -77.6  -79.0 100.5  60.8
             3.6187  -11.4  -82.6   65.8 119.6  57.3
             4.1067  -14.9 -103.6   52.7 118.7  59.9
             4.2790   -9.2   75.6   88.7 117.8  60.1
             4.7834  -11.3  -77.6  -60.4 115.7  62.3
            """),
    C(false, 2, 15, 3, 7, 7, """
             0.0000   -4.4  -46.6 -101.0  97.2  87.6
             0.2099   -1.2  -22.8  120.0  98.6  72.1
             0.2219   -3.5  -22.8  120.0  98.6  72.1
             0.2329   -5.2  -22.8  120.0  98.6  72.1
             0.2176   -2.5  -40.7 -127.5 100.6  70.1
             0.6366    0.0    0.3  170.4  99.2  75.3
             0.6448   -2.2    0.3  170.4  99.2  75.3
             0.6560   -3.9    0.3  170.4  99.2  75.3
             0.6584   -7.4   73.1   55.4 105.2  67.4
             0.7935   -7.1  -64.5   66.5  95.3  63.8
             0.8213  -10.7   80.2  -48.1 106.1  71.4
             0.9336  -11.1  -97.1   46.9  93.5  60.5
             1.2285   -5.1  -55.3   68.1 103.7  90.6
             1.3083   -6.8  -64.3  -68.7 104.2  60.1
             2.1704   -8.7  -78.5   81.5  93.0  61.0
             2.7105  -13.2  102.7   30.7 104.2 100.7
             4.2589  -13.9   99.2  -16.4  94.9  62.3
             4.6003  -13.9   88.8    3.8  93.1  66.7
             5.4902  -15.8 -101.9  -13.7  92.2  52.9
             5.6077  -17.1   92.2    9.7 106.7  61.8
             6.3065  -16.0   93.3    5.6  93.0  51.9
             6.6374  -15.7  106.6    0.7  92.9  61.7
             7.0427  -21.6  119.5  -21.9 105.2  58.0
             8.6523  -22.8 -123.8   33.6 107.8  57.0
            """),
    D(true, 5, 8, 3, 3, 11, """
             0.0000   -0.2    0.0 -180.0  98.5  81.5
             0.0000  -13.5    0.0 -180.0  98.5  81.5
             0.0350  -18.8   89.2   89.2  85.5  86.9
             0.6120  -21.0   89.2   89.2  85.5  86.9
             1.3630  -22.8   89.2   89.2  85.5  86.9
             1.4050  -17.9   13.0  163.0  97.5  79.4
             1.8040  -20.1   13.0  163.0  97.5  79.4
             2.5960  -21.9   13.0  163.0  97.5  79.4
             1.7750  -22.9   34.6 -137.0  98.5  78.2
             4.0420  -27.8  -64.5   74.5  88.4  73.6
             7.9370  -23.6  -32.9  127.7  91.3  78.3
             9.4240  -24.8   52.6 -119.6 103.8  87.0
             9.7080  -30.0 -132.1   -9.1  80.3  70.6
            12.5250  -27.7   77.2  -83.8  86.5  72.9
            """),
    E(true, 5, 11, 3, 7, 8, """
             0.0000  -0.03    0.0 -180.0  99.6  80.4
             0.0000 -22.03    0.0 -180.0  99.6  80.4
             0.5133  -15.8   57.5   18.2 104.2  80.4
             0.5440  -18.1   57.5   18.2 104.2  80.4
             0.5630  -19.8   57.5   18.2 104.2  80.4
             0.5440  -22.9  -20.1  101.8  99.4  80.8
             0.7112  -22.4   16.2  112.9 100.8  86.3
             1.9092  -18.6    9.3 -155.5  98.8  82.7
             1.9293  -20.8    9.3 -155.5  98.8  82.7
             1.9589  -22.6    9.3 -155.5  98.8  82.7
             2.6426  -22.3   19.0 -143.3 100.8  82.9
             3.7136  -25.6   32.7  -94.7  96.4  88.0
             5.4524  -20.2    0.5  147.0  98.9  81.0
            12.0034  -29.8   55.9  -36.2  95.6  88.6
            20.6419  -29.2   57.6  -26.0 104.6  78.3
            """);

    /** The "long" and the "short" delay spread of Table 7.7.3-1. */
    private static final double SCATTERED_SPREAD_NANOS = 300;

    private static final double DIRECT_SPREAD_NANOS = 30;

    private static final double BEAMWIDTH_RADIANS = Math.toRadians(65);
    private static final double MAX_ATTENUATION_DB = 30;

    private final boolean lineOfSight;
    private final double departureAzimuthSpread;
    private final double arrivalAzimuthSpread;
    private final double departureZenithSpread;
    private final double arrivalZenithSpread;
    private final double crossPolarDb;
    private final String table;

    /** With a line of sight, the first row is that one ray. The spreads are those within a cluster, in degrees. */
    ClusteredDelayLine(
            boolean lineOfSight,
            double departureAzimuthSpread,
            double arrivalAzimuthSpread,
            double departureZenithSpread,
            double arrivalZenithSpread,
            double crossPolarDb,
            String table) {
        this.lineOfSight = lineOfSight;
        this.departureAzimuthSpread = departureAzimuthSpread;
        this.arrivalAzimuthSpread = arrivalAzimuthSpread;
        this.departureZenithSpread = departureZenithSpread;
        this.arrivalZenithSpread = arrivalZenithSpread;
        this.crossPolarDb = crossPolarDb;
        this.table = table;
    }

    List<Cluster> drop(double spreadNanos, Random random) {
        double travel = 360 * random.nextDouble();
        List<Cluster> clusters = new ArrayList<>();
        for (double[] row : rows()) {
            boolean direct = lineOfSight && clusters.isEmpty();
            double width = direct ? 0 : 1;
            double[] departureAzimuth = RayOffsets.around(row[2], width * departureAzimuthSpread, random);
            double[] arrivalAzimuth = RayOffsets.around(row[3] - travel, width * arrivalAzimuthSpread, random);
            double[] departureZenith = RayOffsets.around(row[4], width * departureZenithSpread, random);
            double[] arrivalZenith = RayOffsets.around(row[5], width * arrivalZenithSpread, random);
            List<Ray> rays = new ArrayList<>();
            int count = direct ? 1 : RayOffsets.RAYS;
            for (int ray = 0; ray < count; ray++) {
                double powerDb = row[1] - attenuationDb(departureAzimuth[ray], departureZenith[ray]);
                rays.add(new Ray(
                        StrictMath.pow(10, powerDb / 10) / count,
                        2 * Math.PI * random.nextDouble(),
                        StrictMath.sin(departureZenith[ray]) * StrictMath.sin(departureAzimuth[ray]),
                        StrictMath.cos(departureZenith[ray]),
                        StrictMath.sin(arrivalZenith[ray]) * StrictMath.cos(arrivalAzimuth[ray]),
                        StrictMath.sin(arrivalZenith[ray]) * StrictMath.sin(arrivalAzimuth[ray])));
            }
            clusters.add(new Cluster(
                    row[0] * spreadNanos * 1e-9, 1, direct ? Double.POSITIVE_INFINITY : crossPolarDb, rays));
        }
        return Cluster.normalised(clusters);
    }

    double usualSpreadNanos() {
        return lineOfSight ? DIRECT_SPREAD_NANOS : SCATTERED_SPREAD_NANOS;
    }

    /** Each row's six numbers. */
    List<double[]> rows() {
        return table.lines()
                .map(line -> Pattern.compile(" +")
                        .splitAsStream(line.strip())
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static double attenuationDb(double azimuth, double zenith) {
        double across = Math.IEEEremainder(azimuth, 2 * Math.PI) / BEAMWIDTH_RADIANS;
        double down = (zenith - Math.PI / 2) / BEAMWIDTH_RADIANS;
        return Math.min(12 * (across * across + down * down), MAX_ATTENUATION_DB);
    }
}
