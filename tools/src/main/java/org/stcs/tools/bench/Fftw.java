package org.stcs.tools.bench;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.stcs.estimator.Link;
import org.stcs.tools.timing.Job;

/**
 * A lower bound for an iteration: its two batched FFTs in the system's single-precision FFTW, which is not part of this
 * program. They run out of place, on FFTW's aligned memory, with plans from {@code FFTW_MEASURE}.
 */
final class Fftw implements Job, AutoCloseable {
    static final String ABSENT = "libfftw3f is not installed; on Debian it is in libfftw3-dev";

    private static final String LIBRARY = "fftw3f";

    private static final int FORWARD = -1;
    private static final int BACKWARD = 1;
    private static final int MEASURE = 0;

    private final Pointer[] buffers = new Pointer[3];
    private final Pointer forward;
    private final Pointer backward;

    /**
     * {@link #load} must have succeeded. In the interleaved layout, the taps of one antenna are adjacent, as in our
     * kernels.
     */
    Fftw(Link link, boolean interleaved) {
        float[] input = Jobs.noise(link);
        Arrays.setAll(buffers, ignored -> Calls.malloc((long) Float.BYTES * input.length));
        forward = plan(link, interleaved, buffers[0], buffers[1], FORWARD);
        backward = plan(link, interleaved, buffers[1], buffers[2], BACKWARD);
        // Planning overwrites the buffers.
        buffers[0].write(0, input, 0, input.length);
        run();
        float[] output = buffers[2].getFloatArray(0, input.length);
        for (int i = 0; i < input.length; i++) {
            if (!(Math.abs(output[i] / link.antennas() - input[i]) < 1e-4)) {
                throw new IllegalStateException("FFTW's transforms did not give their input back");
            }
        }
    }

    /** Returns false if the library is not installed. */
    static boolean load() {
        FunctionMapper names = (ignored, method) ->
                "fftwf_" + method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        try {
            Native.register(
                    Calls.class, NativeLibrary.getInstance(LIBRARY, Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
            return true;
        } catch (LinkageError absent) {
            return false;
        }
    }

    private static Pointer plan(Link link, boolean interleaved, Pointer in, Pointer out, int sign) {
        int stride = interleaved ? link.subcarriers() : 1;
        int distance = interleaved ? 1 : link.antennas();
        Object[] arguments = {
            1,
            new int[] {link.antennas()},
            link.subcarriers(),
            in,
            null,
            stride,
            distance,
            out,
            null,
            stride,
            distance,
            sign,
            MEASURE
        };
        return NativeLibrary.getInstance(LIBRARY)
                .getFunction("fftwf_plan_many_dft")
                .invokePointer(arguments);
    }

    @Override
    public double run() {
        Calls.execute(forward);
        Calls.execute(backward);
        return 0;
    }

    @Override
    public void close() {
        Calls.destroyPlan(forward);
        Calls.destroyPlan(backward);
        Arrays.stream(buffers).forEach(Calls::free);
    }

    /** These use JNA's direct mapping, which is its cheapest way to call. */
    private static final class Calls {
        static native Pointer malloc(long bytes);

        static native void free(Pointer memory);

        static native void execute(Pointer plan);

        static native void destroyPlan(Pointer plan);
    }
}
