package dev.patina.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patina.PatinaException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() {
        Path file = folder.resolve("a.txt");
        AtomicFile.write(file, "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }))
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll("a.txt", "disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.txt");
    }

    @Test
    void whatIsInTheWayIsNamed() {
        AtomicFile.write(folder.resolve("file"), "");
        assertThatThrownBy(() -> AtomicFile.write(folder, "x")).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> AtomicFile.write(folder.resolve("file/a"), "x"))
                .hasMessageContaining("is not a folder");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsSurvive() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aMoveThatIsRefusedForAMomentIsTriedAgain() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        var refusals = new ArrayDeque<>(
                List.of(new AccessDeniedException("a"), new FileSystemException("a", null, "used by another process")));
        AtomicFile.write(file, out -> out.write('n'), (draft, target) -> {
            if (!refusals.isEmpty()) {
                throw refusals.remove();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        });
        assertThat(file).hasContent("n");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void aFileThatStaysLockedIsNamedAndKept() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> out.write('n'), (draft, target) -> {
                    throw new AccessDeniedException("a.csv");
                }))
                .isInstanceOf(PatinaException.class)
                .hasMessageContainingAll("a.csv", "Close any program that has it open");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    void anInterruptEndsTheRetries() {
        assertThatThrownBy(() -> AtomicFile.write(folder.resolve("a"), out -> {}, (draft, target) -> {
                    Thread.currentThread().interrupt();
                    throw new AccessDeniedException("a");
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(folder).isEmptyDirectory();
    }
}
