package dev.patina.internal;

import dev.patina.PatinaException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * Replaces a file in one step, so that a reader sees the old content or the new, and a failure leaves the old.
 *
 * <p>Missing folders are made. A symbolic link is followed, and a replaced file keeps its permissions. Any failure to
 * write is a {@link PatinaException} that names the file.
 */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes a file's bytes. It must flush any writer that it wraps around the stream, and must not close it. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes the text in UTF-8. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static void write(Path file, Content content) {
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = target.getParent();
            if (folder == null || (Files.exists(target) && !Files.isRegularFile(target))) {
                throw new IOException("it is a folder or a device, not a file");
            }
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // Not Files.createTempFile: its owner-only permissions would pass to the result.
            Path draft = folder.resolve(".patina-" + UUID.randomUUID() + ".tmp");
            try {
                fill(draft, target, content);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            Parallel.checkInterrupt();
            throw new PatinaException(
                    "Cannot write '" + file + "': " + reason(e) + ". Choose a place that you can write to.", e);
        }
    }

    private static void fill(Path draft, Path target, Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            PosixFileAttributeView posix = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            if (posix != null && Files.exists(target)) {
                posix.setPermissions(Files.getPosixFilePermissions(target));
            }
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            content.writeTo(out);
            out.flush();
            channel.force(false);
        }
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (e instanceof FileAlreadyExistsException inTheWay) {
            return "'" + inTheWay.getFile() + "' is not a folder";
        }
        if (e instanceof NoSuchFileException) {
            return "its folder does not take new files";
        }
        return String.valueOf(
                e instanceof FileSystemException f && f.getReason() != null ? f.getReason() : e.getMessage());
    }
}
