package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Workload;
import io.ogive.benchmarks.harness.Zipf;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Seven small tables of a site that lets rooms, with skewed keys that have one name throughout. */
record Rentals(Path folder) implements Workload {
  static final List<List<String>> KEYS =
      List.of(List.of("guest"), List.of("room"), List.of("town"), List.of("booking"));

  private static final int TOWNS = 400;
  private static final int GUESTS = 30_000;
  private static final int ROOMS = 12_000;
  private static final int BOOKINGS = 150_000;

  /** The rows are drawn as they are loaded. */
  @Override
  public void generate() {}

  @Override
  public void load(Engine engine) throws IOException, SQLException {
    Random random = new Random(1);
    Field town = skewed("town", TOWNS, 1, random);
    Field guest = skewed("guest", GUESTS, 0.6, random);
    Field room = skewed("room", ROOMS, 0.7, random);
    Field booking = skewed("booking", BOOKINGS, 0.2, random);
    Field day =
        new Field("day DATE", row -> LocalDate.of(2022, 1, 1).plusDays(random.nextInt(1200)));
    Field price = new Field("price DECIMAL(7, 2)", row -> (2000 + random.nextInt(40_000)) / 100.0);
    Field stars = new Field("stars INTEGER", row -> row % 9 == 0 ? "" : 1 + random.nextInt(5));
    Zipf labels = new Zipf(12, 1);
    Field kind = new Field("kind VARCHAR", row -> "kind " + labels.draw(random));
    load(engine, "towns", TOWNS, serial("town"), kind, skewed("altitude", 2000, 0.5, random));
    load(engine, "guests", GUESTS, serial("guest"), town, day, skewed("points", 5000, 1, random));
    load(engine, "rooms", ROOMS, serial("room"), town, kind, price, skewed("beds", 8, 1, random));
    load(engine, "bookings", BOOKINGS, serial("booking"), guest, room, day, price);
    load(engine, "payments", 170_000, booking, kind, day, price);
    load(engine, "reviews", 60_000, guest, room, stars, day);
    load(engine, "visits", 250_000, guest, room, kind, skewed("seconds", 900, 0.8, random));
    engine.execute("CHECKPOINT");
  }

  private record Field(String definition, IntFunction<Object> value) {}

  private static Field serial(String name) {
    return new Field(name + " INTEGER", row -> row);
  }

  private static Field skewed(String name, int values, double skew, Random random) {
    Zipf zipf = new Zipf(values, skew);
    return new Field(name + " INTEGER", row -> zipf.draw(random));
  }

  private void load(Engine engine, String table, int rows, Field... columns)
      throws IOException, SQLException {
    List<Field> fields = List.of(columns);
    engine.execute(
        fields.stream()
            .map(Field::definition)
            .collect(Collectors.joining(", ", "CREATE TABLE " + table + " (", ")")));
    engine.load(
        table,
        folder,
        rows,
        row ->
            fields.stream()
                .map(field -> field.value().apply(row).toString())
                .collect(Collectors.joining("|")));
  }
}
