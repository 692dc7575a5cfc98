package io.ogive.formats.files;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.plan.FileScan;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import java.util.Map;

/**
 * Describes and scans the files of one format. Safe for many threads. To describe a file may be to
 * read all of it, so a reader calls a checkpoint now and then, which stops it by throwing.
 */
public interface FileReader {
  /** Finds the columns and their types. The source's options include {@link FileFormat#OPTION}. */
  FileSource describe(DataFile file, Map<String, String> options, Runnable checkpoint);

  /** Describes files that are to be read as one table, where one may shed light on another. */
  default List<FileSource> describeAll(
      List<DataFile> files, Map<String, String> options, Runnable checkpoint) {
    return files.stream().map(file -> describe(file, options, checkpoint)).toList();
  }

  /** Describes a file whose fields are to be read as the given columns. */
  FileSource describe(
      DataFile file,
      Map<String, String> options,
      List<ColumnDefinition> columns,
      Runnable checkpoint);

  /** The stage that reads a file described here. */
  Stage scan(FileScan scan, OperatorContext context);
}
