package io.ogive.formats.files;

import com.google.common.base.Ascii;
import io.ogive.core.error.OgiveException;
import java.util.Map;
import java.util.Optional;

/** The formats that a statement can name. */
public enum FileFormat {
  CSV,
  TSV,
  JSON,
  JSONL,
  PARQUET;

  /** The name of the option that overrides the extension. */
  public static final String OPTION = "format";

  /** The format that the options name, or else the extension, or else CSV. */
  public static FileFormat of(String path, Map<String, String> options) {
    String named = options.get(OPTION);
    if (named != null) {
      return named(named)
          .orElseThrow(
              () -> OgiveException.notSupported("the file format '" + named + "'").about(OPTION));
    }
    String name = Ascii.toLowerCase(path).replaceFirst("\\.gz$", "");
    int dot = name.lastIndexOf('.');
    return dot < 0 ? CSV : named(name.substring(dot + 1)).orElse(CSV);
  }

  private static Optional<FileFormat> named(String name) {
    return Optional.ofNullable(
        switch (Ascii.toLowerCase(name)) {
          case "csv" -> CSV;
          case "tsv" -> TSV;
          case "json" -> JSON;
          case "jsonl", "ndjson" -> JSONL;
          case "parquet" -> PARQUET;
          default -> null;
        });
  }
}
