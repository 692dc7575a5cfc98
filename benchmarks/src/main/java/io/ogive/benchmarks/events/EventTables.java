package io.ogive.benchmarks.events;

import com.google.common.base.Joiner;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Workload;
import io.ogive.benchmarks.harness.Zipf;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A month's log, {@code events}, with skewed columns; {@code payloads}, as many JSON documents;
 * {@code posts}, as many arrays of tags; {@code facts}, half as long, whose keys are uniform and
 * have 100 values or one for every 100 rows; and three tables to join that to.
 */
record EventTables(int rows, Path folder) implements Workload {
  private static final String SCHEMA =
      """
      CREATE TABLE events (id BIGINT, ts TIMESTAMP, day DATE, visitor BIGINT, visit BIGINT, ip INTEGER,
        site INTEGER, region SMALLINT, country VARCHAR, device VARCHAR, status SMALLINT, url VARCHAR,
        referrer VARCHAR, phrase VARCHAR, message VARCHAR, bytes INTEGER, latency DOUBLE PRECISION,
        score DOUBLE PRECISION, revenue DECIMAL(10, 2), robot BOOLEAN);
      CREATE TABLE facts (tag VARCHAR, kind VARCHAR, item VARCHAR, shelf INTEGER, lane INTEGER,
        bin INTEGER, serial INTEGER, units INTEGER, grade INTEGER, weight DOUBLE PRECISION);
      CREATE TABLE payloads (doc JSON);
      CREATE TABLE posts (tags VARCHAR[]);
      CREATE TABLE shelves (id INTEGER, name VARCHAR, factor DOUBLE PRECISION);
      CREATE TABLE bins (id INTEGER, name VARCHAR, factor DOUBLE PRECISION);
      CREATE TABLE serials (id INTEGER, name VARCHAR, factor DOUBLE PRECISION)
      """;
  private static final List<String> TABLES =
      List.of("events", "payloads", "posts", "facts", "shelves", "bins", "serials");
  private static final List<String> DEVICES = List.of("phone", "desktop", "tablet", "tv", "watch");
  private static final int[] STATUSES = {200, 304, 302, 404, 500, 403, 503};
  private static final List<String> SYLLABLES =
      List.of(
          "ka", "ro", "mi", "ten", "sol", "va", "dur", "pe", "lin", "o", "bra", "ne", "shu", "ix",
          "go", "fa");
  private static final Joiner FIELDS = Joiner.on('|');
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

  @Override
  public void generate() {
    int facts = rows / 2;
    RowFiles.write(folder, "events", rows, this::events);
    RowFiles.write(folder, "payloads", rows, EventTables::payloads);
    RowFiles.write(folder, "posts", rows, EventTables::posts);
    RowFiles.write(folder, "facts", facts, () -> facts(facts));
    RowFiles.write(folder, "shelves", 100, () -> lookup(100));
    RowFiles.write(folder, "bins", facts / 100, () -> lookup(facts / 100));
    RowFiles.write(folder, "serials", facts, () -> lookup(facts));
  }

  @Override
  public void load(Engine engine) throws SQLException {
    engine.execute(SCHEMA);
    for (String table : TABLES) {
      engine.copy(table, folder.resolve(table + ".csv"));
    }
    engine.execute("CHECKPOINT");
  }

  private static IntFunction<String> posts() {
    Random random = new Random(5);
    Zipf tags = new Zipf(2_000, 1);
    return row ->
        Stream.generate(() -> word(tags.draw(random))).limit(random.nextInt(6)).toList().toString();
  }

