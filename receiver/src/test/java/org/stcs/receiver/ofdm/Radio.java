package org.stcs.receiver.ofdm;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.stcs.estimator.diagnosis.Finding;

/**
 * Frames through four paths with delays off the grid, each with its own gain under each beam. Every sample is computed from
 * the subcarriers at its own instant, so a clock error needs no resampling filter.
 */
final class Radio {
    /** How the channel and the pilots behave. */
    enum Scene {
        STILL,
        /** Each path turns by up to two radians in a frame. */
        MOVING,
        NEW_CHANNEL_EACH_FRAME,
        /** One real gain for each slot, on all subcarriers: the samples are as improper as they can be. */
        REAL_PILOTS,
        /** The first half of the training lights the early paths, and the second half the late ones. */
        BEAM_SWEEP
    }

    private static final double[] AMPLITUDES = {0.75, 0.5, 0.35, 0.25};

    final OfdmLayout layout;
    final float[] iq;
    final TreeMap<Long, float[]> slots = new TreeMap<>();

    private final int frames;
    private final double[][] sent;
    private final Random random;

    Radio(OfdmLayout layout, Scene scene, int frames, double ppm, long seed) {
        this.layout = layout;
        this.frames = frames;
        random = new Random(seed);
        sent = new double[frames * layout.frameSymbols()][];
        iq = new float[2 * (int) ((frames * layout.frameSamples() + layout.prefix()) * (1 + 1e-6 * ppm))];
        for (int frame = 0; frame < frames; frame++) {
            Random channel = new Random(
                    new Random(seed).nextLong() + (scene == Scene.NEW_CHANNEL_EACH_FRAME ? 7919L * frame : 0));
            sendFrame(frame, scene, channel, 1 + 1e-6 * ppm);
        }
    }

    static OfdmLayout layout(int fftSize, int prefix, int pilots, int first, int spacing, int rows, int idle) {
        int preamble = OfdmLayout.usualPreambleSymbols(pilots);
        return new OfdmLayout(
                fftSize,
                prefix,
                prefix,
                1,
                IntStream.range(0, pilots).mapToObj(at -> first + at * spacing).toList(),
                preamble,
                IntStream.range(preamble, preamble + rows).boxed().toList(),
                preamble + rows + idle);
    }

    Radio withNoise(double snrDb) {
        double deviation = Math.pow(10, -snrDb / 20) / Math.sqrt(2);
        for (int at = 0; at < iq.length; at++) {
            iq[at] += (float) (deviation * random.nextGaussian());
        }
        return this;
    }

    Radio withOffset(double subcarriers) {
        for (int at = 0; at < iq.length && subcarriers != 0; at += 2) {
            double phase = Math.PI * subcarriers * at / layout.fftSize();
            float re = iq[at];
            iq[at] = (float) (re * Math.cos(phase) - iq[at + 1] * Math.sin(phase));
            iq[at + 1] = (float) (re * Math.sin(phase) + iq[at + 1] * Math.cos(phase));
        }
        return this;
    }

    Radio withImbalance(double gainDb, double degrees) {
        double gain = Math.pow(10, gainDb / 20);
        double phase = Math.toRadians(degrees);
        for (int at = 0; at < iq.length; at += 2) {
            iq[at + 1] = (float) (gain * (iq[at + 1] * Math.cos(phase) + iq[at] * Math.sin(phase)));
        }
        return this;
    }

    Radio withDc(double level) {
        for (int at = 0; at < iq.length; at++) {
            iq[at] += (float) (at % 2 == 0 ? level : -level / 2);
        }
        return this;
    }

    /** Passes the samples through a front stage, in pieces of this size, and returns what it has found. */
    List<Finding> hear(int piece) {
        slots.clear();
        OfdmReceiver receiver =
                new OfdmReceiver(layout, false, (slot, values) -> slots.put(slot, values.clone()), event -> {});
        for (int at = 0; 2 * at < iq.length; at += piece) {
            receiver.accept(iq, 2 * at, Math.min(piece, iq.length / 2 - at));
        }
        receiver.flush();
        return receiver.status().findings(ByteOrderAdvice.byOption(""));
    }

    List<Finding> hear() {
        return hear(Integer.MAX_VALUE / 2);
    }

    /** The NMSE of the slots of these frames, given one delay for each frame and one phase for each slot. */
    double errorDb(int from, int to) {
        double error = 0;
        double energy = 0;
        for (int frame = from; frame < to; frame++) {
            double own = energy(frame, true);
            error += own + energy(frame, false) - 2 * match(frame, delay(frame));
            energy += own;
        }
        return 10 * Math.log10(error / energy);
    }

    double errorDb() {
        return errorDb(0, frames);
    }

    /** The delay that fits that frame's slots best, in samples. */
    double delay(int frame) {
        double best = 0;
        for (double step = 0.25; step > 1e-3; step /= 4) {
            double centre = best;
            double most = 0;
            int reach = step == 0.25 ? 2 * layout.prefix() : 3;
            for (int at = -reach; at <= reach; at++) {
                double match = match(frame, centre + at * step, step == 0.25 ? 4 : Integer.MAX_VALUE);
                best = match > most ? centre + at * step : best;
                most = Math.max(match, most);
            }
        }
        return best;
    }

    private double match(int frame, double delay) {
        return match(frame, delay, Integer.MAX_VALUE);
    }

