package dev.reprise.testing.users;

import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.io.Journal;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.Scratch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds several users, a store and a limit to plain lists. A user's references are those of a history of their lines alone. */
class UserModelTest {
    private static final List<String> TYPED = List.of(
            "a x",
            "b x y",
            "a a",
            "b",
            "!!",
            "c !$",
            "!-2",
            "!-5",
            "!a",
            "!o",
            "!?y?",
            "!??",
            "^a^b^",
            "!!:s/x/y/",
            "!!:&",
            "!%");

    /** An entry of the model, whose data is its id. */
    private record Line(int id, String text) {
        static Line of(Entry<Integer> entry) {
            return new Line(entry.data().get(), entry.line());
        }

        Entry<Integer> entry() {
            return Entry.<Integer>of(text).withData(id);
        }
    }

    private static final class User {
        final UserHistory<Integer> real;
        final Predicate<Line> wanted;
        final Set<Line> past;
        final Set<Line> entered = new HashSet<>();
        /** Holds the remembered search and substitution. */
        History<Integer> memory = History.empty();

        User(UserHistory<Integer> real, Predicate<Line> wanted, List<Line> past) {
            this.real = real;
            this.wanted = wanted;
            this.past = new HashSet<>(past);
        }

        boolean owns(Line line) {
            return entered.contains(line) || (past.contains(line) && wanted.test(line));
        }
    }

    private static final class World {
        final Random random;
        final int limit;
        final SharedHistory<Integer> shared;
        final Journal<Integer> journal;
        final MemoryStore<Integer> store = new MemoryStore<>();
        final List<User> users = new ArrayList<>();
        final List<Line> all = new ArrayList<>();
        final List<Line> stored = new ArrayList<>();
        final List<Line> unsaved = new ArrayList<>();
        final List<Line> unread = new ArrayList<>();
        final List<Line> undone = new ArrayList<>();
        int ids;

        /** One user joins before the first load. */
        World(Random random) {
            this.random = random;
            limit = List.of(1, 4, 12, 100, 1000).get(random.nextInt(5));
            shared = SharedHistory.of(History.stifled(limit));
            journal = Journal.of(shared);
            join();
            for (int count = random.nextInt(random.nextBoolean() ? 4 : 200); count > 0; count--) {
                saveElsewhere();
            }
            pull();
            users.get(0).past.addAll(all);
        }

        void step() {
            User user = users.get(random.nextInt(users.size()));
            switch (random.nextInt(24)) {
                case 0 -> join();
                case 1, 2 -> saveElsewhere();
                case 3, 4 -> pull();
                case 5, 6 -> push();
                case 7, 8, 9 -> undo(user);
                case 10 -> {
                    if (random.nextInt(4) == 0) {
                        clear(user);
                    }
                }
                case 11 -> browse(user);
                case 12 -> byNumber(user);
                default -> enter(user);
            }
            assertThat(shared.snapshot().stream().map(Line::of).toList()).isEqualTo(all);
            assertThat(user.real.entries().stream().map(Line::of).toList()).isEqualTo(own(user));
        }

        List<Line> own(User user) {
            return all.stream().filter(user::owns).toList();
        }

        void add(Line line) {
            all.add(line);
            all.subList(0, Math.max(all.size() - limit, 0)).clear();
        }

        void join() {
            int modulus = 1 + random.nextInt(3);
            Predicate<Line> wanted = line -> line.id % modulus == 0;
            users.add(new User(
                    modulus == 1 ? shared.forUser() : shared.forUser(entry -> wanted.test(Line.of(entry))),
                    wanted,
                    all));
        }

        void saveElsewhere() {
            var line = new Line(ids++, List.of("other x", "a y").get(random.nextInt(2)));
            ok(store.append(History.ofAll(List.of(line.entry())), 1));
            stored.add(line);
            unread.add(line);
        }

        void pull() {
            ok(journal.pull(store));
            unread.forEach(this::add);
            unread.clear();
        }

        void push() {
            ok(journal.push(store));
            stored.addAll(unsaved);
            stored.removeAll(undone);
            unsaved.clear();
            assertThat(Scratch.all(store).stream().map(Line::of).toList()).isEqualTo(stored);
        }

        void enter(User user) {
            String typed = TYPED.get(random.nextInt(TYPED.size()));
            List<Line> own = own(user);
            var alone = user.memory
                    .clear()
                    .then(empty -> empty.addAll(own.stream().map(Line::entry).toList()))
                    .then(history -> history.expand(typed, Syntax.GNU));
            user.memory = alone.history();
            var line = new Line(ids++, alone.result().text());
            boolean ignoresRepeats = random.nextInt(3) == 0;
            boolean erases = random.nextInt(8) == 0;
            Policy<Object> policy = ignoresRepeats ? Policy.keepAll().ignoringRepeats() : Policy.keepAll();
            assertThat(user.real
                            .enter(
                                    Entry.<Integer>of(typed).withData(line.id),
                                    Syntax.GNU,
                                    erases ? policy.erasingDuplicates() : policy)
                            .result())
                    .isEqualTo(alone.result());
            if (alone.result() instanceof Expansion.Failed
                    || (ignoresRepeats
                            && !own.isEmpty()
                            && own.get(own.size() - 1).text.equals(line.text))) {
                return;
            }
            List<Line> erased = entered(user).stream()
                    .filter(old -> erases && old.text.equals(line.text))
                    .toList();
            all.removeAll(erased);
            unsaved.removeAll(erased);
            add(line);
            unsaved.add(line);
            user.entered.add(line);
        }

        void byNumber(User user) {
            if (!all.isEmpty()) {
                int offset = random.nextInt(all.size());
                assertThat(user.real
                                .expand("!" + (shared.snapshot().base() + offset), Syntax.GNU)
                                .result()
                                .text())
                        .isEqualTo(all.get(offset).text);
            }
        }

        List<Line> entered(User user) {
            return all.stream().filter(user.entered::contains).toList();
        }

        void undo(User user) {
            List<Line> entered = entered(user);
            List<Line> last = entered.subList(Math.max(entered.size() - 1, 0), entered.size());
            assertThat(user.real.undo().result().map(Line::of)).containsExactlyElementsOf(last);
            retract(last);
        }

        void clear(User user) {
            assertThat(user.real.clear().result()).isEqualTo(entered(user).size());
            retract(entered(user));
            unsaved.removeAll(user.entered);
            user.memory = History.empty();
        }

        void retract(List<Line> lines) {
            all.removeAll(lines);
            undone.addAll(lines);
        }

        void browse(User user) {
            List<Line> own = own(user);
            for (int index = own.size() - 1; index >= 0; index--) {
                assertThat(user.real.previous().result().map(Line::of)).containsExactly(own.get(index));
            }
            assertThat(user.real.previous().result()).isEmpty();
            for (int index = 1; index < own.size(); index++) {
                assertThat(user.real.next().result().map(Line::of)).containsExactly(own.get(index));
            }
            assertThat(user.real.next().result()).isEmpty();
        }
    }

    @Property(seed = "1", tries = 150)
    void usersBehaveAsPlainLists(@ForAll Random random) {
        var world = new World(random);
        for (int steps = 0; steps < 300; steps++) {
            world.step();
        }
        world.push();
    }
}
