package io.ogive.cli.editor;

import com.google.common.base.Suppliers;
import io.ogive.core.text.Token;
import io.ogive.session.SqlVocabulary;
import java.util.Set;
import java.util.function.Supplier;

/** The words of SQL, listed when they are first needed, which is after the prompt has appeared. */
final class CompletionWords {
  private final Supplier<Set<String>> keywords = Suppliers.memoize(SqlVocabulary::keywords);
  private final Supplier<Set<String>> functions = Suppliers.memoize(SqlVocabulary::functions);

  Set<String> keywords() {
    return keywords.get();
  }

  Set<String> functions() {
    return functions.get();
  }

  boolean isKeyword(Token token) {
    return token.kind() == Token.Kind.WORD && keywords().contains(token.key());
  }
}
