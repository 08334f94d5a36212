package dev.reprise;

/**
 * What every change returns.
 *
 * @param <D> the application's own data
 * @param <R> the kind of result
 * @param history the state to go on with
 * @param result what the change has to report
 */
public record Step<D, R>(History<D> history, R result) {}
