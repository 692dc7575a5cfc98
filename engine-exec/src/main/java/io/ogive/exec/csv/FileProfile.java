package io.ogive.exec.csv;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a pass over a whole file found. The first record is kept apart, since it may be a header.
 *
 * @param rows the records after the first
 */
record FileProfile(List<ColumnProfile> columns, long rows) {
  /** Cutting chunks is serial, and keeps no more threads than this busy. */
  private static final int MOST_THREADS = 8;

  /** One thread's findings, which end at its first fault. */
  private record Part(List<ColumnProfile> columns, long rows, @Nullable CsvFault fault) {}

  /** Reads all records but the first, on the JVM's common pool. Throws the file's first fault. */
  static FileProfile ofBody(CsvFile file, Dialect dialect, int columns) {
    long chunks = file.estimatedBytes() / ChunkReader.USUAL_BYTES + 1;
    long threads =
        Math.min(chunks, Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
    List<Part> parts;
    try (ChunkReader reader = new ChunkReader(file, dialect, ChunkReader.USUAL_BYTES)) {
      List<RecordCursor> cursors =
          Stream.generate(() -> cursor(reader, dialect, columns)).limit(threads).toList();
      cursors.get(0).skipFirstRecord();
      parts = cursors.parallelStream().map(cursor -> read(reader, cursor, columns)).toList();
    }
    Optional<CsvFault> first =
        parts.stream()
            .map(Part::fault)
            .filter(Objects::nonNull)
            .min(Comparator.comparingLong(CsvFault::offset));
    if (first.isPresent()) {
      throw first.get();
    }
    FileProfile whole = new FileProfile(blank(columns), parts.stream().mapToLong(Part::rows).sum());
    parts.forEach(part -> whole.merge(part.columns()));
    return whole;
  }

  /** Classifies the fields of the first record. */
  static List<ColumnProfile> ofFirstRecord(CsvFile file, Dialect dialect, int columns) {
    try (ChunkReader reader = new ChunkReader(file, dialect, Sample.BYTES)) {
      RecordCursor cursor = cursor(reader, dialect, columns);
      cursor.skipFirstRecord();
      List<ColumnProfile> profiles = blank(columns);
      add(profiles, cursor.records(), 1);
      return profiles;
    }
  }

  void merge(List<ColumnProfile> others) {
    for (int column = 0; column < columns.size(); column++) {
      columns.get(column).merge(others.get(column));
    }
  }

  private static RecordCursor cursor(ChunkReader reader, Dialect dialect, int columns) {
    return new RecordCursor(reader, new Records(dialect, columns), bytes -> {});
  }

  private static Part read(ChunkReader reader, RecordCursor cursor, int columns) {
    List<ColumnProfile> profiles = blank(columns);
    long total = 0;
    try {
      for (int rows = cursor.nextBatch(); rows > 0; rows = cursor.nextBatch()) {
        add(profiles, cursor.records(), rows);
        total += rows;
      }
      return new Part(profiles, total, null);
    } catch (CsvFault fault) {
      // The other threads still finish their chunks, which may hold an earlier fault.
      reader.close();
      return new Part(profiles, total, fault);
    }
  }

  private static void add(List<ColumnProfile> profiles, Records records, int rows) {
    for (int column = 0; column < profiles.size(); column++) {
      profiles.get(column).add(records, column, rows);
    }
  }

  private static List<ColumnProfile> blank(int columns) {
    return Stream.generate(ColumnProfile::new).limit(columns).toList();
  }
}
