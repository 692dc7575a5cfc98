package io.ogive.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.text.RowFormatter;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.formats.files.RowSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes rows as UTF-8 text, perhaps through gzip. */
final class TextSink implements RowSink {
  /** Enough that the cost of a call into zlib vanishes. */
  private static final int BUFFER_SIZE = 32 << 10;

  private final List<Type> types;
  private final RowFormatter text;
  private final boolean gzip;
  private final OutputStream out;
  private final StringBuilder pending;

  /** For CSV. What it holds comes after what is pending. */
  private final @Nullable ParallelLines lines;

  TextSink(
      List<Type> types, RowFormatter text, OutputStream file, boolean gzip, OperatorContext context)
      throws IOException {
    this.types = types;
    this.text = text;
    this.gzip = gzip;
    out = packed(file);
    pending = new StringBuilder(text.start());
    lines =
        text instanceof RoundTripCsv csv
            ? new ParallelLines(csv.lines(), types, out, context)
            : null;
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (lines != null) {
      flush();
      if (!((RoundTripCsv) text).learnsFrom(batch) && lines.offer(batch)) {
        return;
      }
      lines.flush();
    }
    List<@Nullable String> cells = new ArrayList<>(types.size());
    for (int row = 0; row < batch.size(); row++) {
      cells.clear();
      for (int at = 0; at < types.size(); at++) {
        Object value = batch.column(at).get(row);
        cells.add(value == null ? null : ValueFormat.format(types.get(at), value));
      }
      if (pending.append(text.row(cells)).length() >= BUFFER_SIZE) {
        flush();
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (lines != null) {
      lines.flush();
    }
    pending.append(text.end());
    flush();
    end(out);
  }

  /** Whether the rows have turned out to need another header than the one that was written. */
  boolean needsOtherStart() {
    return text instanceof RoundTripCsv csv && csv.otherStart().isPresent();
  }

  /** Writes the finished file again, under that header. */
  void copyWithOtherStart(InputStream draft, OutputStream file, Runnable checkpoint)
      throws IOException {
    OutputStream copy = packed(file);
    copy.write(((RoundTripCsv) text).otherStart().orElseThrow().getBytes(UTF_8));
    try (InputStream rows = gzip ? new GZIPInputStream(draft, BUFFER_SIZE) : draft) {
      rows.skipNBytes(text.start().getBytes(UTF_8).length);
      byte[] buffer = new byte[BUFFER_SIZE];
      for (int count = rows.read(buffer); count >= 0; count = rows.read(buffer)) {
        checkpoint.run();
        copy.write(buffer, 0, count);
      }
    }
    end(copy);
  }

  private OutputStream packed(OutputStream file) throws IOException {
    return gzip ? new GZIPOutputStream(file, BUFFER_SIZE) : file;
  }

  private static void end(OutputStream stream) throws IOException {
    if (stream instanceof GZIPOutputStream compressed) {
      compressed.finish();
    }
  }

  private void flush() throws IOException {
    out.write(pending.toString().getBytes(UTF_8));
    pending.setLength(0);
  }
}
