package io.ogive.exec.csv;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.plan.FileScan;
import io.ogive.exec.file.DataFile;
import io.ogive.exec.file.FileReader;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import java.util.Map;

/** Describes and scans delimited text. */
public final class CsvReader implements FileReader {
  @Override
  public FileSource describe(DataFile file, Map<String, String> options) {
    return new CsvDetector(CsvFile.at(file.path()), options).describe();
  }

  @Override
  public FileSource describe(
      DataFile file, Map<String, String> options, List<ColumnDefinition> columns) {
    return new CsvDetector(CsvFile.at(file.path()), options).describe(columns);
  }

  @Override
  public Stage scan(FileScan scan, OperatorContext context) {
    return new CsvScanStage(scan, context);
  }
}
