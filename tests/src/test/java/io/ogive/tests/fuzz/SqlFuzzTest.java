package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlFuzzTest {
  private static final ImmutableList<String> SEEDS =
      ImmutableList.of(
          "SELECT a , sum ( c ) FROM t WHERE b LIKE E'x\\'%' /* ; */ GROUP BY 1 HAVING count ( * ) > 1 ORDER BY 2 DESC LIMIT 3 ;",
          "SELECT * FROM t LEFT JOIN u USING ( a ) WHERE c :: integer IN ( SELECT e FROM u ) OPTIMIZE FOR 20 ROWS",
          "SELECT b , avg ( c ) FROM t JOIN u ON t.a = u.a GROUP BY b ONLINE WITHIN 1 PERCENT CONFIDENCE 95 TIMEOUT 5 SECONDS",
          "WITH w ( x ) AS ( VALUES ( 1 ) , ( ? ) ) SELECT CASE WHEN x > ALL ( SELECT a FROM t ) THEN NULL END FROM w UNION SELECT 'a'",
          "SELECT rank ( ) OVER ( PARTITION BY b ORDER BY d ) , d + INTERVAL '1' DAY FROM t GROUP BY ROLLUP ( b , d )",
          "INSERT INTO t ( a , b ) VALUES ( 1 , DEFAULT ) ON CONFLICT ( a ) DO UPDATE SET b = excluded.b WHERE t.c > 0",
          "UPDATE t SET ( b , c ) = ( 'y' , c * 2 ) FROM u WHERE u.a = t.a ; DELETE FROM u WHERE NOT EXISTS ( SELECT 1 FROM t WHERE f )",
          "CREATE TABLE v ( x DECIMAL ( 5 , 1 ) DEFAULT 1 CHECK ( x > 0 ) , UNIQUE ( x ) ) ; ALTER TABLE t ADD COLUMN \"y;\" TEXT",
          "COPY t FROM 'f.csv' ( FORMAT csv , HEADER false ) ; SET threads = 2 ; SHOW HISTOGRAM t.a -- ;\n",
          "ANALYZE t ( c ) WITH ( histogram = 'trivial' , buckets = 4 ) ; CREATE UNIQUE INDEX i ON t ( b ) ; CLUSTER t BY ( d )",
          "EXPLAIN ( ANALYZE , FORMAT JSON ) SELECT i FROM generate_series ( 1 , 9 ) AS s ( i ) , LATERAL ( SELECT i ) AS l");

  @Test
  void statementsWithWordsSwappedArePlannedOrRefused() {
    Random random = new Random(1);
    List<String> words = Splitter.on(' ').splitToList(String.join(" ", SEEDS));
    for (int round = 0; round < Integer.getInteger("mutations", 2000); round++) {
      List<String> text =
          new ArrayList<>(Splitter.on(' ').splitToList(SEEDS.get(round % SEEDS.size())));
      for (int change = random.nextInt(3); change > 0; change--) {
        int at = random.nextInt(text.size());
        String word = words.get(random.nextInt(words.size()));
        text.set(at, List.of("", word, text.get(at) + " " + word).get(random.nextInt(3)));
      }
      SqlFuzzTarget.fuzzerTestOneInput(String.join(" ", text).getBytes(UTF_8));
    }
  }

  @Test
  @Tag("long")
  void jazzerFindsNothing(@TempDir Path folder) throws Exception {
    Jazzer.assertFindsNothing(
        SqlFuzzTarget.class,
        "io.ogive.core.text.**:io.ogive.optimizer.sql.parser.**",
        SEEDS,
        folder);
  }
}
