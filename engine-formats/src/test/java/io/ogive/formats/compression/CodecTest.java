package io.ogive.formats.compression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import io.airlift.compress.Compressor;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each codec against aircompressor's, in both directions. */
class CodecTest {
  @ParameterizedTest
  @EnumSource(names = {"SNAPPY", "ZSTD", "LZ4_RAW"})
  void agreesWithAnotherImplementation(Codec codec) {
    Compressor packer =
        codec == Codec.SNAPPY
            ? new SnappyCompressor()
            : codec == Codec.ZSTD ? new ZstdCompressor() : new Lz4Compressor();
    Decompressor unpacker =
        codec == Codec.SNAPPY
            ? new SnappyDecompressor()
            : codec == Codec.ZSTD ? new ZstdDecompressor() : new Lz4Decompressor();
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      byte[] data = sample(random, trial < 40 ? trial + 1 : 1 + random.nextInt(2 << (trial % 19)));
      byte[] ours = compress(codec, data);
      byte[] back = new byte[data.length];
      unpacker.decompress(ours, 0, ours.length, back, 0, back.length);
      assertThat(Arrays.mismatch(back, data)).as("trial %s", trial).isEqualTo(-1);
      assertThat(Arrays.mismatch(decompress(codec, ours, data.length), data)).isEqualTo(-1);

      byte[] theirs = new byte[packer.maxCompressedLength(data.length)];
      int length = packer.compress(data, 0, data.length, theirs, 0, theirs.length);
      back = decompress(codec, Arrays.copyOf(theirs, length), data.length);
      assertThat(Arrays.mismatch(back, data)).as("trial %s", trial).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void holdsNothingAndLongRuns(Codec codec) {
    for (int length : new int[] {0, 1, 128 << 10, 400_000}) {
      byte[] zeros = new byte[length];
      byte[] packed = compress(codec, zeros);
      assertThat(Arrays.mismatch(decompress(codec, packed, length), zeros)).isEqualTo(-1);
      if (codec != Codec.UNCOMPRESSED) {
        assertThat(packed.length).isLessThan(30 + length / 20);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void damageIsMalformedDataOrPassesUnnoticed(Codec codec) {
    Random random = new Random(2);
    int noticed = 0;
    for (int trial = 0; trial < 100; trial++) {
      byte[] data = sample(random, 1 + random.nextInt(2000));
      byte[] packed = compress(codec, data);
      for (int change = 0; change < 50; change++) {
        byte[] damaged =
            Arrays.copyOf(packed, change < 5 ? 1 + random.nextInt(packed.length) : packed.length);
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        try {
          assertThat(decompress(codec, damaged, data.length)).hasSize(data.length);
        } catch (MalformedData expected) {
          noticed++;
        }
      }
    }
    assertThat(noticed).isGreaterThan(400);
  }

  @Test
  void aZstandardFrameIsHeldToItsChecksum() {
    byte[] noise = new byte[1000];
    new Random(3).nextBytes(noise);
    byte[] room = new byte[2000];
    byte[] frame =
        Arrays.copyOf(
            room, new ZstdCompressor().compress(noise, 0, noise.length, room, 0, room.length));
    byte[] twice = Bytes.concat(frame, frame);
    assertThat(decompress(Codec.ZSTD, twice, 2000)).isEqualTo(Bytes.concat(noise, noise));
    twice[1500] ^= 1;
    assertThatThrownBy(() -> decompress(Codec.ZSTD, twice, 2000)).hasMessageContaining("checksum");
  }

  /** Stretches of noise over an alphabet, between repetitions from near and far. */
  private static byte[] sample(Random random, int length) {
    byte[] data = new byte[length];
    int alphabet = 1 << random.nextInt(9);
    int skew = 1 + random.nextInt(4);
    int stretch = 2 << random.nextInt(12);
    for (int at = 0; at < length; ) {
      int distance = random.nextBoolean() ? 0 : random.nextInt(2 << random.nextInt(18));
      for (int end = Math.min(length, at + 1 + random.nextInt(stretch)); at < end; at++) {
        data[at] =
            distance > 0 && distance <= at
                ? data[at - distance]
                : (byte) (int) (alphabet * Math.pow(random.nextDouble(), skew));
      }
    }
    return data;
  }

  private static byte[] compress(Codec codec, byte[] data) {
    ByteSink out = new ByteSink();
    codec.compress(data, data.length, out);
    return Arrays.copyOf(out.bytes(), out.size());
  }

  private static byte[] decompress(Codec codec, byte[] block, int length) {
    ByteSink out = new ByteSink();
    codec.decompress(new ByteSource(block, 0, block.length), length, out);
    return Arrays.copyOf(out.bytes(), out.size());
  }
}
