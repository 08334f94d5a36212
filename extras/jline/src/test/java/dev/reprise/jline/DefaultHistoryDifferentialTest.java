package dev.reprise.jline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.SharedHistory;
import io.vavr.control.Try;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jline.reader.History;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.impl.ReaderUtils;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.impl.DumbTerminal;

/** Generated calls on JLine's own history and on the adapter. Each allowance below is a difference that docs/jline.md lists. */
class DefaultHistoryDifferentialTest {
    private static final List<String> LINES = List.of("a", "b", "a ", " c", "d\ne", "f\\n", "pass g");
    private static final List<LineReader.Option> OPTIONS = List.of(
            LineReader.Option.HISTORY_IGNORE_SPACE, LineReader.Option.HISTORY_IGNORE_DUPS,
            LineReader.Option.HISTORY_REDUCE_BLANKS, LineReader.Option.HISTORY_INCREMENTAL);

    enum Kind {
        ADD,
        GET,
        PREVIOUS,
        NEXT,
        MOVE_TO,
        MOVE_TO_FIRST,
        MOVE_TO_LAST,
        MOVE_TO_END,
        RESET_INDEX,
        WALK,
        WALK_BACK,
        REMOVE,
        REMOVE_BACK,
        SET,
        OPTION,
        SIZE,
        IGNORE,
        DISABLE,
        ATTACH,
        SAVE,
        LOAD,
        PURGE,
        WRITE,
        APPEND,
        READ
    }

    record Call(Kind kind, int n) {}

    @Provide
    Arbitrary<List<Call>> calls() {
        Arbitrary<Kind> kinds =
                Arbitraries.oneOf(Arbitraries.of(Kind.class), Arbitraries.of(Kind.class), Arbitraries.just(Kind.ADD));
        return Combinators.combine(kinds, Arbitraries.integers().between(0, 6))
                .as(Call::new)
                .list()
                .ofMinSize(20)
                .ofMaxSize(60);
    }

    private static final class Side {
        final LineReader reader;
        final History history;
        final Path file;
        final Path other;
        /** JLine's entries keep their old indices after a removal. */
        boolean removed;
        /** JLine drops unsaved entries, loses count of them at a removal or a read, and saves them as they are when set. */
        boolean filesMayDiffer;

        Side(Path folder, History history, boolean timestamped) throws IOException {
            this.history = history;
            this.file = folder.resolve("h");
            this.other = folder.resolve("new/other");
            this.reader = LineReaderBuilder.builder()
                    .terminal(new DumbTerminal(InputStream.nullInputStream(), OutputStream.nullOutputStream()))
                    .variable(LineReader.HISTORY_FILE, file)
                    .option(LineReader.Option.HISTORY_TIMESTAMPED, timestamped)
                    .history(history)
                    .build();
            history.attach(reader);
        }

        Object apply(Call call) throws IOException {
            int n = call.n;
            int index = history.first() + Math.min(n, history.size());
            switch (call.kind) {
                case ADD -> history.add(Instant.ofEpochMilli(1_700_000_000_000L + n), LINES.get(n));
                case GET -> {
                    return Try.of(() -> history.get(history.first() + n - 1))
                            .getOrElseGet(failure -> failure.getClass().getName());
                }
                case PREVIOUS, NEXT, MOVE_TO, MOVE_TO_FIRST, MOVE_TO_LAST -> {
                    return move(call.kind, history.first() + n - 1);
                }
                case MOVE_TO_END -> history.moveToEnd();
                case RESET_INDEX -> history.resetIndex();
                case WALK -> {
                    ListIterator<History.Entry> entries = history.iterator(index);
                    return List.of(
                            entries.previousIndex(),
                            entries.hasPrevious(),
                            show(entries),
                            entries.nextIndex(),
                            Try.of(entries::next).isFailure());
                }
                case WALK_BACK -> {
                    return show(history.reverseIterator(index - 1));
                }
                case REMOVE, REMOVE_BACK, SET -> {
                    return change(call.kind, index);
                }
                case OPTION -> reader.option(OPTIONS.get(n % 4), !reader.isSet(OPTIONS.get(n % 4)));
                case SIZE -> reader.setVariable(LineReader.HISTORY_SIZE, 2 + n);
                case IGNORE ->
                    reader.setVariable(
                            LineReader.HISTORY_IGNORE,
                            List.of("", "pass*", "a:b").get(n % 3));
                case DISABLE -> reader.setVariable(LineReader.DISABLE_HISTORY, n == 0);
                case ATTACH, LOAD -> reload(call.kind);
                case SAVE -> {
                    // JLine can throw here after a removal.
                    if (!removed && n % 2 == 0) {
                        history.save();
                    } else if (!removed) {
                        history.append(file, true);
                    }
                    return filesMayDiffer ? "" : content(file);
                }
                case PURGE -> {
                    history.purge();
                    removed = false;
                    filesMayDiffer = false;

                    return content(file);
                }
                case WRITE, APPEND, READ -> {
                    return useOther(call.kind, n % 2 == 0);
                }
            }
            return "";
        }

