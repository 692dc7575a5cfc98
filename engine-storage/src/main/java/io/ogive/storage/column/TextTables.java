package io.ogive.storage.column;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What the chunks of a text column share.
 *
 * @param dictionarySize the number of entries, 0 if there is no dictionary
 * @param dictionary where each entry starts in the column's bytes, and where the last one ends
 * @param symbolsAddress where the {@link SymbolTable} is, if a chunk is compressed
 * @param constant the dictionary's only entry, in a column that was added without writing pages
 */
record TextTables(
    int dictionarySize, IntegerBlock dictionary, int symbolsAddress, @Nullable String constant) {
  static final TextTables NONE = new TextTables(0, IntegerBlock.constant(0), 0, null);

  static TextTables ofConstant(String value) {
    return new TextTables(1, IntegerBlock.constant(0), 0, value);
  }

  void writeTo(DataOutput output) throws IOException {
    output.writeInt(dictionarySize);
    dictionary.writeTo(output, false);
    output.writeInt(symbolsAddress);
    output.writeBoolean(constant != null);
    if (constant != null) {
      byte[] bytes = constant.getBytes(StandardCharsets.UTF_8);
      output.writeInt(bytes.length);
      output.write(bytes);
    }
  }

  static TextTables readFrom(DataInput input) throws IOException {
    int dictionarySize = input.readInt();
    IntegerBlock dictionary = IntegerBlock.readFrom(input, false);
    int symbolsAddress = input.readInt();
    if (!input.readBoolean()) {
      return new TextTables(dictionarySize, dictionary, symbolsAddress, null);
    }
    byte[] bytes = new byte[input.readInt()];
    input.readFully(bytes);
    return ofConstant(new String(bytes, StandardCharsets.UTF_8));
  }
}
