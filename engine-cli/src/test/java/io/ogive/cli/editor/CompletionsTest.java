package io.ogive.cli.editor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.InformationSchema.Member;
import io.ogive.core.type.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionsTest {
  private static final ImmutableList<Member> TABLES =
      ImmutableList.of(
          table("sales", "shop", "price", "order", "bad\033name"),
          table("shops", "shop_id", "Post Code"));

  private static Member table(String name, String... columns) {
    return new Member(
        InformationSchema.PUBLIC,
        name,
        Member.Kind.TABLE,
        Stream.of(columns)
            .map(column -> new ColumnDefinition(column, Type.INTEGER, true))
            .toList());
  }

  /** The offers for an entry in which | is the cursor. */
  private static List<String> at(String entry) {
    return new Completions(new CompletionWords(), () -> TABLES)
        .at(CursorContext.of(entry.replace("|", ""), entry.indexOf('|'))).stream()
            .map(Candidate::value)
            .toList();
  }

  @Test
  void thePlaceDecidesWhatIsOffered() {
    assertThat(at("SELECT 1; sum|")).containsExactly("summarize");
    assertThat(at("SELECT * FROM s|")).containsExactly("sales", "shops");
    assertThat(at("SELECT * FR|")).containsExactly("FROM");
    assertThat(at("SELECT | FROM sales")).containsExactly("shop", "price", "\"order\"");
    assertThat(at("SELECT b.| FROM sales a JOIN shops AS b"))
        .containsExactly("shop_id", "\"Post Code\"");
    assertThat(at("SELECT pos|")).contains("\"Post Code\"", "position");
    assertThat(at("SELECT \"Post |")).containsExactly("\"Post Code\"");
    assertThat(at("SELECT coun|")).contains("count(");
    assertThat(at("SET mem|")).containsExactly("memory_limit");
    assertThat(at("SELECT 's|")).isEmpty();
    assertThat(at("SELECT 1 -- s|")).isEmpty();
  }

  @Test
  void commandsCompleteTheirArguments(@TempDir Path folder) throws IOException {
    Files.createFile(folder.resolve("sales.csv"));
    Files.createDirectory(folder.resolve("saved"));
    assertThat(at(".t|")).containsExactly(".tables", ".timer");
    assertThat(at(".schema sa|")).containsExactly("sales");
    assertThat(at(".plan p.html SELECT * FROM sa|")).containsExactly("sales");
    assertThat(at("SELECT * FROM '" + folder + "/sa|"))
        .containsExactlyInAnyOrder(folder + "/sales.csv'", folder + "/saved/");
  }

  @Test
  void anyTextCanBeHighlightedAndCompleted() {
    CompletionWords words = new CompletionWords();
    SqlHighlighter highlighter = new SqlHighlighter(words, true);
    Completions completions = new Completions(words, () -> TABLES);
    List<String> parts =
        List.of(
            "'", "\"", "e'", "\\", "/*", "*/", "--", "\n", " ", ".", ";", "(", "1", "😀", "sales",
            "FROM", ".plan ", ".read ");
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      String text =
          random
              .ints(random.nextInt(8), 0, parts.size())
              .mapToObj(parts::get)
              .collect(Collectors.joining());
      assertThat(highlighter.highlight(text)).hasToString(text);
      assertThat(completions.at(CursorContext.of(text, random.nextInt(text.length() + 1))))
          .doesNotHaveDuplicates();
    }
    assertThat(highlighter.highlight("'" + "a''".repeat(100_000) + "\033").toString())
        .endsWith("�");
  }
}