        private boolean move(Kind kind, int index) {
            return switch (kind) {
                case PREVIOUS -> history.previous();
                case NEXT -> history.next();
                case MOVE_TO -> history.moveTo(index);
                case MOVE_TO_FIRST -> history.moveToFirst();
                default -> history.moveToLast();
            };
        }

        private Object change(Kind kind, int index) {
            java.util.Iterator<History.Entry> entries =
                    kind == Kind.REMOVE_BACK ? history.reverseIterator(index - 1) : history.iterator(index);
            boolean early = Try.run(entries::remove).getCause() instanceof IllegalStateException;
            if (entries.hasNext()) {
                History.Entry entry = entries.next();
                if (kind == Kind.SET) {
                    ((ListIterator<History.Entry>) entries).set(new Renamed(entry.index(), entry.time(), "set"));
                } else {
                    entries.remove();
                    history.resetIndex();
                    removed = true;
                    reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
                }
                filesMayDiffer = true;
            }
            return List.of(early, show(entries));
        }

        private record Renamed(int index, Instant time, String line) implements History.Entry {}

        private void reload(Kind kind) throws IOException {
            // Here a smaller size takes effect at these calls too, and in JLine only at the next add.
            if (history.size() <= ReaderUtils.getInt(reader, LineReader.HISTORY_SIZE, 500)) {
                if (kind == Kind.ATTACH) {
                    history.attach(reader);
                } else if (!filesMayDiffer && history.first() == 0) {
                    // JLine's load replaces the entries with the file's, so the two agree only where those are the
                    // same.
                    history.save();
                    history.load();
                }
                history.moveToEnd();
            }
        }

        private Object useOther(Kind kind, boolean flag) throws IOException {
            // The adapter also keeps and exports unsaved entries that the limit has dropped.
            if (kind != Kind.READ && history.first() == 0) {
                if (kind == Kind.WRITE) {
                    history.write(other, false);
                } else {
                    history.append(other, false);
                }
            } else if (kind == Kind.READ
                    && content(other).lines().count() + history.size()
                            <= ReaderUtils.getInt(reader, LineReader.HISTORY_SIZE, 500)) {
                // JLine goes on to save what it has read from another file.
                history.read(other, flag);
                history.moveToEnd();
                filesMayDiffer = true;
            }
            return content(other).replaceAll("(?m)^\\d{13}:", "");
        }

        List<Object> state() {
            filesMayDiffer |= history.first() > 0 && !reader.isSet(LineReader.Option.HISTORY_INCREMENTAL);
            if (removed) {
                reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
            }
            return List.of(
                    history.size(),
                    history.isEmpty(),
                    history.first(),
                    history.last(),
                    history.index(),
                    history.current(),
                    show(history.iterator()));
        }

        private List<String> show(java.util.Iterator<History.Entry> entries) {
            var shown = new ArrayList<String>();
            entries.forEachRemaining(entry ->
                    shown.add((removed ? "" : entry.index() + " ") + entry.line() + history.isPersistable(entry)));
            return shown;
        }

        /** JLine makes an empty file where the adapter makes none, and deletes one that the adapter empties. */
        private static String content(Path file) throws IOException {
            return Files.exists(file) ? Files.readString(file) : "";
        }
    }

    @Property(seed = "15", tries = 300)
    void bothGiveTheSameAnswers(@ForAll("calls") List<Call> calls, @ForAll boolean timestamped) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "differential")), "");
        var theirs = new Side(folder.resolve("theirs"), new DefaultHistory(), timestamped);
        var ours = new Side(
                folder.resolve("ours"),
                JLineAdapter.of(SharedHistory.of(dev.reprise.History.empty())).newHistory(),
                timestamped);
        for (Call call : calls) {
            assertThat(ours.apply(call)).as("%s", call).isEqualTo(theirs.apply(call));
            assertThat(ours.state()).as("after %s", call).isEqualTo(theirs.state());
        }
    }
}
