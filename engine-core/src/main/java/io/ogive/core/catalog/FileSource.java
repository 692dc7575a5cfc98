package io.ogive.core.catalog;

import java.util.List;
import java.util.Map;

/**
 * A data file, ready to be read.
 *
 * @param options every option of its format, whether the user gave it or it was detected
 */
public record FileSource(
    String path, Map<String, String> options, List<ColumnDefinition> columns, long estimatedRows) {}
