package org.stcs.estimator.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Loads a pass's class once more for each stride, so that the stride is a constant to the JIT compiler. It then finds
 * all legs of a butterfly from one address and checks their bounds together, which takes a third off the time.
 */
final class FixedStride {
    private record Key(Class<? extends FftPass> pass, int stride) {}

    private static final Map<Key, Class<?>> COPIES = new HashMap<>();

    private FixedStride() {}

    /** The pass must have a constructor of {@code (length, span)}. */
    static synchronized FftPass newPass(Class<? extends FftPass> pass, int length, int span, int radix) {
        Class<?> copy = COPIES.computeIfAbsent(new Key(pass, span / radix * Lanes.ROW), FixedStride::copy);
        try {
            return (FftPass) copy.getDeclaredConstructor(int.class, int.class).newInstance(length, span);
        } catch (ReflectiveOperationException broken) {
            if (broken.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw new LinkageError("cannot make a " + pass.getName(), broken);
        }
    }

    /** For a copy's own initialiser: the floats between the legs of its butterflies. */
    static int of(MethodHandles.Lookup copy) {
        try {
            return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Integer.class);
        } catch (IllegalAccessException broken) {
            throw new LinkageError("cannot read the stride of " + copy, broken);
        }
    }

    private static Class<?> copy(Key key) {
        String file = key.pass().getSimpleName() + ".class";
        try (InputStream code = Objects.requireNonNull(key.pass().getResourceAsStream(file), file)) {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(code.readAllBytes(), key.stride(), true)
                    .lookupClass();
        } catch (IOException | IllegalAccessException broken) {
            throw new LinkageError("cannot load " + file, broken);
        }
    }
}
