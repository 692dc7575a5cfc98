package io.ogive.benchmarks.events;

import com.google.common.base.Joiner;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Workload;
import io.ogive.benchmarks.harness.Zipf;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/** A year of a bicycle hire scheme: its rides, members and stations. */
record RideTables(int rows, Path folder) implements Workload {
  private static final int STATIONS = 1_500;
  private static final List<String> PLANS = List.of("single", "monthly", "yearly", "student");
  private static final List<String> REMARKS =
      List.of("Brakes squeak", "flat tyre", "Dock would not lock", "great ride", "battery died");
  private static final Joiner FIELDS = Joiner.on('|');
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

  @Override
  public void generate() {
    RowFiles.write(folder, "rides", rows, this::rides);
    RowFiles.write(folder, "members", rows / 20, RideTables::members);
    RowFiles.write(
        folder,
        "stations",
        STATIONS,
        () -> id -> FIELDS.join(id, "Station " + id, "Ward " + id % 37, 10 + id % 30));
  }

  @Override
  public void load(Engine engine) throws SQLException {
    engine.execute(
        """
        CREATE TABLE rides (id BIGINT, member INTEGER, bike VARCHAR, origin INTEGER, destination INTEGER,
          started TIMESTAMP, ended TIMESTAMP, km DOUBLE PRECISION, fare DECIMAL(7, 2), stars SMALLINT, remark VARCHAR);
        CREATE TABLE members (id INTEGER, email VARCHAR, plan VARCHAR, joined DATE, born INTEGER);
        CREATE TABLE stations (id INTEGER, name VARCHAR, ward VARCHAR, docks INTEGER)
        """);
    for (String table : List.of("rides", "members", "stations")) {
      engine.copy(table, folder.resolve(table + ".csv"));
    }
    engine.execute("CHECKPOINT");
  }

  private IntFunction<String> rides() {
    Random random = new Random(11);
    Zipf members = new Zipf(rows / 20, 0.5);
    Zipf stations = new Zipf(STATIONS, 0.7);
    LocalDateTime first = LocalDateTime.of(2024, 1, 1, 0, 0);
    return id -> {
      LocalDateTime started = first.plusSeconds(id * (366L * 86_400) / rows + random.nextInt(600));
      int seconds = 60 + (int) Math.exp(6.5 + 0.7 * random.nextGaussian());
      return FIELDS.join(
          List.of(
              id,
              members.draw(random),
              (random.nextInt(4) == 0 ? "E-" : "C-") + (10_000 + random.nextInt(9_000)),
              stations.draw(random),
              random.nextInt(100) == 0 ? "" : stations.draw(random),
              TIME.format(started),
              TIME.format(started.plusSeconds(seconds)),
              seconds * (0.002 + 0.003 * random.nextDouble()),
              BigDecimal.valueOf(100 + seconds / 60 * 15L, 2),
              random.nextInt(3) == 0 ? 1 + random.nextInt(5) : "",
              random.nextInt(25) == 0
                  ? REMARKS.get(random.nextInt(REMARKS.size()))
                      + " after "
                      + random.nextInt(90)
                      + " min"
                  : ""));
    };
  }

  private static IntFunction<String> members() {
    Random random = new Random(12);
    return id ->
        FIELDS.join(
            id,
            Long.toString(random.nextLong() >>> 20, Character.MAX_RADIX)
                + "@mail"
                + random.nextInt(40)
                + ".example",
            PLANS.get(random.nextInt(PLANS.size())),
            LocalDate.of(2019, 1, 1).plusDays(random.nextInt(1_800)),
            1950 + random.nextInt(57));
  }
}
