package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvFuzzTest {
  private static final ImmutableList<String> SEEDS =
      ImmutableList.of(
          "a,b\n1.5,2024-03-01 10:00:00.25Z\n-7e3,\"2024-03-02\"\n",
          "sep=;\r\nTitle;\r\n;\r\na;b\r\n1.234,5;31.01.2024 14:30\r\n1\u00A0000;1.2.2024\r\nTotal;\r\n",
          "\uFEFFa\tb\n1'234.5\t1/31/24 2:05:09 PM\n1,234\t\"Mon, Jan 1st, 2024\"\n",
          "Report: x\n\nb, a, c\n31-Jan-24, 12345678901234567.5, \"x\"\"\n\" \n",
          "1|true|08123|3:45|\r2|false|+49|14:30|\r",
          "a\0,\0b\0\n\0001\0,\0002\0\n\0",
          "a\n1,5\n\nNaN\n\u22122,25E+03\n");

  @Test
  void splicedFilesAreReadOrRefused(@TempDir Path folder) throws IOException {
    Random random = new Random(2);
    String all = String.join("", SEEDS);
    for (int round = 0; round < Integer.getInteger("mutations", 500); round++) {
      String text = Mutations.splice(SEEDS.get(round % SEEDS.size()), all, random);
      byte[] input = text.getBytes(UTF_8);
      assertThatCode(() -> CsvFuzzTarget.check(input, folder.resolve("input.csv")))
          .as("%s", text)
          .doesNotThrowAnyException();
    }
  }

  @Test
  @Tag("long")
  void jazzerFindsNothing(@TempDir Path folder) throws Exception {
    Jazzer.assertFindsNothing(CsvFuzzTarget.class, "io.ogive.formats.csv.**", SEEDS, folder);
  }
}
