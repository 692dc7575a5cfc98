package io.ogive.storage.blob;

import com.google.common.primitives.ImmutableIntArray;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.roaringbitmap.RoaringBitmap;

/** {@code length} bytes that fill the payloads of {@code pages} in order. */
public record Blob(int length, ImmutableIntArray pages) {
  public static final Blob EMPTY = new Blob(0, ImmutableIntArray.of());

  public static Blob write(byte[] bytes, PageWriter writer) {
    return write(output -> output.write(bytes), writer);
  }

  /** Writes a value page by page, so that its bytes are never all in memory. */
  public static Blob write(Serialization.Encoder encoder, PageWriter writer) {
    BlobOutput output = new BlobOutput(writer);
    Serialization.encode(encoder, output);
    return output.finish();
  }

  /** Reads a value page by page. */
  public <T> T decode(Serialization.Decoder<T> decoder, PageReader reader) {
    return Serialization.decode(new BlobInput(this, reader), decoder);
  }

  public byte[] read(PageReader reader) {
    return decode(
        input -> {
          byte[] bytes = new byte[length];
          input.readFully(bytes);
          return bytes;
        },
        reader);
  }

  /** Its pages, as a new set. */
  public RoaringBitmap pageSet() {
    return RoaringBitmap.bitmapOf(pages.toArray());
  }

  public void writeTo(DataOutput output) throws IOException {
    output.writeInt(length);
    for (int i = 0; i < pages.length(); i++) {
      output.writeInt(pages.get(i));
    }
  }

  public static Blob readFrom(DataInput input) throws IOException {
    int length = input.readInt();
    ImmutableIntArray.Builder pages = ImmutableIntArray.builder();
    for (long done = 0; done < length; done += Page.PAYLOAD_BYTES) {
      pages.add(input.readInt());
    }
    return new Blob(length, pages.build());
  }
}
