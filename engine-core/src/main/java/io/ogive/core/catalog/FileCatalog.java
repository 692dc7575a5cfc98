package io.ogive.core.catalog;

import java.util.List;
import java.util.Map;

/** Looks into the files that a statement names. Option names are in lower case. */
public interface FileCatalog {
  /** Detects the format, and the columns with their types. */
  FileSource describe(String path, Map<String, String> options);

  /** Detects the format of a file whose fields are to be read as the given columns. */
  FileSource describe(String path, Map<String, String> options, List<ColumnDefinition> columns);
}