  private IntFunction<String> events() {
    Random random = new Random(1);
    Zipf visitors = new Zipf(rows / 4, 0.6);
    Zipf pages = new Zipf(rows / 2, 0.9);
    Zipf phrases = new Zipf(rows / 8, 0.8);
    Zipf words = new Zipf(20_000, 1);
    Zipf sites = new Zipf(5_000, 1.1);
    Zipf regions = new Zipf(400, 1);
    Zipf statuses = new Zipf(STATUSES.length, 2.5);
    Zipf devices = new Zipf(DEVICES.size(), 1.5);
    LocalDateTime start = LocalDateTime.of(2025, 3, 1, 0, 0);
    return row -> {
      LocalDateTime time = start.plusSeconds(row * (30L * 86_400) / rows + random.nextInt(60));
      int visitor = visitors.draw(random);
      int region = regions.draw(random);
      int status = STATUSES[statuses.draw(random)];
      int bytes = (int) Math.exp(8 + 1.5 * random.nextGaussian());
      return FIELDS.join(
          List.of(
              row,
              TIME.format(time),
              time.toLocalDate(),
              scatter(visitor),
              scatter(-1L - random.nextInt(rows)),
              (int) scatter(visitor * 2L + random.nextInt(2)),
              sites.draw(random),
              region,
              word(region % 60),
              DEVICES.get(devices.draw(random)),
              status,
              url(pages.draw(random)),
              random.nextInt(10) < 6 ? "" : url(pages.draw(random) / 4),
              random.nextInt(10) < 8 ? "" : phrase(phrases.draw(random)),
              (status >= 500 ? "Upstream Timeout in " : "Served by ")
                  + word(words.draw(random))
                  + " for "
                  + word(words.draw(random))
                  + " request "
                  + Long.toHexString(random.nextLong()),
              bytes,
              random.nextInt(20) == 0 ? "" : Math.round(Math.exp(11 + random.nextGaussian())) / 1e3,
              random.nextDouble() * Math.log1p(bytes),
              random.nextInt(10) < 9 ? "" : random.nextInt(50_000) / 100.0,
              random.nextInt(25) == 0));
    };
  }

  private static IntFunction<String> payloads() {
    Random random = new Random(3);
    Zipf countries = new Zipf(60, 1);
    return row -> {
      String document =
          "{\"id\":"
              + row
              + ",\"device\":\""
              + DEVICES.get(random.nextInt(DEVICES.size()))
              + "\",\"tags\":[\""
              + word(random.nextInt(500))
              + "\"],\"visitor\":{\"id\":"
              + random.nextInt(1_000_000)
              + ",\"country\":\""
              + word(countries.draw(random))
              + "\"},\"bytes\":"
              + random.nextInt(50_000)
              + "}";
      return '"' + document.replace("\"", "\"\"") + '"';
    };
  }

  private static IntFunction<String> facts(int count) {
    Random random = new Random(2);
    return row ->
        FIELDS.join(
            List.of(
                name(random.nextInt(100)),
                name(random.nextInt(100)),
                name(random.nextInt(count / 100)),
                random.nextInt(100),
                random.nextInt(100),
                random.nextInt(count / 100),
                shuffled(row, 15_485_863, count),
                1 + random.nextInt(5),
                1 + random.nextInt(15),
                random.nextInt(100_000_000) / 1e6));
  }

  /** Unique keys in no order, of which nine in ten are among those of {@code facts}. */
  private static IntFunction<String> lookup(int count) {
    Random random = new Random(count);
    return row -> {
      int id = shuffled(row, 32_452_843, count) + count / 10;
      return FIELDS.join(id, name(id), random.nextInt(100_000_000) / 1e6);
    };
  }

  private static int shuffled(int row, long prime, int count) {
    return (int) (row * prime % count);
  }

  private static String name(int number) {
    return "n" + (1_000_000_000 + number);
  }

  private static long scatter(long number) {
    return new SplittableRandom(number).nextLong() >>> 1;
  }

  private static String url(int page) {
    SplittableRandom random = new SplittableRandom(page);
    StringBuilder url = new StringBuilder(random.nextInt(4) == 0 ? "http://" : "https://www.");
    url.append(word(random.nextInt(1 + random.nextInt(3_000)))).append(".example");
    for (int depth = 2 + random.nextInt(5); depth > 0; depth--) {
      url.append('/').append(word(random.nextInt(5_000)));
    }
    return url.append("?page=").append(page).append("&from=").append(word(page % 50)).toString();
  }

  private static String phrase(int number) {
    return word(number % 997) + " " + word(number / 997) + " " + word(number % 31);
  }

  private static String word(int number) {
    StringBuilder word = new StringBuilder();
    for (int rest = number + SYLLABLES.size(); rest > 0; rest /= SYLLABLES.size()) {
      word.append(SYLLABLES.get(rest % SYLLABLES.size()));
    }
    return word.toString();
  }
}
