package io.ogive.formats.csv.read;

import com.google.common.io.CountingInputStream;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/**
 * A file's text as UTF-8: decompressed, decoded and without a byte-order mark. An interrupt does
 * not close it.
 *
 * <p>UTF-8 and Windows-1252 agree on ASCII, so the choice between them waits for the first other
 * byte and costs no pass of its own. It does not depend on how the reads are cut, so an offset
 * means the same in every stream of one file.
 */
public final class TextStream extends InputStream {
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B};
  private static final byte[] ZIP_MAGIC = {'P', 'K', 3, 4};

  /** Enough that the cost of a system call vanishes, and that one odd word decides no encoding. */
  private static final int WINDOW_BYTES = 64 << 10;

  /** A few rows, in which UTF-16 shows. */
  private static final int HEAD_BYTES = 1 << 10;

  private final CountingInputStream file;
  private final Runnable checkpoint;
  private InputStream source;
  private Charset encoding = StandardCharsets.US_ASCII;
  private boolean guessed;

  private TextStream(InputStream raw, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    file = new CountingInputStream(raw);
    source = file;
  }

  /** Opens a file. A byte-order mark overrules the encoding that is given. */
  static TextStream open(String path, Optional<Charset> given, Runnable checkpoint)
      throws IOException {
    TextStream text = new TextStream(new FileInputStream(path), checkpoint);
    try {
      text.start(given);
      return text;
    } catch (IOException failure) {
      text.close();
      throw failure;
    }
  }

  private void start(Optional<Charset> given) throws IOException {
    byte[] head = source.readNBytes(HEAD_BYTES);
    if (CharsetDetector.startsWith(head, GZIP_MAGIC)) {
      // GZIPInputStream seeks a further member only if its source says that bytes are available,
      // which a SequenceInputStream denies at its seam.
      PushbackInputStream packed = new PushbackInputStream(source, HEAD_BYTES);
      packed.unread(head);
      source = new GZIPInputStream(packed, WINDOW_BYTES);
      head = source.readNBytes(HEAD_BYTES);
    }
    if (CharsetDetector.startsWith(head, ZIP_MAGIC)) {
      throw new IOException("it is a ZIP archive or a workbook; unpack it, or save it as CSV");
    }
    Optional<Charset> marked = CharsetDetector.marked(head);
    Optional<Charset> unmarked = CharsetDetector.unmarkedUtf16(head);
    unread(head, marked.map(found -> CharsetDetector.mark(found).length).orElse(0));
    // Plain "UTF-16" leaves the byte order open.
    marked
        .or(() -> given.filter(named -> !named.equals(StandardCharsets.UTF_16)))
        .or(() -> unmarked)
        .or(() -> given)
        .ifPresent(this::decodeAs);
  }

  private void unread(byte[] bytes, int start) {
    source =
        new SequenceInputStream(
            new ByteArrayInputStream(bytes, start, bytes.length - start), source);
  }

  private void decodeAs(Charset chosen) {
    // ASCII stands for "undecided" here, and UTF-8 reads it all.
    encoding = chosen.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : chosen;
    if (!encoding.equals(StandardCharsets.UTF_8)) {
      source = new Transcoder(source, encoding, guessed);
    }
  }

  /** The file's encoding, or US-ASCII for as long as it has shown nothing else. */
  Charset encoding() {
    return encoding;
  }

  /** How many of the file's own bytes have been read. */
  long fileBytesRead() {
    return file.getCount();
  }

  /** Whether the encoding is a code page that nothing named. */
  boolean isGuessed() {
    return guessed;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int start, int most) throws IOException {
    checkpoint.run();
    int count = source.read(bytes, start, most);
    if (count <= 0 || !encoding.equals(StandardCharsets.US_ASCII)) {
      return count;
    }
    int other = ByteSearch.findNonAscii(bytes, start, start + count);
    if (other == start + count) {
      return count;
    }
    byte[] ahead =
        Bytes.concat(
            Arrays.copyOfRange(bytes, other, start + count), source.readNBytes(WINDOW_BYTES));
    unread(ahead, 0);
    guessed = CharsetDetector.looksLikeWindows1252(ahead, Math.min(ahead.length, WINDOW_BYTES));
    decodeAs(guessed ? CharsetDetector.WINDOWS_1252 : StandardCharsets.UTF_8);
    return other > start ? other - start : source.read(bytes, start, most);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
