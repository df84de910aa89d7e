package dev.patina.internal;

import dev.patina.PatinaException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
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
    /** With pauses that double from 10 ms, the last attempt comes after 0.63 s. */
    private static final int MOST_ATTEMPTS = 7;

    private static final long FIRST_PAUSE_MILLIS = 10;

    private AtomicFile() {}

    /** Puts the finished draft in the target's place. */
    @FunctionalInterface
    interface Move {
        void replace(Path draft, Path target) throws IOException;
    }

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
        write(file, content, (draft, target) -> Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE));
    }

    static void write(Path file, Content content, Move move) {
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
                retrying(move, draft, target);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            Parallel.checkInterrupt();
            throw new PatinaException(
                    "Cannot write '" + file + "': " + reason(e) + ". Choose a place that you can write to.", e);
        }
    }

    /** Windows refuses the move while a virus scanner, an indexer or a reader has either file open for a moment. */
    private static void retrying(Move move, Path draft, Path target) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                move.replace(draft, target);
                return;
            } catch (NoSuchFileException | AtomicMoveNotSupportedException lasting) {
                throw lasting;
            } catch (FileSystemException refused) {
                if (attempt == MOST_ATTEMPTS) {
                    throw new PatinaException(
                            "Cannot replace '" + target + "': " + reason(refused)
                                    + ". Close any program that has it open, or choose another place.",
                            refused);
                }
                pause(FIRST_PAUSE_MILLIS << (attempt - 1));
            }
        }
    }

    private static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Parallel.interrupted();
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
