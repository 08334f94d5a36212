package dev.reprise.testing.support;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** A plain {@code mvn verify} makes a share of the tries that a property states. CI, with {@code -Plong}, makes all. */
public final class ShareOfTries implements AroundPropertyHook {
    private static final int PERCENT = Integer.getInteger("reprise.percent", 100);

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        context.attributes().tries().ifPresent(all -> context.attributes().setTries(Math.max(all * PERCENT / 100, 1)));
        return property.execute();
    }
}
