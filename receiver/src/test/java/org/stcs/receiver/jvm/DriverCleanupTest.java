package org.stcs.receiver.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class DriverCleanupTest {
    @TempDir
    Path folder;

    @Test
    void itDeletesItsDirectoryAloneWhenThePipeClosesAsAtADeath() throws Exception {
        Path neighbour = Files.createFile(folder.resolve("two"));
        Path own = Files.createDirectory(folder.resolve("two words*"));
        Files.createFile(own.resolve("buffer"));
        try (DriverCleanup cleanup = new DriverCleanup(own)) {
            cleanup.shell.getOutputStream().close();
            assertThat(cleanup.shell.waitFor()).isZero();
        }
        assertThat(own).doesNotExist();
        assertThat(neighbour).exists();
    }

    @Test
    void dismissedItEndsAndDeletesNothing() throws Exception {
        DriverCleanup cleanup = new DriverCleanup(folder);
        cleanup.close();
        cleanup.shell.waitFor();
        assertThat(folder).exists();
    }
}
