package dev.reprise.testing.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts servers, which refuse to run as root. */
final class Servers {
    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    private Servers() {}

    static Scratch newFolder() throws IOException {
        var scratch = new Scratch();
        if (IS_ROOT) {
            Files.setOwner(
                    scratch.folder,
                    FileSystems.getDefault().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        return scratch;
    }

    static int freePort() throws IOException {
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    static ProcessBuilder command(Scratch folder, Path program, String... arguments) {
        var command = new ArrayList<>(
                IS_ROOT
                        ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups")
                        : List.<String>of());
        command.add(program.toString());
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(folder.folder.toFile()).redirectErrorStream(true);
    }
}
