package dev.reprise;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.function.Supplier;

/** What stands for a history or an entry in Java serialization. The names here are stored data, and must stay. */
final class SerialForm {
    private SerialForm() {}

    record OfHistory<D>(HistoryState<D> state) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return checked(() -> States.restore(state));
        }
    }

    record OfEntry<D>(int version, HistoryState.Item<D> item) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            return checked(() -> {
                States.checkVersion(version);
                return States.entry(item, 0);
            });
        }
    }

    private static Object checked(Supplier<Object> value) throws InvalidObjectException {
        try {
            return value.get();
        } catch (IllegalArgumentException refusal) {
            throw new InvalidObjectException(refusal.getMessage());
        }
    }
}
