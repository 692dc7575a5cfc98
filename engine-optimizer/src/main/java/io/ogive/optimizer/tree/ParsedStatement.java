package io.ogive.optimizer.tree;

import java.util.Map;

/**
 * The parser's result.
 *
 * @param sources what its queries read, by the name that they use for it
 * @param parameters how many {@code ?} it has
 */
public record ParsedStatement(
    Statement statement, Map<String, TableSource> sources, int parameters) {}
