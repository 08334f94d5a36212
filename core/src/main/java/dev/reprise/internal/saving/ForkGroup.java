package dev.reprise.internal.saving;

import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A shared history and its forks. It is the one thing that they have in common, and other modules keep in it what all must agree on. */
public final class ForkGroup {
    private final ConcurrentHashMap<Class<?>, Object> common = new ConcurrentHashMap<>(4);
    private volatile boolean hasSeveral;

    /** For another history that joins. */
    public ForkGroup joined() {
        hasSeveral = true;
        return this;
    }

    public boolean hasSeveral() {
        return hasSeveral;
    }

    /** The group's one object of a type, which is made when it is first asked for. */
    public <T> T common(Class<T> type, Supplier<T> make) {
        return type.cast(common.computeIfAbsent(type, any -> make.get()));
    }
}