    private double match(int frame, double delay, int mostRows) {
        double[] ramp = ramp(-delay);
        double total = 0;
        for (int row = 0; row < Math.min(layout.trainingSymbols().size(), mostRows); row++) {
            double[] due = due(frame, row);
            float[] got = got(frame, row);
            double re = 0;
            double im = 0;
            for (int at = 0; at < due.length; at += 2) {
                double productRe = got[at] * due[at] + got[at + 1] * due[at + 1];
                double productIm = got[at + 1] * due[at] - got[at] * due[at + 1];
                re += productRe * ramp[at] - productIm * ramp[at + 1];
                im += productRe * ramp[at + 1] + productIm * ramp[at];
            }
            total += Math.sqrt(re * re + im * im);
        }
        return total;
    }

    private double energy(int frame, boolean ofSent) {
        double energy = 0;
        for (int row = 0; row < layout.trainingSymbols().size(); row++) {
            double[] due = due(frame, row);
            float[] got = got(frame, row);
            for (int at = 0; at < due.length; at++) {
                energy += ofSent ? due[at] * due[at] : (double) got[at] * got[at];
            }
        }
        return energy;
    }

    private double[] due(int frame, int row) {
        return sent[frame * layout.frameSymbols() + layout.trainingSymbols().get(row)];
    }

    /** A slot that is missing counts as zeros. */
    private float[] got(int frame, int row) {
        float[] got = slots.get((long) frame * layout.trainingSymbols().size() + row);
        return got == null ? new float[2 * layout.pilots().size()] : got;
    }

    private double[] ramp(double delay) {
        double[] ramp = new double[2 * layout.pilots().size()];
        for (int at = 0; at < ramp.length; at += 2) {
            double phase = -2 * Math.PI * layout.pilots().get(at / 2) * delay / layout.fftSize();
            ramp[at] = Math.cos(phase);
            ramp[at + 1] = Math.sin(phase);
        }
        return ramp;
    }

    private void sendFrame(int frame, Scene scene, Random channel, double stretch) {
        int paths = scene == Scene.REAL_PILOTS ? 1 : AMPLITUDES.length;
        double[][] ramps = new double[paths][];
        double[] dopplers = new double[paths];
        for (int path = 0; path < paths; path++) {
            ramps[path] = ramp(paths == 1 ? 0 : (path + channel.nextDouble()) * layout.prefix() / 20);
            dopplers[path] = scene == Scene.MOVING ? channel.nextDouble(-2, 2) / layout.frameSymbols() : 0;
        }
        int preamble = layout.preambleSymbols();
        int rows = layout.trainingSymbols().size();
        double[] gains = new double[2 * paths];
        for (int symbol = 0; symbol < preamble + rows; symbol++) {
            int index = frame * layout.frameSymbols() + symbol;
            sent[index] = new double[2 * layout.pilots().size()];
            for (int path = 0; path < paths; path++) {
                if (symbol >= preamble || symbol % 2 == 0) {
                    gains[2 * path] = amplitude(scene, path, symbol - preamble);
                    gains[2 * path + 1] = Math.PI * (paths == 1 ? channel.nextInt(2) : channel.nextDouble(2));
                }
                addPath(sent[index], ramps[path], gains[2 * path], gains[2 * path + 1] + dopplers[path] * index);
            }
            for (int at = 0; symbol < preamble && at < sent[index].length; at++) {
                sent[index][at] *= Preamble.sign(symbol, at / 2, layout.pilots().size());
            }
            sample(frame, symbol, sent[index], stretch);
        }
    }

    /** The preamble's rows are negative. */
    private double amplitude(Scene scene, int path, int row) {
        boolean early = row < layout.trainingSymbols().size() / 2;
        if (scene == Scene.BEAM_SWEEP && row >= 0 && early != (path < 2)) {
            return 0;
        }
        return scene == Scene.REAL_PILOTS ? 1 : AMPLITUDES[path];
    }

    private static void addPath(double[] values, double[] ramp, double size, double phase) {
        double re = size * Math.cos(phase);
        double im = size * Math.sin(phase);
        for (int at = 0; at < values.length; at += 2) {
            values[at] += re * ramp[at] - im * ramp[at + 1];
            values[at + 1] += re * ramp[at + 1] + im * ramp[at];
        }
    }

    /** The receiver takes its sample n at the sender's time n / stretch. */
    private void sample(int frame, int symbol, double[] values, double stretch) {
        long start = (long) frame * layout.frameSamples();
        int first = (int) Math.ceil((start + layout.symbolStart(symbol)) * stretch);
        int end = (int) Math.ceil((start + layout.symbolStart(symbol + 1)) * stretch);
        double[] phasors = ramp(start + layout.bodyStart(symbol) - first / stretch);
        double[] steps = ramp(-1 / stretch);
        multiply(phasors, values);
        for (int sample = first; sample < end; sample++) {
            double re = 0;
            double im = 0;
            for (int at = 0; at < phasors.length; at += 2) {
                re += phasors[at];
                im += phasors[at + 1];
            }
            iq[2 * sample] = (float) (re / Math.sqrt(layout.fftSize()));
            iq[2 * sample + 1] = (float) (im / Math.sqrt(layout.fftSize()));
            multiply(phasors, steps);
        }
    }

    private static void multiply(double[] values, double[] by) {
        for (int at = 0; at < values.length; at += 2) {
            double re = values[at] * by[at] - values[at + 1] * by[at + 1];
            values[at + 1] = values[at] * by[at + 1] + values[at + 1] * by[at];
            values[at] = re;
        }
    }
}
