package io.ogive.tests.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Files of the kinds that DuckDB does not write: from parquet-java, and from older writers. */
class ParquetJavaTest {
  private static final int ROWS = 3000;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message m {
            required int32 id; optional boolean flag; optional int32 small; optional int64 large;
            optional float single; optional double twice; optional binary word (STRING);
            optional binary colour (ENUM); optional binary loose (DECIMAL(30,3));
            optional fixed_len_byte_array(5) tight (DECIMAL(10,2)); optional int96 legacy;
            optional int32 milli (TIME(MILLIS,false)); optional int64 nano (TIME(NANOS,false));
            optional int64 moment (TIMESTAMP(MILLIS,false));
          }""");

  /** Both engines spell these alike. */
  private static final String QUERY =
      """
      SELECT id, flag::INT, small, large, (single * 8)::INT, (twice * 8)::BIGINT, word, colour,
        loose::VARCHAR, tight::VARCHAR, legacy::VARCHAR, milli::VARCHAR, nano::VARCHAR,
        moment::VARCHAR FROM '~/%s.parquet'""";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "PARQUET_1_0, true, false, UNCOMPRESSED",
    "PARQUET_2_0, true, false, SNAPPY",
    "PARQUET_2_0, false, false, SNAPPY",
    "PARQUET_2_0, false, true, UNCOMPRESSED"
  })
  void readsEveryEncodingAsDuckDbReadsThePlainOne(
      WriterVersion version, boolean dictionary, boolean split, CompressionCodecName codec)
      throws IOException, SQLException {
    write(builder("plain").withDictionaryEncoding(false));
    ExampleParquetWriter.Builder builder =
        builder("coded")
            .withWriterVersion(version)
            .withDictionaryEncoding(dictionary)
            .withDictionaryPageSize(1000)
            .withPageSize(2000)
            .withCompressionCodec(codec);
    for (String column : List.of("small", "large", "single", "twice", "tight")) {
      builder.withByteStreamSplitEncoding(column, split);
    }
    write(builder);
    try (Sql ogive = new Sql("jdbc:ogive:", folder);
        Sql duck = new Sql("jdbc:duckdb:", folder)) {
      assertThat(ogive.rows(QUERY.formatted("coded")))
          .hasSize(ROWS)
          .isEqualTo(duck.rows(QUERY.formatted("plain")));
    }
  }

  private ExampleParquetWriter.Builder builder(String name) {
    return ExampleParquetWriter.builder(new LocalOutputFile(folder.resolve(name + ".parquet")))
        .withConf(new PlainParquetConfiguration())
        .withType(SCHEMA);
  }

  /** The first rows repeat themselves, so that a dictionary is begun and then given up. */
  private static void write(ExampleParquetWriter.Builder builder) throws IOException {
    try (ParquetWriter<Group> writer = builder.build()) {
      Random seeds = new Random(1);
      for (int id = 0; id < ROWS; id++) {
        Random random = new Random(id < 1000 ? id % 5 * 7919L : seeds.nextLong());
        Group row = new SimpleGroup(SCHEMA).append("id", id);
        if (id % 7 != 3 && id / 700 != 2) {
          fill(row, random);
        }
        writer.write(row);
      }
    }
  }

  private static void fill(Group row, Random random) {
    BigInteger digits = new BigInteger(random.nextInt(95), random).subtract(BigInteger.TEN.pow(9));
    byte[] tight = ByteBuffer.allocate(Long.BYTES).putLong(random.nextInt()).array();
    row.append("flag", random.nextBoolean())
        .append("small", random.nextInt())
        .append("large", random.nextLong() >> random.nextInt(64))
        .append("single", random.nextInt(9999) / 8f)
        .append("twice", random.nextInt() / 8.0)
        .append("word", "\u00E9".repeat(random.nextInt(4)) + random.nextInt(999))
        .append("colour", random.nextBoolean() ? "red" : "")
        .append("loose", Binary.fromConstantByteArray(digits.toByteArray()))
        .append("tight", Binary.fromConstantByteArray(tight, 3, 5))
        .append(
            "legacy",
            new NanoTime(2_400_000 + random.nextInt(99_999), random.nextInt(1 << 30) * 1000L))
        .append("milli", random.nextInt(86_400_000))
        .append("nano", random.nextInt(86_400_000) * 1_000_000L)
        .append("moment", random.nextInt() * 997L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "repeated int32 v;| {1,2}",
        "repeated group v { required int32 n; }| {\"{'n': 1}\",\"{'n': 2}\"}",
        "optional group v (LIST) { repeated int32 n; }| {1,2}",
        "required group v (LIST) { repeated group bag { optional int32 n; } }| {1,2}",
        "optional group v (LIST) { repeated group array { required int32 n; } }| {\"{'n': 1}\",\"{'n': 2}\"}",
        "optional group v (LIST) { repeated group v_tuple { required int32 n; } }| {\"{'n': 1}\",\"{'n': 2}\"}",
        "optional group v (LIST) { repeated group g (LIST) { repeated int32 n; } }| {{1,2},{3,4}}",
        "optional group v (LIST) { repeated group g { required int32 n; optional int32 N; } }| {\"{'n': 1, 'N_1': 2}\",\"{'n': 3, 'N_1': 4}\"}",
        "optional group v (MAP_KEY_VALUE) { repeated group g { required int32 a; optional int32 b; } }| {\"{'key': 1, 'value': 2}\",\"{'key': 3, 'value': 4}\"}",
        "optional group v (MAP) { repeated group g { required int32 a; } }| {1,2}"
      })
  void readsOlderListsAndMaps(String field, String expected) throws IOException, SQLException {
    MessageType schema = MessageTypeParser.parseMessageType("message m { " + field + " }");
    try (ParquetWriter<Group> writer = builder("old").withType(schema).build()) {
      writer.write(numbered(new SimpleGroup(schema), new AtomicInteger()));
    }
    try (Sql ogive = new Sql("jdbc:ogive:", folder)) {
      assertThat(ogive.text("SELECT v FROM '~/old.parquet'")).isEqualTo(expected);
    }
  }

  /** Gives each field a value, or two if it is repeated. The leaves count from 1. */
  private static Group numbered(Group group, AtomicInteger last) {
    for (int field = 0; field < group.getType().getFieldCount(); field++) {
      Type type = group.getType().getType(field);
      for (int left = type.isRepetition(Type.Repetition.REPEATED) ? 2 : 1; left > 0; left--) {
        if (type.isPrimitive()) {
          group.add(field, last.incrementAndGet());
        } else {
          numbered(group.addGroup(field), last);
        }
      }
    }
    return group;
  }

  @ParameterizedTest
  @EnumSource(WriterVersion.class)
  void theLeavesOfAStructMayEndTheirPagesAnywhere(WriterVersion version)
      throws IOException, SQLException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { repeated group v { required int32 n; repeated binary s (STRING); } }");
    try (ParquetWriter<Group> writer =
        builder("pages")
            .withType(schema)
            .withWriterVersion(version)
            .withPageSize(700)
            .withDictionaryPageSize(2000)
            .build()) {
      for (int id = 0; id < ROWS; id++) {
        Group row = new SimpleGroup(schema);
        for (int item = 0; item < (id == 77 ? 5000 : id % 4); item++) {
          Group struct = row.addGroup(0).append("n", id * item);
          for (int text = 0; text < (id + item) % 3; text++) {
            struct.add("s", "s" + (id + text));
          }
        }
        writer.write(row);
      }
    }
    try (Sql ogive = new Sql("jdbc:ogive:", folder);
        Sql duck = new Sql("jdbc:duckdb:", folder)) {
      ogive.run("COPY (SELECT * FROM '~/pages.parquet') TO '~/own.parquet'");
      String query = "SELECT v::VARCHAR FROM '~/%s.parquet'";
      assertThat(duck.rows(query.formatted("own")))
          .hasSize(ROWS)
          .isEqualTo(duck.rows(query.formatted("pages")));
    }
  }

  @Test
  void leavesThatContradictEachOtherOrTheFooterAreDamage() throws IOException, SQLException {
    try (Sql ogive = new Sql("jdbc:ogive:", folder)) {
      String copy =
          "COPY (SELECT a::STRUCT(x INT, y INT)[], b::STRUCT(x INT, y INT)[] FROM (VALUES ('[(1,2),(3,4)]', '[(1,2)]'), ('[(5,6)]', '[(3,4),(5,6)]')) AS t(a, b)) TO '~/bad.parquet'";
      Map<String, Consumer<FileMetaData>> damages =
          Map.of(
              "the fields of a struct disagree",
                  footer -> Collections.swap(footer.getRow_groups().get(0).getColumns(), 1, 3),
              "too many rows",
                  footer -> footer.setNum_rows(1).getRow_groups().get(0).setNum_rows(1),
              "too few rows", footer -> footer.setNum_rows(3).getRow_groups().get(0).setNum_rows(3),
              "not a tree", footer -> footer.getSchema().get(3).setNum_children(Integer.MAX_VALUE));
      for (Map.Entry<String, Consumer<FileMetaData>> damage : damages.entrySet()) {
        ogive.run(copy);
        rewriteFooter(folder.resolve("bad.parquet"), damage.getValue());
        ogive.refuses(
            "CREATE TABLE t AS SELECT * FROM '~/bad.parquet'", "is damaged", damage.getKey());
      }
    }
  }

  @Test
  void aSchemaOfAnyDepthLeavesTheOtherColumnsReadable() throws IOException, SQLException {
    try (Sql ogive = new Sql("jdbc:ogive:", folder)) {
      ogive.run("COPY (SELECT 1 AS deep, 2 AS flat) TO '~/deep.parquet'");
      rewriteFooter(
          folder.resolve("deep.parquet"),
          footer ->
              footer
                  .getSchema()
                  .addAll(
                      1,
                      Collections.nCopies(50_000, new SchemaElement("deep").setNum_children(1))));
      assertThat(ogive.text("SELECT flat FROM '~/deep.parquet'")).isEqualTo("2");
      ogive.refuses("SELECT deep FROM '~/deep.parquet'", "nested deeper than 32");
    }
  }

  @Test
  void boundsInAnOrderThatMayBeWrongAreNotUsed() throws IOException, SQLException {
    try (Sql ogive = new Sql("jdbc:ogive:", folder)) {
      ogive.run(
          """
          COPY (SELECT * FROM (VALUES ('a', 1e0), ('z', 2e0), ('\u00E9', 'NaN'::DOUBLE)) AS t(s, x))
          TO '~/old.parquet'""");
      rewriteFooter(
          folder.resolve("old.parquet"),
          footer -> {
            footer.unsetColumn_orders();
            var chunks = footer.getRow_groups().get(0).getColumns();
            // As signed bytes, text beyond ASCII comes first.
            byte[] accented = {(byte) 0xC3, (byte) 0xA9};
            chunks
                .get(0)
                .getMeta_data()
                .setStatistics(
                    new Statistics()
                        .setMin(new byte[] {'a'})
                        .setMax(new byte[] {'z'})
                        .setMin_value(accented)
                        .setMax_value(accented));
            chunks
                .get(1)
                .getMeta_data()
                .setStatistics(new Statistics().setMin(plain(1)).setMax(plain(2)));
          });
      for (String condition : List.of("s = 'a'", "s > 'z'", "x > 5")) {
        assertThat(ogive.rows("SELECT s FROM '~/old.parquet' WHERE " + condition)).hasSize(1);
      }
      assertThat(ogive.text("EXPLAIN ANALYZE SELECT s FROM '~/old.parquet' WHERE x < 1"))
          .contains("0 read, 1 skipped");
    }
  }

  private static byte[] plain(double value) {
    return ByteBuffer.allocate(Double.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putDouble(value)
        .array();
  }

  private static void rewriteFooter(Path file, Consumer<FileMetaData> change) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer trailer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int end = bytes.length - 8;
    int start = end - trailer.getInt(end);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(bytes, start, end - start));
    change.accept(footer);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, start);
    Util.writeFileMetaData(footer, out);
    trailer.putInt(end, out.size() - start);
    out.write(bytes, end, 8);
    Files.write(file, out.toByteArray());
  }
}
