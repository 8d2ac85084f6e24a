package org.stcs.estimator.paths;

import java.util.Arrays;
import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.kernel.BeamKernels;
import org.stcs.estimator.kernel.Kernels;
import org.stcs.estimator.kernel.PathKernels;
import org.stcs.estimator.kernel.PathKernels.Strides;
import org.stcs.estimator.kernel.TileLayout;

/** The linear maps between subcarriers and paths, on tiles whose lanes are paths. */
final class PathMixer {
    /** Paths that are close together cannot be told apart in a rough estimate, so its power is shared between them. */
    private static final double ROUGH_RIDGE = 0.05;

    final int lanes;

    private final TileLayout layout;
    private final PathKernels kernels;
    private final BeamKernels beams;
    private final Delays delays;
    private final Band band;
    private final int antennas;
    private final Strides ofSamples;
    private final Strides ofTile;
    private final Strides ofChannel;
    private final float[][] matched;
    private final float[][] gram;
    private final float[][] inverseGram;
    private final SmallMatrix ridged = new SmallMatrix(Delays.MAX_PATHS, Delays.MAX_PATHS);
    private final SmallMatrix roughDual;
    private final float[][] rough;
    private final float[] beam;
    private final float[][] pathBeams;
    private final float[] factors = new float[2 * Delays.MAX_PATHS];

    PathMixer(Kernels all, Band band, Delays delays, int antennas) {
        this.band = band;
        this.delays = delays;
        this.antennas = antennas;
        layout = all.layout();
        lanes = layout.lanes();
        kernels = all.paths();
        beams = BeamKernels.matching(all);
        ofSamples = new Strides(0, 2 * band.subcarriers, 2, 1);
        ofTile = new Strides(layout.origin(), 2 * lanes, 1, lanes);
        ofChannel = new Strides(2 * antennas * band.first, 2, 2 * antennas, 1);
        matched = newTiles(band.subcarriers);
        rough = newTiles(band.subcarriers);
        gram = newTiles(Delays.MAX_PATHS);
        inverseGram = newTiles(Delays.MAX_PATHS);
        roughDual = new SmallMatrix(Delays.MAX_PATHS, band.subcarriers);
        beam = BeamKernels.newBeam(antennas);
        pathBeams = new float[2 * Delays.MAX_PATHS][beam.length];
    }

    /** Enough for the most paths that there can be. */
    float[][] newTiles(int rows) {
        return new float[layout.tilesFor(Delays.MAX_PATHS)][layout.newTile(rows).length];
    }

    /** How many are in use. */
    int tiles() {
        return layout.tilesFor(delays.count);
    }

    /** Call it when the delays have changed. */
    void refresh() {
        setAdjoint(delays.steering, band.subcarriers, 1, matched);
        setAdjoint(delays.gram, delays.count, 1, gram);
        setAdjoint(delays.inverseGram, delays.count, 1, inverseGram);
    }

    private void setAdjoint(SmallMatrix matrix, int columns, double gain, float[][] tiles) {
        for (int path = 0; path < tiles() * lanes; path++) {
            for (int column = 0; column < columns; column++) {
                int at = layout.inTile(column, path % lanes);
                tiles[path / lanes][at] = path < delays.count ? (float) (gain * matrix.real[path][column]) : 0;
                tiles[path / lanes][at + lanes] =
                        path < delays.count ? (float) (-gain * matrix.imaginary[path][column]) : 0;
            }
        }
    }

    /** {@code y B^H}, for each slot of the band. */
    void match(int rows, float[][] target) {
        for (int tile = 0; tile < tiles(); tile++) {
            Arrays.fill(target[tile], 0);
            kernels.addProduct(band.samples, ofSamples, rows, band.subcarriers, matched[tile], 0, target[tile]);
        }
    }

    /** {@code z B B^H}: what the paths' matched filters see of them. */
    void couple(float[][] source, int rows, float[][] target) {
        multiply(source, rows, gram, target);
    }

    /** The inverse of {@link #couple}. */
    void separate(float[][] source, int rows, float[][] target) {
        multiply(source, rows, inverseGram, target);
    }

    private void multiply(float[][] source, int rows, float[][] matrix, float[][] target) {
        for (int tile = 0; tile < tiles(); tile++) {
            Arrays.fill(target[tile], 0);
            for (int first = 0; first < delays.count; first += lanes) {
                kernels.addProduct(
                        source[first / lanes],
                        ofTile,
                        rows,
                        Math.min(lanes, delays.count - first),
                        matrix[tile],
                        first,
                        target[tile]);
            }
        }
    }

    /** Each path's part of a rough channel, shape (P, N), times a gain. */
    void split(float[] channel, double gain, float[][] antennaTiles) {
        ridged.mix(0, delays.gram, 1);
        ridged.addToDiagonal(ROUGH_RIDGE);
        ridged.invert();
        roughDual.product(ridged, delays.steering);
        setAdjoint(roughDual, band.subcarriers, gain, rough);
        for (int tile = 0; tile < tiles(); tile++) {
            Arrays.fill(antennaTiles[tile], 0);
            kernels.addProduct(channel, ofChannel, antennas, band.subcarriers, rough[tile], 0, antennaTiles[tile]);
        }
    }

    /** The reverse: writes the band's part of a channel. */
    void join(float[][] antennaTiles, double gain, float[] channel) {
        for (int path = 0; path < delays.count; path++) {
            float[] tile = antennaTiles[path / lanes];
            for (int antenna = 0, at = layout.inTile(0, path % lanes); antenna < antennas; antenna++, at += 2 * lanes) {
                beam[BeamKernels.ORIGIN + 2 * antenna] = tile[at];
                beam[BeamKernels.ORIGIN + 2 * antenna + 1] = -tile[at + lanes];
            }
            beams.conjugate(beam, 1, pathBeams[2 * path], pathBeams[2 * path + 1]);
        }
        for (int subcarrier = 0; subcarrier < band.subcarriers; subcarrier++) {
            for (int path = 0; path < delays.count; path++) {
                factors[2 * path] = (float) (gain * delays.steering.real[path][subcarrier]);
                factors[2 * path + 1] = (float) (gain * delays.steering.imaginary[path][subcarrier]);
            }
            beams.combine(pathBeams, factors, 2 * delays.count, beam);
            System.arraycopy(beam, BeamKernels.ORIGIN, channel, 2 * antennas * (band.first + subcarrier), 2 * antennas);
        }
    }
}
