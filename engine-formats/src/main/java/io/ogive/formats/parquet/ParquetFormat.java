package io.ogive.formats.parquet;

import com.google.common.base.Ascii;
import com.google.common.base.Enums;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableSource;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.FileScan;
import io.ogive.core.type.Type;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.formats.compression.Codec;
import io.ogive.formats.files.DataFile;
import io.ogive.formats.files.FileFormat;
import io.ogive.formats.files.FileOptions;
import io.ogive.formats.files.FileReader;
import io.ogive.formats.files.RowSink;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes, scans and writes Parquet files. */
public final class ParquetFormat implements FileReader {
  /** The option that lets a scan drop the digits of a time that lie beyond microseconds. */
  static final String TRUNCATE_NANOSECONDS = "truncate_nanoseconds";

  /** The option that says whether bytes without an annotation are text. */
  static final String BINARY_AS_STRING = "binary_as_string";

  private static final String COMPRESSION = "compression";

  @Override
  public FileSource describe(DataFile file, Map<String, String> options, Runnable checkpoint) {
    return describe(
        file, options, checkpoint, (opened, field) -> UnmarkedBytes.startAsBinary(opened, field));
  }

  /** Bytes that are binary in one file are so in all. */
  @Override
  public List<FileSource> describeAll(
      List<DataFile> files, Map<String, String> options, Runnable checkpoint) {
    List<FileSource> apart = FileReader.super.describeAll(files, options, checkpoint);
    Set<String> binary =
        apart.stream()
            .flatMap(source -> source.columns().stream())
            .filter(column -> column.type().equals(Type.BYTEA))
            .map(column -> Names.key(column.name()))
            .collect(Collectors.toSet());
    return binary.isEmpty()
        ? apart
        : files.stream().map(file -> describe(file, options, checkpoint, among(binary))).toList();
  }

  /**
   * @param isBinary judges a column of bytes of which neither the file nor an option says what they
   *     are
   */
  private static FileSource describe(
      DataFile file,
      Map<String, String> options,
      Runnable checkpoint,
      BiPredicate<ParquetFile, ParquetField.Flat> isBinary) {
    requireLibrary();
    checkpoint.run();
    FileOptions given = new FileOptions(options);
    given.allowOnly("Parquet", TRUNCATE_NANOSECONDS, BINARY_AS_STRING);
    Map<String, String> kept = new HashMap<>(options);
    kept.put(FileFormat.OPTION, "parquet");
    kept.put(TRUNCATE_NANOSECONDS, String.valueOf(given.flag(TRUNCATE_NANOSECONDS, false)));
    boolean allText = given.flag(BINARY_AS_STRING, false);
    try (ParquetFile opened = ParquetFile.open(file, given)) {
      boolean guesses = !options.containsKey(BINARY_AS_STRING) && !opened.isFromOgive();
      List<ColumnDefinition> columns = new ArrayList<>();
      for (ParquetField field : opened.fields()) {
        boolean text =
            allText
                || (guesses
                    && field instanceof ParquetField.Flat flat
                    && flat.type().equals(Type.BYTEA)
                    && !isBinary.test(opened, flat));
        columns.add(
            (text && field instanceof ParquetField.Typed typed ? typed.asText() : field)
                .definition());
      }
      return new FileSource(
          file.path(),
          Map.copyOf(kept),
          List.copyOf(columns),
          opened.rows(),
          TableSource.Pushdown.SKIPPING);
    }
  }

  /** The file keeps its own types, from which the statement converts as an INSERT does. */
  @Override
  public FileSource describe(
      DataFile file,
      Map<String, String> options,
      List<ColumnDefinition> columns,
      Runnable checkpoint) {
    FileSource source = describe(file, options, checkpoint, (opened, field) -> false);
    if (source.columns().size() != columns.size()) {
      throw new OgiveException(
          ErrorCode.BAD_FILE_FORMAT,
          "expected %s columns, but file '%s' has %s"
              .formatted(columns.size(), file.path(), source.columns().size()));
    }
    List<ColumnDefinition> matched = inOrderOf(columns, source).columns();
    Set<String> binary =
        IntStream.range(0, columns.size())
            .filter(at -> columns.get(at).type().equals(Type.BYTEA))
            .mapToObj(at -> Names.key(matched.get(at).name()))
            .collect(Collectors.toSet());
    return inOrderOf(
        columns, binary.isEmpty() ? source : describe(file, options, checkpoint, among(binary)));
  }

  private static BiPredicate<ParquetFile, ParquetField.Flat> among(Set<String> keys) {
    return (opened, field) -> keys.contains(Names.key(field.name()));
  }

  /** As for CSV, columns go by name if the file has all the names, and otherwise by position. */
  private static FileSource inOrderOf(List<ColumnDefinition> columns, FileSource source) {
    List<String> names = source.columns().stream().map(column -> Names.key(column.name())).toList();
    List<Integer> places =
        columns.stream().map(column -> names.indexOf(Names.key(column.name()))).toList();
    OptionalInt moved =
        IntStream.range(0, places.size())
            .filter(at -> places.get(at) >= 0 && places.get(at) != at)
            .findFirst();
    if (moved.isEmpty()) {
      return source;
    }
    boolean byName = !places.contains(-1);
    String notice =
        byName
            ? "matched with the table's by name"
            : "taken by position, although it has "
                + Names.quote(columns.get(moved.getAsInt()).name())
                + " in another";
    return new FileSource(
        source.path(),
        source.options(),
        byName ? places.stream().map(source.columns()::get).toList() : source.columns(),
        source.estimatedRows(),
        List.of("file '" + source.path() + "': its columns are " + notice),
        source.pushdown(),
        List.of(),
        null);
  }

  @Override
  public Stage scan(FileScan scan, OperatorContext context) {
    return ParquetScanStage.of(scan, context);
  }

  /** Checks the options and the columns, and gives what makes the writer of a stream. */
  public static BiFunction<OutputStream, OperatorContext, RowSink> writer(
      List<ColumnDefinition> columns, FileOptions options, Codec usual) {
    requireLibrary();
    options.allowOnly("writing Parquet", COMPRESSION);
    String name = Ascii.toUpperCase(options.given().getOrDefault(COMPRESSION, usual.name()));
    Codec codec =
        switch (name) {
          case "NONE" -> Codec.UNCOMPRESSED;
          case "LZ4" -> Codec.LZ4_RAW;
          default -> Enums.getIfPresent(Codec.class, name).orNull();
        };
    if (codec == null) {
      throw options.invalid(COMPRESSION, "snappy, zstd, gzip, lz4_raw or uncompressed");
    }
    return ParquetWriter.factory(columns, codec);
  }

  private static void requireLibrary() {
    try {
      Class<?> library =
          Class.forName(
              "org.apache.parquet.format.Util", false, ParquetFormat.class.getClassLoader());
      // A build tool may leave an optional library on the class path while Ogive is a module.
      ParquetFormat.class.getModule().addReads(library.getModule());
    } catch (ClassNotFoundException absent) {
      throw new OgiveException(
          ErrorCode.NOT_SUPPORTED,
          "Parquet needs a library that is not on the class path: add the dependency"
              + " org.apache.parquet:parquet-format-structures:1.18.1",
          absent);
    }
  }
}
