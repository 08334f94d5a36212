package dev.reprise.testing.gnu;

import dev.reprise.testing.support.Libhistory;
import io.vavr.control.Try;
import java.util.List;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.opentest4j.TestAbortedException;

/** Skips properties where the library is missing. Within a try, jqwik would take that for a rejected sample. */
final class NeedsLibhistory implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
        return Try.of(() -> Libhistory.run(List.of("toEnd")))
                .fold(
                        failure -> failure instanceof TestAbortedException
                                ? SkipResult.skip(failure.getMessage())
                                : SkipResult.doNotSkip(),
                        answers -> SkipResult.doNotSkip());
    }
}
