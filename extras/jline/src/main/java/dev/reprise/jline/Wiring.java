package dev.reprise.jline;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the adapter's {@link Hook}s and keys in a reader. Programs replace widgets and key maps at any time, so it is renewed at
 * each prompt and after each of their widgets.
 */
final class Wiring {
    /** The widgets that the adapter implements, unless the program does. */
    private static final List<String> ADDED = List.of(
            LineReader.CALLBACK_INIT, LineReader.EXPAND_HISTORY, LineReader.INSERT_LAST_WORD, LineReader.MAGIC_SPACE);

    /** Those, and the ones of JLine's that it must know of. */
    private static final Set<String> KNOWN = Set.of(
            LineReader.CALLBACK_INIT,
            LineReader.EXPAND_HISTORY,
            LineReader.INSERT_LAST_WORD,
            LineReader.MAGIC_SPACE,
            LineReader.SET_LOCAL_HISTORY,
            FuzzySearch.NAME,
            LineReader.ACCEPT_LINE,
            LineReader.ACCEPT_AND_HOLD,
            LineReader.ACCEPT_LINE_AND_DOWN_HISTORY,
            LineReader.ACCEPT_AND_INFER_NEXT_HISTORY,
            LineReader.UP_LINE_OR_SEARCH,
            LineReader.DOWN_LINE_OR_SEARCH,
            LineReader.HISTORY_SEARCH_BACKWARD,
            LineReader.HISTORY_SEARCH_FORWARD,
            LineReader.DIGIT_ARGUMENT,
            LineReader.NEG_ARGUMENT,
            LineReader.SELF_INSERT,
            LineReader.EXPAND_OR_COMPLETE,
            LineReader.EXPAND_OR_COMPLETE_PREFIX,
            LineReader.COMPLETE_WORD,
            LineReader.COMPLETE_PREFIX,
            LineReader.MENU_COMPLETE,
            LineReader.MENU_EXPAND_OR_COMPLETE);

    private static final List<String> LINE_MAPS =
            List.of(LineReader.MAIN, LineReader.EMACS, LineReader.VIINS, LineReader.VICMD);

    private final LineReaderImpl reader;
    private final AdapterOptions<?> options;

    /** A key is bound once in each map, so that the program can bind it to something else. */
    private final Set<KeyMap<Binding>> bound = Collections.newSetFromMap(new WeakHashMap<>());

    Wiring(LineReaderImpl reader, AdapterOptions<?> options) {
        this.reader = reader;
        this.options = options;
    }

    /** For the widgets and keys that the adapter knows. */
    void renew() {
        for (String name : ADDED) {
            add(name);
        }
        if (options.user != null) {
            add(LineReader.SET_LOCAL_HISTORY);
        }
        if (options.fuzzySearchKey != null) {
            add(FuzzySearch.NAME);
        }
        for (String name : KNOWN) {
            hookWidget(name);
        }
        for (String name : LINE_MAPS) {
            KeyMap<Binding> keys = reader.getKeyMaps().get(name);
            if (keys != null && bound.add(keys)) {
                bindKeys(keys);
            }
        }
    }

    /** Any widget of the program's may accept the line. A whole key map takes too long to list, so only likely keys are tried. */
    void hookPrograms() {
        reader.getWidgets().replaceAll(this::hooked);
        hookKeys(reader.getKeys());
        if (Objects.equals(reader.getKeys(), reader.getKeyMaps().get(LineReader.VIINS))) {
            hookKeys(reader.getKeyMaps().get(LineReader.VICMD));
        }
    }

    /** Before the program's code runs, so that it finds its widgets as it put them. */
    void unhookPrograms() {
        reader.getWidgets()
                .replaceAll((name, widget) ->
                        widget instanceof Hook hook && hook.name().equals(name) && !KNOWN.contains(name)
                                ? hook.original()
                                : widget);
    }

    private void hookWidget(String name) {
        Widget widget = reader.getWidgets().get(name);
        if (widget != null) {
            reader.getWidgets().put(name, hooked(name, widget));
        }
    }

    /** A hook that the program has put under another name keeps its meaning. */
    private @Nullable Widget hooked(String name, @Nullable Widget widget) {
        boolean needsHook = widget instanceof Hook hook
                ? !hook.name().equals(name) && KNOWN.contains(name)
                : widget != null
                        && (!Hook.isBuiltin(widget, reader.getBuiltinWidgets().get(name)) || KNOWN.contains(name));
        return needsHook ? new Hook(reader, name, requireNonNull(widget)) : widget;
    }

    private void add(String name) {
        reader.getWidgets().putIfAbsent(name, new Hook.Missing(reader, name));
    }

    private void bindKeys(KeyMap<Binding> keys) {
        if (options.fuzzySearchKey != null) {
            keys.bind(new Reference(FuzzySearch.NAME), options.fuzzySearchKey);
        }
        // Where Esc is a key by itself, as in vi, Alt-. is that key and then a dot.
        if (keys.getBound(KeyMap.esc()) == null) {
            for (String key : List.of(KeyMap.alt('.'), KeyMap.alt('_'))) {
                keys.bindIfNotBound(new Reference(LineReader.INSERT_LAST_WORD), key);
            }
        }
    }

    private void hookKeys(@Nullable KeyMap<Binding> keys) {
        if (keys != null) {
            for (char c = 0; c <= ' '; c++) {
                hookKey(keys, String.valueOf(c));
            }
            hookKey(keys, KeyMap.alt('\r'));
            hookKey(keys, KeyMap.alt('\n'));
        }
    }

    private void hookKey(KeyMap<Binding> keys, String key) {
        Binding binding = keys.getBound(key);
        if (binding instanceof Widget widget && !(widget instanceof Hook)) {
            keys.bind(new Hook(reader, "", widget), key);
        } else if (binding instanceof Reference named && !(named instanceof EnterKey || named instanceof SpaceKey)) {
            if (key.equals("\r") || key.equals("\n")) {
                keys.bind(new EnterKey(named.name()), key);
            } else if (named.name().equals(LineReader.MAGIC_SPACE)) {
                keys.bind(new SpaceKey(), key);
            }
        }
    }

    /** It keeps its widget's name, which JLine's menus look for. A completer or another thread may have replaced that widget. */
    private final class EnterKey extends Reference {
        EnterKey(String name) {
            super(name);
        }

        @Override
        public String name() {
            hookWidget(super.name());
            return super.name();
        }
    }

    /** JLine ends a search at any key that does not insert itself, where bash takes the space. */
    private final class SpaceKey extends Reference {
        SpaceKey() {
            super(LineReader.MAGIC_SPACE);
        }

        @Override
        public String name() {
            return reader.getSearchTerm() == null ? super.name() : LineReader.SELF_INSERT;
        }
    }
}
