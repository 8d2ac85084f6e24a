package org.stcs.replay.sigmf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.stcs.replay.file.InputFile;

/** Computes a dataset's checksum in the hexadecimal form of {@code core:sha512}. */
final class Sha512 {
    private final MessageDigest digest;

    Sha512() {
        try {
            digest = MessageDigest.getInstance("SHA-512");
        } catch (NoSuchAlgorithmException absent) {
            throw new IllegalStateException(absent);
        }
    }

    static String of(InputFile file) throws IOException {
        Sha512 sum = new Sha512();
        file.forEachPiece(sum::add);
        return sum.finish();
    }

    void add(ByteBuffer bytes) {
        digest.update(bytes);
    }

    String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
