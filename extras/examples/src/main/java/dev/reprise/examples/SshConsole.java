package dev.reprise.examples;

import static java.util.function.Function.identity;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.jdbc.JdbcStore;
import io.vavr.collection.Map;
import io.vavr.collection.TreeMap;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import org.apache.sshd.common.config.keys.AuthorizedKeyEntry;
import org.apache.sshd.common.config.keys.PublicKeyEntryResolver;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.pubkey.PublickeyAuthenticator;
import org.apache.sshd.server.auth.pubkey.RejectAllPublickeyAuthenticator;
import org.apache.sshd.server.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.server.keyprovider.SimpleGeneratorHostKeyProvider;

/**
 * A console that several people reach by SSH, on the loopback address. All have one history, in a SQLite file in the home folder.
 * Only the names and public keys on the command line can log in. {@link SshSession} is the prompt.
 */
public final class SshConsole {
    private static final String USAGE = "usage: SshConsole PORT NAME PUBLIC-KEY-FILE [NAME PUBLIC-KEY-FILE]...";

    private SshConsole() {}

    public static void main(String[] arguments) throws InterruptedException {
        try {
            if (arguments.length < 3 || arguments.length % 2 == 0 || !arguments[0].matches("\\d{1,5}")) {
                throw new IllegalArgumentException(USAGE);
            }
            Map<String, PublickeyAuthenticator> logins = TreeMap.empty();
            for (int i = 1; i < arguments.length; i += 2) {
                logins = logins.put(arguments[i], keysIn(Path.of(arguments[i + 1])), SshConsole::either);
            }
            int port = start(Integer.parseInt(arguments[0]), logins, Path.of(System.getProperty("user.home")));
            logins.keySet().forEach(name -> System.out.println("ssh -p " + port + " " + name + "@127.0.0.1"));
        } catch (IOException | IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
        Thread.currentThread().join();
    }

    /** The result is the port, which for 0 is any free one. */
    private static int start(int port, Map<String, PublickeyAuthenticator> logins, Path home) throws IOException {
        Store<String> store = JdbcStore.of(
                        StatusConsole.source("jdbc:sqlite:" + home.resolve(".ssh_console.db")), "console")
                .withData(identity(), identity());
        SharedHistory<String> shared = SharedHistory.of(History.stifled(10_000));
        Journal.of(shared).pull(store).getOrElseThrow(error -> new IOException(error.message()));

        SshServer server = SshServer.setUpDefaultServer();
        server.setHost("127.0.0.1");
        server.setPort(port);
        server.setKeyPairProvider(new SimpleGeneratorHostKeyProvider(home.resolve(".ssh_console.key")));
        server.setUserAuthFactories(List.of(UserAuthPublicKeyFactory.INSTANCE));
        server.setPublickeyAuthenticator((name, key, session) ->
                logins.getOrElse(name, RejectAllPublickeyAuthenticator.INSTANCE).authenticate(name, key, session));
        server.setShellFactory(channel -> new SshSession(shared, store));
        try {
            server.start();
        } catch (BindException e) {
            throw new IOException("port " + port + ": " + e.getMessage(), e);
        }
        return server.getPort();
    }

    private static PublickeyAuthenticator keysIn(Path file) throws IOException {
        try {
            List<AuthorizedKeyEntry> keys = AuthorizedKeyEntry.readAuthorizedKeys(file);
            if (keys.isEmpty()) {
                throw new IOException("it is empty");
            }
            return PublickeyAuthenticator.fromAuthorizedEntries(file, null, keys, PublicKeyEntryResolver.FAILING);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            // The library's message would quote the file, which may be a private key.
            throw new IOException(
                    file.toAbsolutePath() + (Files.exists(file) ? ": not a file of public keys" : ": no such file"), e);
        }
    }

    private static PublickeyAuthenticator either(PublickeyAuthenticator one, PublickeyAuthenticator other) {
        return (name, key, session) -> one.authenticate(name, key, session) || other.authenticate(name, key, session);
    }
}
