package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NestedFuzzTest {
  private static final ImmutableList<String> SEEDS =
      ImmutableList.of(
          "\\x00 fF",
          "a\\\\b\\377\u00E9",
          "{{1,NULL}, {}, NULL, [ -2 ]}",
          "{\"a \\\"b\\\"\",c\\,d,\"NULL\", \"\\\\x61\"}",
          "['it''s', \"\", null, '\u2003x', '\u3000']",
          "{'a': ' x', \"b '\\\\\": {y,\"z}\"}}",
          "[{a: 1}, (2,\"{3}\"), \"{a: NULL}\"]",
          "{a: (\"p)\"\"\")}",
          "(\" \",\"{t,f}\",\"(,{})\")");

  @Test
  void splicedTextIsReadOrRefused() {
    Random random = new Random(4);
    String all = String.join("", SEEDS);
    for (int round = 0; round < Integer.getInteger("mutations", 2000); round++) {
      String text = Mutations.splice(SEEDS.get(round % SEEDS.size()), all, random);
      assertThatCode(() -> NestedFuzzTarget.fuzzerTestOneInput(text.getBytes(UTF_8)))
          .as("%s", text)
          .doesNotThrowAnyException();
    }
  }

  @Test
  @Tag("long")
  void jazzerFindsNothing(@TempDir Path folder) throws Exception {
    Jazzer.assertFindsNothing(NestedFuzzTarget.class, "io.ogive.core.type.**", SEEDS, folder);
  }
}
