package io.ogive.jdbc.session;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.List;
import java.util.Map;

/** The files that SQL sees when {@code file_access} is off. */
final class ForbiddenFiles implements FileCatalog {
  @Override
  public FileSource describe(String path, Map<String, String> options) {
    throw new OgiveException(
        ErrorCode.NOT_PERMITTED, "cannot read '" + path + "': file_access is false");
  }

  @Override
  public FileSource describe(
      String path, Map<String, String> options, List<ColumnDefinition> columns) {
    return describe(path, options);
  }
}
