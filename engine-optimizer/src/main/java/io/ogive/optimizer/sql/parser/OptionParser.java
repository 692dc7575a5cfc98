package io.ogive.optimizer.sql.parser;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.text.Token;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lists of options, such as {@code (FORMAT csv, HEADER)}. Their names are kept in lower case. */
final class OptionParser {
  private final Tokens tokens;

  OptionParser(Tokens tokens) {
    this.tokens = tokens;
  }

  /** {@code (option, ...)}. */
  Map<String, String> list() {
    Map<String, String> options = new LinkedHashMap<>();
    tokens.expect("(");
    do {
      option(options);
    } while (tokens.accept(","));
    tokens.expect(")");
    return options;
  }

  /** Whether {@code name =} comes next, as it does for an option among a function's arguments. */
  boolean atAssignment() {
    return atName() && List.of("=", ":=", "=>").contains(tokens.key(1));
  }

  /** {@code name [[=] value]}. */
  void option(Map<String, String> options) {
    boolean assigns = atAssignment();
    Identifier name = atName() ? tokens.label() : tokens.identifier();
    if (assigns) {
      tokens.take();
    }
    put(options, name, assigns || atValue() ? value() : "true");
  }

  /** COPY's older spelling: {@code CSV HEADER DELIMITER '|'}. */
  Map<String, String> bare() {
    Map<String, String> options = new LinkedHashMap<>();
    while (atName()) {
      Identifier name = tokens.label();
      String value = tokens.accept("AS") || tokens.at("'") ? tokens.string() : "true";
      if (name.matches("csv")) {
        put(options, new Identifier("format", name.position()), "csv");
      } else {
        put(options, name, value);
      }
    }
    return options;
  }

  /** A string, a number or a word. */
  String value() {
    if (tokens.at("'")) {
      return tokens.string();
    }
    if (tokens.at("-") || tokens.is(0, Token.Kind.NUMBER)) {
      return tokens.acceptAny("-") + tokens.number().text();
    }
    if (!atValue()) {
      throw tokens.missing("a value");
    }
    return tokens.label().name();
  }

  static void put(Map<String, String> options, Identifier name, String value) {
    if (options.put(name.key(), value) != null) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "option \"" + name.key() + "\" is given twice", name);
    }
  }

  private boolean atName() {
    return tokens.isName(0) || tokens.at("NULL") || tokens.at("FULL");
  }

  private boolean atValue() {
    return tokens.isName(0)
        || tokens.is(0, Token.Kind.NUMBER)
        || List.of("'", "-", "TRUE", "FALSE", "ON").contains(tokens.key(0));
  }
}
