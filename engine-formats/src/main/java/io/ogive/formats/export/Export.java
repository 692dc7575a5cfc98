package io.ogive.formats.export;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableSet;
import com.google.common.io.MoreFiles;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.Descriptors;
import io.ogive.core.file.FileErrors;
import io.ogive.core.text.CsvFormatter;
import io.ogive.core.text.JsonFormatter;
import io.ogive.core.text.RowFormatter;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.formats.compression.Codec;
import io.ogive.formats.files.FileFormat;
import io.ogive.formats.files.FileOptions;
import io.ogive.formats.files.RowSink;
import io.ogive.formats.parquet.ParquetFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One COPY TO whose options have been checked. */
public final class Export {
  private static final String COMPRESSION = "compression";
  private static final String DELIMITER = "delimiter";
  private static final String ESCAPE_FORMULAS = "escape_formulas";
  private static final String HEADER = "header";
  private static final String NULL = "null";

  /** Names that promise something other than the CSV that an unknown extension gets. */
  private static final ImmutableSet<String> OTHER_FORMATS =
      ImmutableSet.of("xlsx", "xls", "ods", "zip", "zst", "bz2", "xz", "avro", "orc", "arrow");

  private interface SinkFactory {
    RowSink open(OutputStream out, OperatorContext context) throws IOException;
  }

  private record Written(RowSink sink, long rows) {}

  private final Path target;
  private final List<ColumnDefinition> columns;
  private final FileOptions options;
  private final String extension;
  private final SinkFactory sinks;

  public Export(Path target, Map<String, String> given, List<ColumnDefinition> columns) {
    this.target = target;
    this.columns = columns;
    options = new FileOptions(given);
    extension = Ascii.toLowerCase(MoreFiles.getFileExtension(target));
    if (OTHER_FORMATS.contains(extension) && !given.containsKey(FileFormat.OPTION)) {
      throw new OgiveException(
          ErrorCode.NOT_SUPPORTED,
          "writing ." + extension + " files is not supported; use .csv, .json or .parquet");
    }
    sinks =
        switch (FileFormat.of(target.toString(), given)) {
          case CSV -> csv(",");
          case TSV -> csv("\t");
          case JSON -> json(JsonFormatter.Style.ARRAY);
          case JSONL -> json(JsonFormatter.Style.LINES);
          case PARQUET ->
              ParquetFormat.writer(columns, options, isGzipName() ? Codec.GZIP : Codec.SNAPPY)
                  ::apply;
        };
  }

  /**
   * Writes the rows, closes the operator, and gives their number. A file gets all of them or none,
   * and an open stream such as {@code /dev/stdout} gets them as they come.
   */
  public long write(Operator rows, OperatorContext context) {
    try {
      Optional<Path> descriptor = Descriptors.behind(target);
      return descriptor.isPresent()
          ? stream(descriptor.get(), rows, context)
          : replace(rows, context);
    } catch (IOException failure) {
      throw FileErrors.failed("write", target, failure);
    }
  }

  private long stream(Path descriptor, Operator rows, OperatorContext context) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Descriptors.open(descriptor))) {
      return drain(rows, out, context).rows();
    }
  }

  private long replace(Operator rows, OperatorContext context) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      Written written = drain(rows, file.stream(), context);
      if (written.sink() instanceof TextSink text && text.needsOtherStart()) {
        try (AtomicFile second = new AtomicFile(target);
            InputStream draft = file.reread()) {
          text.copyWithOtherStart(draft, second.stream(), context::checkCancelled);
          second.commit(context::checkCancelled);
        }
      } else {
        file.commit(context::checkCancelled);
      }
      return written.rows();
    }
  }

  private Written drain(Operator rows, OutputStream out, OperatorContext context)
      throws IOException {
    try (rows) {
      RowSink sink = sinks.open(out, context);
      long count = 0;
      rows.open();
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        sink.write(batch);
        count += batch.size();
      }
      sink.finish();
      return new Written(sink, count);
    }
  }

  private SinkFactory csv(String usualDelimiter) {
    options.allowOnly("writing CSV", DELIMITER, HEADER, NULL, ESCAPE_FORMULAS, COMPRESSION);
    String delimiter = options.given().getOrDefault(DELIMITER, usualDelimiter).replace("\\t", "\t");
    CharMatcher structure = CharMatcher.anyOf("\"\r\n");
    if (delimiter.length() != 1
        || !CharMatcher.ascii().and(structure.negate()).matchesAllOf(delimiter)) {
      throw options.invalid(DELIMITER, "one ASCII character other than a quote or a line end");
    }
    String nullText = options.given().getOrDefault(NULL, "");
    if (structure.matchesAnyOf(nullText) || nullText.contains(delimiter)) {
      throw options.invalid(NULL, "free of quotes, line ends and the delimiter");
    }
    CsvFormatter.Style style =
        new CsvFormatter.Style(
            delimiter.charAt(0),
            options.flag(HEADER, true),
            nullText,
            options.flag(ESCAPE_FORMULAS, false));
    return text(() -> new RoundTripCsv(columns, style));
  }

  private SinkFactory json(JsonFormatter.Style style) {
    options.allowOnly("writing JSON", COMPRESSION);
    return text(() -> new JsonFormatter(columns, style));
  }

  private SinkFactory text(Supplier<RowFormatter> spelling) {
    String compression = options.given().getOrDefault(COMPRESSION, isGzipName() ? "gzip" : "none");
    boolean gzip =
        switch (Ascii.toLowerCase(compression)) {
          case "gzip" -> true;
          case "none", "uncompressed" -> false;
          default -> throw options.invalid(COMPRESSION, "gzip or none");
        };
    return (out, context) ->
        new TextSink(ColumnDefinition.types(columns), spelling.get(), out, gzip, context);
  }

  private boolean isGzipName() {
    return extension.equals("gz");
  }
}
