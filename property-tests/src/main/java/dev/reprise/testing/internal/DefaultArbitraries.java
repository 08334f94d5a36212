package dev.reprise.testing.internal;

import dev.reprise.History;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.providers.ArbitraryProvider;
import net.jqwik.api.providers.TypeUsage;

/** Serves {@code @ForAll History} and {@code @ForAll Syntax}. */
public final class DefaultArbitraries implements ArbitraryProvider {
    @Override
    public boolean canProvideFor(TypeUsage type) {
        return type.isOfType(History.class) || type.isOfType(Syntax.class);
    }

    /** Entries have data if the parameter names a type of it that jqwik can generate. */
    @Override
    public Set<Arbitrary<?>> provideFor(TypeUsage type, SubtypeProvider subtypes) {
        if (type.isOfType(Syntax.class)) {
            return Set.of(Generators.syntaxes());
        }
        return Set.of(type.getTypeArguments().stream()
                .filter(data -> !data.isTypeVariableOrWildcard() && !data.isOfType(Object.class))
                .flatMap(data -> subtypes.provideOneFor(data).stream())
                .<Arbitrary<?>>map(data -> Generators.histories(Generators.entries(data)))
                .findFirst()
                .orElseGet(Generators::histories));
    }

    /** Below the default, so that an application's own provider is used alone. */
    @Override
    public int priority() {
        return -1;
    }
}
