package io.ogive.exec.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.text.RowText;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.vector.Batch;
import io.ogive.exec.file.RowSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes rows as UTF-8 text, perhaps through gzip. */
final class TextSink implements RowSink {
  /** Enough that the cost of a call into zlib vanishes. */
  private static final int BUFFER_CHARACTERS = 32 << 10;

  private final List<Type> types;
  private final RowText text;
  private final OutputStream out;
  private final StringBuilder pending;

  TextSink(List<Type> types, RowText text, OutputStream out) {
    this.types = types;
    this.text = text;
    this.out = out;
    pending = new StringBuilder(text.start());
  }

  @Override
  public void write(Batch batch) throws IOException {
    List<@Nullable String> cells = new ArrayList<>(types.size());
    for (int row = 0; row < batch.size(); row++) {
      cells.clear();
      for (int at = 0; at < types.size(); at++) {
        Object value = batch.column(at).get(row);
        cells.add(value == null ? null : ValueFormat.format(types.get(at), value));
      }
      if (pending.append(text.row(cells)).length() >= BUFFER_CHARACTERS) {
        flush();
      }
    }
  }

  @Override
  public void finish() throws IOException {
    pending.append(text.end());
    flush();
    if (out instanceof GZIPOutputStream compressed) {
      compressed.finish();
    }
  }

  private void flush() throws IOException {
    out.write(pending.toString().getBytes(UTF_8));
    pending.setLength(0);
  }
}
