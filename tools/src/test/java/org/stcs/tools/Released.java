package org.stcs.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** The lists of what has been promised to outside programs. They may only ever grow. */
final class Released {
    private Released() {}

    static void assertEqualTo(String list, Collection<String> found) throws IOException {
        Path released = Run.ROOT.resolve("tools/src/test/resources/released").resolve(list);
        Path present = Files.write(Run.ROOT.resolve("tools/target").resolve(list), new TreeSet<>(found));
        List<String> promised = Files.readAllLines(released);
        assertThat(promised.stream().filter(line -> !found.contains(line)))
                .as("released, and now gone or changed")
                .isEmpty();
        assertThat(found.stream().filter(line -> !promised.contains(line)))
                .as("new; to promise it for good, copy %s to %s", present, released)
                .isEmpty();
    }
}
