package io.ogive.storage.column;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Utf8;
import com.google.common.collect.Lists;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageStore;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.MemoryDisk;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SegmentTest {
  private final BufferPool pool = new BufferPool(16L << 20);
  private final PageStore store =
      new PageStore(new MemoryDisk().open(Path.of("pages"), Disk.Access.WRITE), pool);

  @AfterEach
  void leavesNothingPinned() {
    assertThat(pool.pinnedPages()).isZero();
    store.close();
  }

  @Test
  void everyLayoutAndEncodingReadsBackWholeAndInPart() throws IOException {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < 160; seed++) {
      Random random = new Random(seed);
      Type type = RandomColumn.TYPES.get(seed % 4);
      List<Object> values =
          RandomColumn.of(type, 1 + random.nextInt(seed % 5 == 0 ? 100 : 20_000), random);
      Segment segment =
          reopen(write(type, values, 1 + random.nextInt(Batch.MAX_ROWS)).get(0), List.of(type));
      assertThat(segment.rows()).isEqualTo(values.size());
      for (int chunk = 0; chunk < segment.chunks(); chunk++) {
        List<Object> expected = Lists.partition(values, Batch.MAX_ROWS).get(chunk);
        ColumnReader reader = reader(random.nextBoolean() ? PageHint.HATED : PageHint.NORMAL);
        for (double share : new double[] {0, 0.01, 0.5}) {
          int first = random.nextInt(expected.size());
          int[] selection =
              IntStream.range(first, expected.size())
                  .filter(row -> row == first || random.nextDouble() < share)
                  .toArray();
          assertThat(
                  boxed(reader.read(segment, chunk, selection, selection.length), selection.length))
              .as("seed %s", seed)
              .isEqualTo(Arrays.stream(selection).mapToObj(expected::get).toList());
        }
        assertThat(boxed(reader.read(segment, chunk), expected.size()))
            .as("seed %s", seed)
            .isEqualTo(expected);
        assertThat(segment.bounds(0, chunk)).isEqualTo(boundsOf(expected));
        ColumnChunk stored = segment.column(0).chunks().get(chunk);
        seen.add(stored.encoding().name());
        IntegerBlock block = stored.block();
        seen.add(
            block.runs() > 0
                ? "runs"
                : block.slope() != 0
                    ? "slope"
                    : block.needsLongForm() ? "bits" : "width " + block.width());
      }
      assertThat(segment.bounds(0)).isEqualTo(boundsOf(values));
    }
    assertThat(seen).as("encodings, widths and runs").hasSize(Encoding.values().length + 9 + 3);
  }

  @Test
  void rangesMatchEncodedValuesAsTheyDoDecodedOnes() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<Object> values = RandomColumn.of(Type.BIGINT, 1 + random.nextInt(20_000), random);
      Segment segment = write(Type.BIGINT, values, Batch.MAX_ROWS).get(0);
      ColumnReader reader = reader(PageHint.NORMAL);
      for (int trial = 0; trial < 8 * segment.chunks(); trial++) {
        int chunk = trial % segment.chunks();
        List<Object> rows = Lists.partition(values, Batch.MAX_ROWS).get(chunk);
        long one =
            rows.get(random.nextInt(rows.size())) instanceof Long value
                ? value + random.nextInt(3) - 1
                : Long.MIN_VALUE;
        long other =
            random.nextInt(5) > 0 && rows.get(random.nextInt(rows.size())) instanceof Long value
                ? value
                : Long.MAX_VALUE;
        long minimum = Math.min(one, other);
        long maximum = random.nextInt(5) == 0 ? minimum : Math.max(one, other);
        double share = random.nextBoolean() ? 1 : random.nextDouble() / 4;
        long[] actual = NullBits.allocate(Batch.MAX_ROWS);
        long[] expected = NullBits.allocate(Batch.MAX_ROWS);
        for (int row = 0; row < rows.size(); row++) {
          if (random.nextDouble() < share) {
            NullBits.set(actual, row);
            if (rows.get(row) instanceof Long value && minimum <= value && value <= maximum) {
              NullBits.set(expected, row);
            }
          }
        }
        reader.keepRange(segment, chunk, minimum, maximum, actual);
        assertThat(actual).as("seed %s", seed).isEqualTo(expected);
      }
    }
  }

  @Test
  void aSearchOfCompressedTextDropsOnlyRowsThatLackIt() {
    Random random = new Random(4);
    List<Object> values =
        column(
            6000,
            row -> RandomColumn.sentence(random) + (row % 50 == 0 ? "BUC\u212AET" : "") + row);
    Segment segment = write(Type.VARCHAR, values, Batch.MAX_ROWS).get(0);
    int dropped = 0;
    for (int trial = 0; trial < 150; trial++) {
      int chunk = trial % segment.chunks();
      boolean ignoreCase = trial % 5 == 0;
      List<Object> rows = Lists.partition(values, Batch.MAX_ROWS).get(chunk);
      int[] source = ((String) rows.get(random.nextInt(rows.size()))).codePoints().toArray();
      int from = random.nextInt(source.length);
      String sought =
          ignoreCase
              ? "bucket" + trial / 10
              : new String(source, from, 1 + random.nextInt(Math.min(60, source.length - from)));
      long[] kept = NullBits.allocate(Batch.MAX_ROWS);
      Arrays.fill(kept, -1);
      assertThat(
              reader(PageHint.NORMAL)
                  .keepContaining(
                      segment, chunk, sought.getBytes(StandardCharsets.UTF_8), ignoreCase, kept))
          .isTrue();
      for (int row = 0; row < rows.size(); row++) {
        String text = (String) rows.get(row);
        if (!NullBits.get(kept, row)) {
          assertThat((ignoreCase ? text.toLowerCase(Locale.ROOT) : text).contains(sought))
              .isFalse();
          dropped++;
        }
      }
    }
    assertThat(dropped).isGreaterThan(150 * 1000);
  }

  @Test
  void orderKeysNeverContradictTheOrderOfValues() {
    Random random = new Random(1);
    for (Type type : RandomColumn.TYPES) {
      List<Object> sorted =
          RandomColumn.of(type, 100_000, random).stream()
              .filter(Objects::nonNull)
              .distinct()
              .sorted(Values::compare)
              .toList();
      assertThat(sorted.stream().mapToLong(OrderKeys::of).toArray()).isSorted();
    }
    assertThat(OrderKeys.of(-0.0)).isEqualTo(OrderKeys.of(0.0));
    assertThat(OrderKeys.of(Double.NaN)).isGreaterThan(OrderKeys.of(Double.POSITIVE_INFINITY));
  }

  @Test
  void segmentsAreFullButForTheLast() {
    List<Segment> segments =
        write(Type.BIGINT, column(2 * Segment.MAX_ROWS + 5, row -> (long) row), 1000);
    assertThat(segments)
        .extracting(Segment::rows)
        .containsExactly(Segment.MAX_ROWS, Segment.MAX_ROWS, 5);
    assertThat(reader(PageHint.NORMAL).read(segments.get(2), 0).get(4))
        .isEqualTo(2L * Segment.MAX_ROWS + 4);
  }

  @Test
  void aHugeValueSpansPagesAndEndsItsSegment() {
    List<Object> values = List.of("before", "é".repeat(5 << 20) + "!", "after");
    List<Segment> segments = write(Type.VARCHAR, values, 3);
    assertThat(segments).extracting(Segment::rows).containsExactly(2, 1);
    ColumnReader reader = reader(PageHint.HATED);
    assertThat(values.get(1).equals(reader.read(segments.get(0), 0, new int[] {1}, 1).get(0)))
        .isTrue();
    assertThat(boxed(reader.read(segments.get(0), 0), 2).equals(values.subList(0, 2))).isTrue();
    assertThat(reader.read(segments.get(1), 0).get(0)).isEqualTo("after");
  }

  @Test
  void aSmallTableTakesOnePage() {
    SegmentWriter writer = new SegmentWriter(RandomColumn.TYPES, store);
    List<List<Object>> rows =
        IntStream.range(0, 25)
            .mapToObj(
                row ->
                    List.<Object>of((long) row, row / 3.0, BigInteger.TEN.pow(row), "row " + row))
            .toList();
    writer.append(Batch.ofRows(RandomColumn.TYPES, rows));
    Segment segment = writer.finish().get(0);
    assertThat(segment.pageIds()).hasSize(1);
    SegmentReader reader =
        new SegmentReader(List.of(0, 1, 2, 3), store.reader(), new PageCounters(), PageHint.NORMAL);
    assertThat(IntStream.range(0, 25).mapToObj(row -> fetch(reader, segment, row)).toList())
        .isEqualTo(rows);
  }

  @Test
  void fetchingARowReadsOnlyItsPages() {
    Random random = new Random(2);
    List<Object> numbers = column(Segment.MAX_ROWS, row -> random.nextLong());
    Segment segment = write(Type.BIGINT, numbers, Batch.MAX_ROWS).get(0);
    PageCounters counters = new PageCounters();
    assertThat(
            fetch(
                new SegmentReader(List.of(0), store.reader(), counters, PageHint.NORMAL),
                segment,
                70_001))
        .containsExactly(numbers.get(70_001));
    assertThat(List.of(counters.misses(), counters.hits())).containsExactly(1L, 0L);

    List<Object> names = column(50_000, row -> "one of very many names: " + random.nextInt(10_000));
    Segment coded = write(Type.VARCHAR, names, Batch.MAX_ROWS).get(0);
    PageCounters textCounters = new PageCounters();
    assertThat(
            fetch(
                new SegmentReader(List.of(0), store.reader(), textCounters, PageHint.NORMAL),
                coded,
                40_000))
        .containsExactly(names.get(40_000));
    assertThat(coded.pageIds()).hasSizeGreaterThan(10);
    assertThat(textCounters.misses()).as("a code, its offsets and its text").isLessThanOrEqualTo(3);
  }

  @Test
  void aDictionaryIsLoadedOncePerSegment() {
    Segment segment =
        write(Type.VARCHAR, column(5000, row -> "kind " + row % 7), Batch.MAX_ROWS).get(0);
    ColumnReader reader = reader(PageHint.NORMAL);
    TextEntries entries = ((TextVector) reader.read(segment, 0)).entries();
    assertThat(entries.stable()).isTrue();
    assertThat(entries.size()).isEqualTo(7);
    assertThat(((TextVector) reader.read(segment, 2)).entries()).isSameAs(entries);
  }

  @Test
  void proseShrinksToLessThanHalf() {
    Random random = new Random(3);
    List<Object> values = column(20_000, row -> RandomColumn.sentence(random));
    int bytes = values.stream().mapToInt(value -> Utf8.encodedLength((String) value)).sum();
    assertThat(write(Type.VARCHAR, values, Batch.MAX_ROWS).get(0).bytes(0)).isLessThan(bytes / 2);
  }

  @Test
  void columnsComeAndGoWithoutNewPages() throws IOException {
    Segment original = write(Type.BIGINT, column(3000, row -> (long) row), Batch.MAX_ROWS).get(0);
    List<Object> constants = List.of(-7L, 0.5, BigInteger.TEN.pow(30).negate(), "défaut");
    for (int i = 0; i < constants.size(); i++) {
      Type type = RandomColumn.TYPES.get(i);
      for (Object value : Arrays.asList(constants.get(i), null)) {
        Segment wider = original.withConstantColumn(type, value);
        assertThat(wider.pageIds()).isEqualTo(original.pageIds());
        Segment alone = reopen(wider.withoutColumn(0), List.of(type));
        assertThat(alone.pageIds()).isEmpty();
        assertThat(alone.bounds(0)).isEqualTo(boundsOf(Collections.nCopies(3000, value)));
        assertThat(boxed(reader(PageHint.NORMAL).read(alone, 1), 952))
            .isEqualTo(Collections.nCopies(952, value));
      }
    }
  }

  @Test
  void theBytesAreThoseThatTheFormatPromises() throws IOException {
    List<Type> types = List.of(Type.BIGINT, Type.VARCHAR);
    SegmentWriter writer = new SegmentWriter(types, store);
    writer.append(
        Batch.ofRows(
            types, List.of(List.of(16L, "b"), Arrays.asList(null, "ab"), List.of(275L, "b"))));
    Segment segment = writer.finish().get(0);
    long pageId = segment.pageIds()[0];

    Page page = store.reader().pin(pageId, new PageCounters());
    String values = HexFormat.of().formatHex(page.bytes(), 0, segment.bytes(0) + segment.bytes(1));
    page.unpin(PageHint.NORMAL);
    // NULL bits and distances; then codes, the dictionary's offsets and its text.
    assertThat(values)
        .isEqualTo("0200000000000000 000000000301  000100 000103 626162".replace(" ", ""));

    ByteArrayDataOutput descriptor = ByteStreams.newDataOutput();
    segment.writeTo(descriptor);
    String expected =
        """
        00000003
        0000000e 00000000 00000001 %016x
        00 0001 0000000000000010 0000000000000113 00000000  00000008 0000000000000010 02 0000
        00000009 0000000e 00000001 %016x
        02 0000 e162000000000000 e200000000000000  00000000 0000000000000000 01 0000
        00000002  00000003 0000000000000006 01 0000  00000000 00
        """
            .formatted(pageId, pageId);
    assertThat(HexFormat.of().formatHex(descriptor.toByteArray()))
        .isEqualTo(expected.replaceAll("\\s", ""));
  }

  private ColumnReader reader(PageHint hint) {
    return new ColumnReader(0, store.reader(), new PageCounters(), hint);
  }

  private List<Segment> write(Type type, List<Object> values, int batchRows) {
    SegmentWriter writer = new SegmentWriter(List.of(type), store);
    for (List<Object> part : Lists.partition(values, batchRows)) {
      writer.append(
          Batch.ofRows(List.of(type), part.stream().map(Collections::singletonList).toList()));
    }
    return writer.finish();
  }

  private static Segment reopen(Segment segment, List<Type> types) throws IOException {
    ByteArrayDataOutput output = ByteStreams.newDataOutput();
    segment.writeTo(output);
    return Segment.readFrom(ByteStreams.newDataInput(output.toByteArray()), types);
  }

  private static List<Object> column(int rows, IntFunction<Object> value) {
    return IntStream.range(0, rows).mapToObj(value).toList();
  }

  private static List<Object> boxed(Vector vector, int rows) {
    return column(rows, vector::get);
  }

  private static ZoneMap boundsOf(List<Object> values) {
    LongSummaryStatistics keys =
        values.stream().filter(Objects::nonNull).mapToLong(OrderKeys::of).summaryStatistics();
    return new ZoneMap(
        keys.getMin(), keys.getMax(), values.size() - (int) keys.getCount(), values.size());
  }

  private static List<Object> fetch(SegmentReader reader, Segment segment, int row) {
    return reader.read(segment, row / Batch.MAX_ROWS, new int[] {row % Batch.MAX_ROWS}, 1).row(0);
  }
}
