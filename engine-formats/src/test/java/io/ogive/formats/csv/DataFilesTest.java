package io.ogive.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.FileScan;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.FunctionRegistry;
import io.ogive.exec.function.registry.BuiltInFunctions;
import io.ogive.exec.memory.MemoryBudget;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.QueryContext;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.exec.pipeline.SharedResources;
import io.ogive.formats.files.DataFiles;
import io.ogive.formats.files.FileFormat;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.spill.SpillDirectory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFilesTest {
  private static final List<ColumnDefinition> TABLE =
      List.of(
          new ColumnDefinition("id", Type.INTEGER, true),
          new ColumnDefinition("name", Type.varchar(5), true));

  private final DataFiles files = new DataFiles(Map.of(FileFormat.CSV, new CsvReader()));
  @TempDir Path folder;

  @Test
  void randomFilesComeBackInOrderAcrossChunks() throws IOException {
    Random random = new Random(5);
    for (int round = 0; round < 24; round++) {
      String delimiter = List.of(",", ";", "\t", "|").get(round % 4);
      String lineEnd = List.of("\n", "\r\n", "\r").get(round % 3);
      String escape = round % 5 == 0 ? "\\" : "\"";
      StringBuilder content =
          new StringBuilder(round % 2 == 0 ? "\uFEFF" : "")
              .append(String.join(delimiter, "id", "a", "b"));
      List<List<Object>> expected = new ArrayList<>();
      for (long id = 0; id < 6000; id++) {
        List<Object> row =
            Arrays.asList(
                id, randomText(random), id == 3000 ? "\n\"".repeat(30_000) : randomText(random));
        expected.add(row);
        content
            .append(lineEnd)
            .append(
                row.stream()
                    .map(value -> field(value, delimiter, escape))
                    .collect(Collectors.joining(delimiter)));
      }
      Path file = folder.resolve(round + ".csv.gz");
      try (OutputStream plain = Files.newOutputStream(file);
          OutputStream out = round < 4 ? new GZIPOutputStream(plain) : plain) {
        out.write(content.toString().getBytes(UTF_8));
      }
      FileSource source = files.describe(file.toString(), Map.of("escape", escape), () -> {});
      assertThat(source.estimatedRows()).isEqualTo(expected.size());
      assertThat(source.columns())
          .extracting(ColumnDefinition::name)
          .containsExactly("id", "a", "b");
      assertThat(rows(source)).isEqualTo(expected);
    }
  }

  private static String randomText(Random random) {
    String alphabet = "xé,;|\t\n\r\"\\ ";
    return random.nextInt(9) == 0
        ? null
        : random
            .ints(random.nextInt(9), 0, alphabet.length())
            .mapToObj(at -> alphabet.substring(at, at + 1))
            .collect(Collectors.joining());
  }

  private static String field(Object value, String delimiter, String escape) {
    String text = Objects.toString(value, "");
    boolean bare =
        value == null
            || !(text.isEmpty()
                || text.startsWith("\"")
                || Stream.of(delimiter, "\n", "\r").anyMatch(text::contains));
    return bare
        ? text
        : '"'
            + text.replaceAll(
                escape.equals("\\") ? "[\"\\\\]" : "\"", escape.replace("\\", "\\\\") + "$0")
            + '"';
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|-9223372036854775808|BIGINT",
        "1|9223372036854775808|VARCHAR",
        "1|007|VARCHAR",
        "1|+4420|VARCHAR",
        "1|2.5|DOUBLE",
        "1|1e-7|DOUBLE",
        "1.5|NaN|DOUBLE",
        "1.5|0.30000000000000004|DOUBLE",
        "1.5|9007199254740993|DECIMAL(17,1)",
        "1|123456789012345678.91|DECIMAL(20,2)",
        "1|n/a|VARCHAR",
        "1|\"\"|VARCHAR",
        "\"1\"|\"\"|BIGINT",
        "true|FALSE|BOOLEAN",
        "true|1|VARCHAR",
        "2024-01-01|2024-02-29|DATE",
        "2024-01-01|2023-02-29|VARCHAR",
        "2024-01-01|2024-01-01T10:00:00Z|TIMESTAMP",
        "2024-01-01|2024-01-01 10:00:00+02|TIMESTAMPTZ",
        "10:00|10:00:01.5|TIME"
      })
  void aLateValueWidensItsColumn(String usual, String late, String type) throws IOException {
    FileSource source = describe("v,w\n" + (usual + ",x\n").repeat(5000) + late + ",x\n", Map.of());
    assertThat(source.columns().get(0).type()).hasToString(type);
    assertThat(rows(source)).hasSize(5001);
  }

  @Test
  void headersAndFinalDelimitersAreDetected() throws IOException {
    assertThat(read("1,a\n2,b\n")).isEqualTo("[column0, column1] [[1, a], [2, b]]");
    assertThat(read("a,,A\nx,y,z\n\n")).isEqualTo("[a, column1, A_1] [[x, y, z]]");
    assertThat(read("08123,x\n09999,y")).isEqualTo("[column0, column1] [[08123, x], [09999, y]]");
    assertThat(read("1|a, b|\n2|c, d|\n")).isEqualTo("[column0, column1] [[1, a, b], [2, c, d]]");
    assertThat(read("a,b\n1,2,\n3,4,\n")).isEqualTo("[a, b] [[1, 2], [3, 4]]");
    assertThat(read("a,b\n1,\n")).isEqualTo("[a, b] [[1, null]]");
    assertThat(read("a\n1\n\n2\n")).isEqualTo("[a] [[1], [null], [2]]");
    assertThat(read("a,b\n")).isEqualTo("[a, b] []");
    assertThat(rows(describe("a,b\nNA,\"NA\"\n1,\n", Map.of("null", "NA"))))
        .hasToString("[[null, NA], [1, ]]");
  }

  @Test
  void copyReadsTheGivenColumns() throws IOException {
    assertThat(copy("ID,label\n1,ééééé\n")).hasToString("[[1, ééééé]]");
    assertThat(copy("1|a|\n2||\n")).hasToString("[[1, a], [2, null]]");
    assertThat(copy("")).isEmpty();
    assertThatThrownBy(() -> copy("oops,a\n2,b\n"))
        .hasMessageContainingAll(
            "'oops' is not a valid INTEGER", "data.csv', line 1, column 1 \"id\"");
    assertThatThrownBy(() -> copy("1,\"a\r\nb\"\r\n2,too long\r\n"))
        .hasMessageContainingAll("too long for VARCHAR(5)", "line 3, column 2");
    assertThatThrownBy(() -> copy("1,a\n2,b,\n"))
        .hasMessageContainingAll("3 fields instead of 2", "line 2");
  }

  @Test
  void faultsAreNamedAndLocated() throws IOException {
    String start = "a,b\n" + "1,2\n".repeat(400_000);
    assertThatThrownBy(() -> read(start + "3\n" + start + "4\n"))
        .hasMessageContainingAll("1 field instead of 2", "line 400002, column 2");
    assertThatThrownBy(() -> read(start + "3,\"x\n4,5\n"))
        .hasMessageContainingAll("never closed", "line 400002, column 2");
    assertThatThrownBy(() -> read("a,b\n\"x\"y,1\n"))
        .hasMessageContainingAll("after its closing quote", "line 2, column 1");
    assertThatThrownBy(() -> read("")).hasMessageContaining("is empty");
    assertThatThrownBy(() -> describe("a", Map.of("sep", ";")))
        .hasMessageContaining("no option \"sep\"");
    assertThatThrownBy(() -> describe("a", Map.of("delimiter", "::")))
        .hasMessageContaining("one ASCII character");
    assertThatThrownBy(
            () -> files.describe(folder.resolve("none.csv").toString(), Map.of(), () -> {}))
        .hasMessageEndingWith("none.csv' does not exist");
    assertThatThrownBy(() -> files.describe(folder.toString(), Map.of(), () -> {}))
        .hasMessageEndingWith("is a directory");
    Path latin = Files.writeString(folder.resolve("latin.csv"), "a,b\n1,café\n", ISO_8859_1);
    assertThatThrownBy(
            () -> files.describe(latin.toString(), Map.of("encoding", "utf-8"), () -> {}))
        .hasMessageContainingAll("not valid UTF-8", "line 2, column 2");
    Path cut = Files.write(folder.resolve("cut.csv.gz"), new byte[] {0x1F, (byte) 0x8B, 8, 0});
    assertThatThrownBy(() -> files.describe(cut.toString(), Map.of(), () -> {}))
        .hasMessageEndingWith("it is cut short");
  }

  @Test
  void arbitraryBytesGiveRowsOrAClearError() throws IOException {
    Random random = new Random(6);
    String alphabet = "1a,,|\"\n\n\r.- ";
    for (int round = 0; round < 1500; round++) {
      String content =
          random
              .ints(random.nextInt(14), 0, alphabet.length())
              .mapToObj(at -> alphabet.substring(at, at + 1))
              .collect(Collectors.joining());
      Path file = Files.writeString(folder.resolve("fuzz.csv"), content);
      try {
        FileSource source =
            new DataFiles(Map.of(FileFormat.CSV, new CsvReader()))
                .describe(file.toString(), Map.of(), () -> {});
        assertThat(rows(source)).allMatch(row -> row.size() == source.columns().size());
      } catch (OgiveException failure) {
        assertThat(failure.code()).as(content).isEqualTo(ErrorCode.BAD_FILE_FORMAT);
      }
    }
  }

  @Test
  void everyMemberOfAGzipFileIsRead() throws IOException {
    // Stored and not packed, so that the first member ends at each byte around the file's head.
    for (int length = 950; length < 1010; length++) {
      ByteArrayOutputStream members = new ByteArrayOutputStream();
      for (String text : List.of("a\n" + "x".repeat(length) + "\n", "last\n")) {
        try (OutputStream out =
            new GZIPOutputStream(members) {
              {
                def.setLevel(Deflater.NO_COMPRESSION);
              }
            }) {
          out.write(text.getBytes(UTF_8));
        }
      }
      Path file = Files.write(folder.resolve(length + ".csv.gz"), members.toByteArray());
      assertThat(rows(files.describe(file.toString(), Map.of(), () -> {})))
          .as("%s", length)
          .hasSize(2);
    }
  }

  @Test
  void aCheckpointStopsTheProfilingButNotALaterScan() throws IOException {
    String path = write("a,b\n" + "1,2\n".repeat(1 << 20));
    AtomicInteger calls = new AtomicInteger();
    files.describe(path, Map.of("header", "true"), calls::incrementAndGet);
    // Two checks before the end, the survey of the whole file is under way.
    calls.addAndGet(-2);
    Runnable checkpoint =
        () -> {
          if (calls.decrementAndGet() < 0) {
            throw OgiveException.cancelled("stop");
          }
        };
    assertThatThrownBy(() -> files.describe(path, Map.of("header", "on"), checkpoint))
        .hasMessageContaining("stop");
    calls.set(Integer.MAX_VALUE);
    FileSource source = files.describe(write("a\n1\n"), Map.of(), checkpoint);
    calls.set(0);
    assertThat(rows(source)).hasSize(1);
  }

  private String write(String content) throws IOException {
    return Files.writeString(Files.createTempDirectory(folder, "case").resolve("data.csv"), content)
        .toString();
  }

  private FileSource describe(String content, Map<String, String> options) throws IOException {
    return files.describe(write(content), options, () -> {});
  }

  private String read(String content) throws IOException {
    FileSource source = describe(content, Map.of());
    return source.columns().stream().map(ColumnDefinition::name).toList() + " " + rows(source);
  }

  private List<List<Object>> copy(String content) throws IOException {
    return rows(files.describe(write(content), Map.of(), TABLE, () -> {}));
  }

  /** The small budget makes the chunks small. */
  private List<List<Object>> rows(FileSource source) {
    MemoryBudget memory = new MemoryBudget(2 << 20);
    ExecutorService threads = Executors.newCachedThreadPool();
    SharedResources resources =
        new SharedResources(
            memory,
            threads,
            new FunctionRegistry(),
            new KernelCompiler(BuiltInFunctions.newRegistry()),
            SpillDirectory.temporary(new BufferPool(1 << 20)));
    Settings settings = Settings.DEFAULTS.with(Settings.THREADS, "3");
    FileScan scan =
        new FileScan(source, IntStream.range(0, source.columns().size()).boxed().toList());
    List<List<Object>> rows = new ArrayList<>();
    try (QueryContext query =
        new QueryContext(resources, settings, new Cancellation(), new QueryProfile(true))) {
      try (BatchStream stream =
          new BatchStream(
              files.scan(scan, query.newOperator("Scan")),
              ColumnDefinition.types(source.columns()),
              query.newOperator("Test"))) {
        for (Batch batch = stream.next(); batch != null; batch = stream.next()) {
          IntStream.range(0, batch.size()).mapToObj(batch::row).forEach(rows::add);
        }
      } finally {
        assertThat(memory.used()).as("bytes still reserved").isZero();
      }
    } finally {
      threads.shutdown();
    }
    return rows;
  }
}
