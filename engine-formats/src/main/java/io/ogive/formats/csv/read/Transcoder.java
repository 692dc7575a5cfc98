package io.ogive.formats.csv.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;

/**
 * Turns text of another encoding into UTF-8. What cannot be decoded becomes a byte that UTF-8 never
 * has, so that {@link CsvTokenizer} reports it with its line and column.
 */
final class Transcoder extends InputStream {
  /** Unicode reserves this for a program's own use. */
  private static final char UNDECODABLE = '\uFFFF';

  /** Enough that the cost of a call to the decoder vanishes. */
  private static final int CHARACTERS = 8 << 10;

  /** The most that a {@code char} adds to UTF-8. */
  private static final int BYTES_PER_CHARACTER = 4;

  private final Reader source;
  private final boolean guessed;
  private final char[] characters = new char[CHARACTERS];
  private final byte[] encoded = new byte[BYTES_PER_CHARACTER * CHARACTERS];
  private int position;
  private int length;
  private char previous;

  /** If the encoding is only {@code guessed}, text that is plainly UTF-8 counts as undecodable. */
  Transcoder(InputStream source, Charset encoding, boolean guessed) {
    this.source =
        new InputStreamReader(
            source,
            encoding
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODABLE)));
    this.guessed = guessed;
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(encoded[position++]) : -1;
  }

  @Override
  public int read(byte[] bytes, int start, int most) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(most, length - position);
    System.arraycopy(encoded, position, bytes, start, count);
    position += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (position == length) {
      int count = source.read(characters);
      if (count < 0) {
        return false;
      }
      position = 0;
      length = 0;
      for (int at = 0; at < count; at++) {
        encode(characters[at]);
        previous = characters[at];
      }
    }
    return true;
  }

  private void encode(char character) {
    if (character < 0x80) {
      encoded[length++] = (byte) character;
    } else if (character == UNDECODABLE || (guessed && isMisreadUtf8(character))) {
      encoded[length++] = (byte) 0xFF;
    } else if (character < 0x800) {
      put(0xC0, character, 1);
    } else if (!Character.isSurrogate(character)) {
      put(0xE0, character, 2);
    } else if (Character.isLowSurrogate(character)) {
      put(0xF0, Character.toCodePoint(previous, character), 3);
    }
  }

  /** This is how Windows-1252 shows UTF-8's accented letters, and its dashes and curly quotes. */
  private boolean isMisreadUtf8(char character) {
    return (previous == 'Ã' && character <= '¿') || (previous == 'â' && character == '€');
  }

  private void put(int lead, int codePoint, int continuations) {
    encoded[length++] = (byte) (lead | codePoint >> (6 * continuations));
    for (int left = continuations - 1; left >= 0; left--) {
      encoded[length++] = (byte) (0x80 | ((codePoint >> (6 * left)) & 0x3F));
    }
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
