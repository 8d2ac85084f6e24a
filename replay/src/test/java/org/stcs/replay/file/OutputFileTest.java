package org.stcs.replay.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void withoutACommitTheOldFileStaysAndNothingIsLeft() throws IOException {
        Path path = Files.writeString(folder.resolve("out"), "old");
        try (OutputFile file = OutputFile.create(path, List.of())) {
            file.write("new");
        }
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    void writesThroughASymbolicLink() throws IOException {
        Path path = Files.writeString(folder.resolve("out"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link"), path);
        try (OutputFile file = OutputFile.create(link, List.of())) {
            file.write("new");
            file.commit();
        }
        assertThat(path).hasContent("new");
        assertThat(link).isSymbolicLink();
    }

    @Test
    void refusesAnInputUnderAnyNameAndWhatIsNoFile() throws IOException {
        Path input = Files.writeString(folder.resolve("in"), "precious");
        Path alias = Files.createLink(folder.resolve("alias"), input);
        assertThatThrownBy(() -> OutputFile.create(alias, List.of(input))).hasMessageContaining("is an input");
        assertThatThrownBy(() -> OutputFile.create(folder, List.of())).hasMessageContaining("it is a directory");
        assertThatThrownBy(() -> OutputFile.create(folder.resolve("no/out"), List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no such directory");
    }

    @Test
    void aReplacedFileKeepsItsPermissionsAndAnInputNeedNotBeAFile() throws IOException {
        Path path = Files.writeString(folder.resolve("out"), "old");
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
        try (OutputFile file = OutputFile.create(path, List.of(folder.resolve("pair")))) {
            file.write("new");
            file.commit();
        }
        assertThat(path).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                .isEqualTo("rw-------");
    }
}
