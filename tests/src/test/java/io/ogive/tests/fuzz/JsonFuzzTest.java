package io.ogive.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonFuzzTest {
  private static final ImmutableList<String> SEEDS =
      ImmutableList.of(
          "{\"b\": [1.50, -0.0, 2E+3, 7e-2], \"a\": {\"\": null, \"é\": true}, \"b\": false}",
          " [\"\\u00e9\\ud83d\\ude00\\n\\\\\\\"1.0\", [[]], {}, -10.010]\n",
          "strict $.a[0, last - 1 to last].** ? (@.b starts with \"c\" || !(@ >= -1.5)).type()",
          "$.a[*] ? (exists(@.*) && ($x == null) is unknown).size()",
          "$.\"a\"[#-2].b");

  @Test
  void splicedTextIsReadOrRefused() {
    Random random = new Random(3);
    String all = String.join("", SEEDS);
    for (int round = 0; round < Integer.getInteger("mutations", 500); round++) {
      StringBuilder text = new StringBuilder(SEEDS.get(round % SEEDS.size()));
      for (int change = random.nextInt(3); change > 0; change--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(all.length() - 4);
        text.replace(at, at + random.nextInt(2), all.substring(from, from + random.nextInt(4)));
      }
      assertThatCode(() -> JsonFuzzTarget.check(text.toString()))
          .as("%s", text)
          .doesNotThrowAnyException();
    }
  }

  @Test
  @Tag("long")
  void jazzerFindsNothing(@TempDir Path folder) throws Exception {
    Jazzer.assertFindsNothing(JsonFuzzTarget.class, "io.ogive.**.json.**", SEEDS, folder);
  }
}
