package io.ogive.benchmarks.join;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Zipf;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The synthetic data of Donjerkovic and Ramakrishnan's table 1: sales whose products form
 * bell-shaped clusters of Zipf-distributed sizes, at evenly spaced places. Rows take about 100
 * bytes as stored.
 */
final class ClusteredSales {
  static final int SALES = 1_000_000;

  private static final int PRODUCTS = 100_000;
  private static final int CLUSTERS = 500;
  private static final double DEVIATION = 100;

  /** Random text of this length does not compress, and with the numbers makes 100 bytes. */
  private static final int TEXT_LENGTH = 94;

  private static final String ALPHABET =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

  private final Random random = new Random(1);

  /** Creates {@code products}, in the order of its indexed key, and {@code sales}, in no order. */
  void load(Engine engine, Path folder) throws IOException, SQLException {
    Zipf clusters = new Zipf(CLUSTERS, 1);
    List<Integer> places = new ArrayList<>(IntStream.range(0, CLUSTERS).boxed().toList());
    Collections.shuffle(places, random);
    engine.execute("CREATE TABLE products (product INTEGER, manufacturer VARCHAR)");
    engine.execute("CREATE TABLE sales (product INTEGER, price INTEGER, note VARCHAR)");
    engine.load("products", folder, PRODUCTS, product -> product + "|" + text());
    engine.load(
        "sales",
        folder,
        SALES,
        sale -> {
          double centre = (places.get(clusters.draw(random)) + 0.5) * PRODUCTS / CLUSTERS;
          long product = Math.round(centre + DEVIATION * random.nextGaussian());
          return Math.floorMod(product, PRODUCTS) + "|" + random.nextInt(10_000) + "|" + text();
        });
    engine.execute("CREATE UNIQUE INDEX products_key ON products (product)");
  }

  private String text() {
    char[] text = new char[TEXT_LENGTH];
    for (int i = 0; i < text.length; i++) {
      text[i] = ALPHABET.charAt(random.nextInt(ALPHABET.length()));
    }
    return new String(text);
  }
}
