package io.ogive.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.SqlPosition;
import io.ogive.core.text.StatementSplitter.Piece;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatementSplitterTest {
  private static List<String> statements(String script) {
    return StatementSplitter.split(script).stream().map(Piece::sql).toList();
  }

  @Test
  void semicolonsInQuotesAndCommentsDoNotSplit() {
    assertThat(statements("SELECT 'a;''b', \"c;\" /* ; */ -- ;\n, E'\\';'; SELECT 2"))
        .containsExactly("SELECT 'a;''b', \"c;\" /* ; */ -- ;\n, E'\\';'", "SELECT 2");
  }

  @Test
  void backslashIsOrdinaryInAPlainString() {
    assertThat(statements("SELECT date'\\'; SELECT 2")).hasSize(2);
  }

  @Test
  void commentsAndEmptyStatementsAreDropped() {
    assertThat(statements("\uFEFF-- a\n;; /* b */ SELECT 1; -- c")).containsExactly("SELECT 1");
  }

  @Test
  void anOpenCommentIsHandedOn() {
    assertThat(statements("SELECT 1; /* SELECT 2;")).containsExactly("SELECT 1", "/*");
  }

  @Test
  void placesAreLocatedInTheScript() {
    Piece second = StatementSplitter.split("SELECT 1;\n  SELECT\nx").get(1);
    assertThat(second.locate(new SqlPosition(1, 2))).isEqualTo(new SqlPosition(2, 4));
    assertThat(second.locate(new SqlPosition(2, 1))).isEqualTo(new SqlPosition(3, 1));
  }
}
