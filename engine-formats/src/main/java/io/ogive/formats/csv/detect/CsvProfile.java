package io.ogive.formats.csv.detect;

import io.ogive.core.type.Type;
import io.ogive.formats.csv.read.CsvChunkReader;
import io.ogive.formats.csv.read.CsvFault;
import io.ogive.formats.csv.read.CsvTable;
import io.ogive.formats.csv.read.CsvTokenizer;
import io.ogive.formats.csv.read.RecordCursor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a pass over the records of a table found.
 *
 * @param profiles one for each field
 * @param isWhole whether the pass reached the end of the file
 */
public record CsvProfile(
    CsvTable table,
    List<ColumnProfile> profiles,
    long rows,
    boolean isWhole,
    List<String> notices) {
  /** Cutting chunks is serial, and keeps no more threads than this busy. */
  private static final int MOST_THREADS = 8;

  /** One thread's findings, which end at its first fault. */
  private static final class Part {
    private final CsvChunkReader reader;
    private final RecordCursor cursor;
    private final List<ColumnProfile> profiles = new ArrayList<>();
    private final List<ColumnProfile> watched = new ArrayList<>();
    private long rows;
    private boolean ended;
    private @Nullable CsvFault fault;

    Part(
        CsvTable table,
        CsvOptions options,
        List<Optional<Type>> types,
        CsvChunkReader reader,
        boolean first) {
      this.reader = reader;
      this.cursor = table.cursor(reader, first, bytes -> {});
      for (Optional<Type> type : types) {
        ColumnProfile profile =
            new ColumnProfile(table.file(), options, profiles.size(), type.isEmpty());
        profiles.add(profile);
        if (type.isEmpty() || TypeDetector.family(type.get()) != ValueFamily.TEXT) {
          watched.add(profile);
        }
      }
    }

    void read(long mostBytes) {
      CsvTokenizer records = cursor.records();
      try {
        while (!ended && (rows == 0 || records.bytesRead() < mostBytes)) {
          int count = cursor.nextBatch();
          ended = count == 0;
          if (!ended) {
            watched.forEach(profile -> profile.add(records, count));
            rows += count;
          }
        }
      } catch (CsvFault found) {
        // The other threads still finish their chunks, which may hold an earlier fault.
        reader.close();
        fault = found;
      }
    }
  }

  /**
   * Reads the whole file, on the JVM's common pool, and throws its first fault.
   *
   * @param types for each field, the type if it is fixed
   */
  public static CsvProfile ofAll(CsvTable table, CsvOptions options, List<Optional<Type>> types) {
    long chunks = table.file().estimatedBytes() / CsvChunkReader.USUAL_BYTES + 1;
    long threads =
        Math.min(chunks, Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
    return of(table, options, types, (int) threads, Long.MAX_VALUE);
  }

  /** Reads no more than the first few hundred records. */
  public static CsvProfile ofStart(CsvTable table, CsvOptions options, List<Optional<Type>> types) {
    return of(table, options, types, 1, CsvSample.BYTES);
  }

  private static CsvProfile of(
      CsvTable table, CsvOptions options, List<Optional<Type>> types, int threads, long mostBytes) {
    int chunkBytes = (int) Math.min(mostBytes, CsvChunkReader.USUAL_BYTES);
    try (CsvChunkReader reader = new CsvChunkReader(table.file(), table.dialect(), chunkBytes)) {
      List<Part> parts =
          IntStream.range(0, threads)
              .mapToObj(at -> new Part(table, options, types, reader, at == 0))
              .toList();
      parts.parallelStream().forEach(part -> part.read(mostBytes));
      return combine(table, parts);
    } catch (CsvFault fault) {
      throw table.locate(fault);
    }
  }

  private static CsvProfile combine(CsvTable table, List<Part> parts) {
    Optional<CsvFault> fault =
        parts.stream()
            .map(part -> part.fault)
            .filter(Objects::nonNull)
            .min(Comparator.comparingLong(CsvFault::offset));
    if (fault.isPresent()) {
      throw fault.get();
    }
    Part first = parts.get(0);
    for (Part part : parts.subList(1, parts.size())) {
      for (int field = 0; field < table.width(); field++) {
        first.profiles.get(field).merge(part.profiles.get(field));
      }
    }
    Set<String> notices = new LinkedHashSet<>(table.notices());
    parts.forEach(part -> notices.addAll(part.cursor.notices()));
    return new CsvProfile(
        table,
        first.profiles,
        parts.stream().mapToLong(part -> part.rows).sum(),
        first.ended,
        List.copyOf(notices));
  }
}
