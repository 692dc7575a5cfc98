package io.ogive.formats.files;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileCatalog;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.FileScan;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.FileScanner;
import java.util.List;
import java.util.Map;

/** Describes and scans the files that statements name. Safe for many threads. */
public final class DataFiles implements FileScanner {
  /** More files than a session works with at once; a description is a few hundred bytes. */
  private static final int MOST_DESCRIPTIONS = 256;

  private record Request(String path, List<DataFile> files, Map<String, String> options) {}

  private final Map<FileFormat, FileReader> readers;
  private final Cache<Request, FileSource> descriptions =
      CacheBuilder.newBuilder().maximumSize(MOST_DESCRIPTIONS).build();

  /** Files of a format that has no reader here are refused. */
  public DataFiles(Map<FileFormat, FileReader> readers) {
    this.readers = Map.copyOf(readers);
  }

  /** See {@link FileCatalog}, and {@link FileReader} for the checkpoint. */
  public FileSource describe(String path, Map<String, String> options, Runnable checkpoint) {
    List<String> paths = Glob.expand(path);
    FileReader reader = reader(paths, options);
    List<DataFile> files = paths.stream().map(DataFile::at).toList();
    Request request = new Request(path, files, Map.copyOf(options));
    FileSource source = descriptions.getIfPresent(request);
    if (source == null) {
      source =
          files.size() == 1
              ? reader.describe(files.get(0), options, checkpoint)
              : FileSet.byName(path, reader.describeAll(files, options, checkpoint));
      descriptions.put(request, source);
    }
    return source;
  }

  /** The same for a file whose fields are to be read as the given columns. */
  public FileSource describe(
      String path,
      Map<String, String> options,
      List<ColumnDefinition> columns,
      Runnable checkpoint) {
    List<String> paths = Glob.expand(path);
    FileReader reader = reader(paths, options);
    List<FileSource> files =
        paths.stream()
            .map(each -> reader.describe(DataFile.at(each), options, columns, checkpoint))
            .toList();
    return files.size() == 1 ? files.get(0) : FileSet.byName(path, files);
  }

  @Override
  public Stage scan(FileScan scan, OperatorContext context) {
    if (!scan.source().splits().isEmpty()) {
      return new FileSetStage(scan, member -> scan(member, context), context);
    }
    return reader(scan.source().path(), scan.source().options()).scan(scan, context);
  }

  private FileReader reader(List<String> paths, Map<String, String> options) {
    FileReader reader = reader(paths.get(0), options);
    for (String path : paths) {
      if (!reader(path, options).equals(reader)) {
        throw new OgiveException(
            ErrorCode.BAD_FILE_FORMAT,
            "files '%s' and '%s' have different formats".formatted(paths.get(0), path));
      }
    }
    return reader;
  }

  private FileReader reader(String path, Map<String, String> options) {
    FileFormat format = FileFormat.of(path, options);
    FileReader reader = readers.get(format == FileFormat.TSV ? FileFormat.CSV : format);
    if (reader == null) {
      throw OgiveException.notSupported("reading the file format " + format);
    }
    return reader;
  }
}
