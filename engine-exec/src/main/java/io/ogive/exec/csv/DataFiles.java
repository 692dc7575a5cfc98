package io.ogive.exec.csv;

import com.google.common.base.Ascii;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.FileScan;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import java.util.Map;

/** Describes and scans the files that statements name. Safe for many threads. */
public final class DataFiles implements FileCatalog {
  /** More files than a session works with at once; a description is a few hundred bytes. */
  private static final int MOST_DESCRIPTIONS = 256;

  private enum Format {
    CSV
  }

  private record Request(CsvFile file, Map<String, String> options) {}

  private final Cache<Request, FileSource> descriptions =
      CacheBuilder.newBuilder().maximumSize(MOST_DESCRIPTIONS).build();

  @Override
  public FileSource describe(String path, Map<String, String> options) {
    Format format = format(path, options);
    Request request = new Request(CsvFile.at(path), Map.copyOf(options));
    FileSource source = descriptions.getIfPresent(request);
    if (source == null) {
      source =
          switch (format) {
            case CSV -> new CsvDetector(request.file(), options).describe();
          };
      descriptions.put(request, source);
    }
    return source;
  }

  @Override
  public FileSource describe(
      String path, Map<String, String> options, List<ColumnDefinition> columns) {
    return switch (format(path, options)) {
      case CSV -> new CsvDetector(CsvFile.at(path), options).describe(columns);
    };
  }

  /** The stage that reads a file described here. */
  public Stage scan(FileScan scan, OperatorContext context) {
    return switch (format(scan.source().path(), scan.source().options())) {
      case CSV -> new CsvScanStage(scan, context);
    };
  }

  private static Format format(String path, Map<String, String> options) {
    String byExtension = Ascii.toLowerCase(path).endsWith(".parquet") ? "parquet" : Dialect.CSV;
    String name = Ascii.toLowerCase(options.getOrDefault(Dialect.FORMAT, byExtension));
    return switch (name) {
      case Dialect.CSV, Dialect.TSV -> Format.CSV;
      default -> throw OgiveException.notSupported("the file format '" + name + "'");
    };
  }
}
