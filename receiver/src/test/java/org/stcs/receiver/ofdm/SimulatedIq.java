package org.stcs.receiver.ofdm;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Simulated frames of random slots, after three paths, noise, junk and a carrier offset. */
final class SimulatedIq {
    static final int FRAMES = 6;

    private static final int[] DELAYS = {0, 2, 5};
    private static final float[] GAINS = {0.8f, -0.5f, 0.33f};

    final OfdmLayout layout;
    final float[] iq;

    private final float[][] sent;
    private final Random random = new Random(1);

    SimulatedIq(OfdmLayout layout) {
        this.layout = layout;
        int rows = layout.trainingSymbols().size();
        Modulator modulator = new Modulator(layout);
        iq = new float[2 * (FRAMES * layout.frameSamples() + layout.longestSymbol())];
        sent = new float[FRAMES * rows][];
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int symbol = 0; symbol < layout.preambleSymbols(); symbol++) {
                send(frame, symbol, modulator.preambleSymbol(symbol, 1));
            }
            for (int row = 0; row < rows; row++) {
                int symbol = layout.trainingSymbols().get(row);
                sent[frame * rows + row] = gaussian(layout.pilots().size(), 1);
                send(frame, symbol, modulator.symbol(symbol, sent[frame * rows + row]));
            }
        }
    }

    /** Evenly spaced pilots around DC, and 20 slots a block with an idle symbol after them. */
    static OfdmLayout layout(int fftSize, int prefix, int firstPrefix, int pilots, int spacing) {
        int preamble = OfdmLayout.usualPreambleSymbols(pilots);
        return new OfdmLayout(
                fftSize,
                prefix,
                firstPrefix,
                7,
                IntStream.range(0, pilots)
                        .mapToObj(pilot -> (pilot - pilots / 2) * spacing + spacing / 2)
                        .toList(),
                preamble,
                IntStream.range(preamble, preamble + 20).boxed().toList(),
                preamble + 21);
    }

    SimulatedIq withNoise(double snrDb) {
        float[] noise = gaussian(iq.length / 2, Math.pow(10, -snrDb / 20));
        for (int at = 0; at < iq.length; at++) {
            iq[at] += noise[at];
        }
        return this;
    }

    /** New values of this amplitude in every symbol, on these subcarriers. */
    SimulatedIq withJunk(List<Integer> subcarriers, double amplitude) {
        Modulator modulator = new Modulator(new OfdmLayout(
                layout.fftSize(),
                layout.prefix(),
                layout.firstPrefix(),
                layout.firstPrefixPeriod(),
                subcarriers,
                96,
                List.of(96),
                97));
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int symbol = 0; symbol < layout.frameSymbols(); symbol++) {
                add(frame, symbol, modulator.symbol(symbol, gaussian(subcarriers.size(), amplitude)), 0, 1);
            }
        }
        return this;
    }

    SimulatedIq withOffset(double subcarriers) {
        for (int sample = 0; 2 * sample < iq.length; sample++) {
            double phase = 2 * Math.PI * subcarriers * sample / layout.fftSize();
            float re = iq[2 * sample];
            iq[2 * sample] = (float) (re * Math.cos(phase) - iq[2 * sample + 1] * Math.sin(phase));
            iq[2 * sample + 1] = (float) (re * Math.sin(phase) + iq[2 * sample + 1] * Math.cos(phase));
        }
        return this;
    }

    SimulatedIq withDc(float level) {
        for (int at = 0; at < iq.length; at += 2) {
            iq[at] += level;
        }
        return this;
    }

    /** The mean squared error, given each slot's best common phase, and that delay in samples. */
    double errorDb(Map<Long, float[]> received, int delay) {
        double total = 0;
        for (Map.Entry<Long, float[]> slot : received.entrySet()) {
            float[] got = slot.getValue();
            double re = 0;
            double im = 0;
            for (int pilot = 0; 2 * pilot < got.length; pilot++) {
                double[] due = expected(slot.getKey().intValue(), pilot, delay);
                re += got[2 * pilot] * due[0] + got[2 * pilot + 1] * due[1];
                im += got[2 * pilot + 1] * due[0] - got[2 * pilot] * due[1];
                total += Math.pow(Math.hypot(due[0], due[1]), 2)
                        + Math.pow(Math.hypot(got[2 * pilot], got[2 * pilot + 1]), 2);
            }
            total -= 2 * Math.hypot(re, im);
        }
        return 10
                * Math.log10(Math.abs(total) / received.size() / layout.pilots().size());
    }

    private double[] expected(int slot, int pilot, int delay) {
        double[] value = new double[2];
        for (int path = 0; path < DELAYS.length; path++) {
            double phase = -2 * Math.PI * layout.pilots().get(pilot) * (DELAYS[path] + delay) / layout.fftSize();
            value[0] += GAINS[path]
                    * (sent[slot][2 * pilot] * Math.cos(phase) - sent[slot][2 * pilot + 1] * Math.sin(phase));
            value[1] += GAINS[path]
                    * (sent[slot][2 * pilot] * Math.sin(phase) + sent[slot][2 * pilot + 1] * Math.cos(phase));
        }
        return value;
    }

    private void send(int frame, int symbol, float[] samples) {
        for (int path = 0; path < DELAYS.length; path++) {
            add(frame, symbol, samples, DELAYS[path], GAINS[path]);
        }
    }

    private void add(int frame, int symbol, float[] samples, int delay, float gain) {
        int start = 2 * (frame * layout.frameSamples() + layout.symbolStart(symbol) + delay);
        for (int at = 0; at < 2 * (layout.symbolStart(symbol + 1) - layout.symbolStart(symbol)); at++) {
            iq[start + at] += gain * samples[at];
        }
    }

    private float[] gaussian(int count, double amplitude) {
        float[] values = new float[2 * count];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) (random.nextGaussian() * amplitude / Math.sqrt(2));
        }
        return values;
    }
}
