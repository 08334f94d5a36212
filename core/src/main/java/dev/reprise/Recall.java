package dev.reprise;

import io.vavr.control.Option;

/**
 * What an event designator stands for.
 *
 * @param line the line that it picks; none if there is no such event
 * @param end the index just past the designator
 */
public record Recall(Option<String> line, int end) {}
