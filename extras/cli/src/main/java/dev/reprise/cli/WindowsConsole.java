package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jline.nativ.Kernel32;
import org.jline.utils.WriterOutputStream;

/** A standard stream that is a console of Windows, which would take bytes to be in its code page and not in UTF-8. */
final class WindowsConsole extends Writer {
    private static final int SHOWS_ESCAPES = 4;

    private final long handle;
    private final int mode;

    private WindowsConsole(long handle, int mode) {
        this.handle = handle;
        this.mode = mode;
    }

    static boolean isWindows() {
        return File.separatorChar == '\\';
    }

    /** None if the stream with that descriptor is a file or a pipe. */
    static Option<WindowsConsole> of(int descriptor) {
        try {
            long handle = Kernel32.GetStdHandle(-10 - descriptor);
            int[] mode = new int[1];
            return Option.when(Kernel32.GetConsoleMode(handle, mode) != 0, () -> new WindowsConsole(handle, mode[0]));
        } catch (LinkageError e) {
            // Where JLine's library may not be loaded, the subcommands still work.
            return Option.none();
        }
    }

    /** What typed bytes are in. */
    Charset charset() {
        return Try.of(() -> Charset.forName("cp" + Kernel32.GetConsoleOutputCP()))
                .getOrElse(UTF_8);
    }

    /** Takes UTF-8, and the escapes for colours. */
    OutputStream stream() {
        Kernel32.SetConsoleMode(handle, mode | SHOWS_ESCAPES);
        return new WriterOutputStream(this, UTF_8);
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        int[] written = new int[1];
        for (int at = offset; at < offset + length; at += written[0]) {
            char[] rest = Arrays.copyOfRange(text, at, offset + length);
            if (Kernel32.WriteConsoleW(handle, rest, rest.length, written, 0) == 0) {
                throw new IOException(Kernel32.getLastErrorMessage());
            }
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
