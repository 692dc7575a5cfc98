package io.ogive.optimizer.sql.parser;

import io.ogive.core.command.EnumChange;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Statement;
import java.util.List;

/** CREATE TYPE and ALTER TYPE. */
final class EnumParser {
  private final Tokens tokens;

  EnumParser(Tokens tokens) {
    this.tokens = tokens;
  }

  /** What follows CREATE TYPE. */
  Statement create() {
    QualifiedName name = tokens.qualifiedName();
    if (!tokens.accept("AS", "ENUM")) {
      throw Positions.notSupported("CREATE TYPE of anything but an ENUM", tokens.position());
    }
    List<String> labels =
        tokens.inParentheses(() -> tokens.at(")") ? List.of() : tokens.list(tokens::string));
    return new Statement.DefineType(name, new EnumChange.Create(labels));
  }

  Statement alter() {
    tokens.expect("ALTER", "TYPE");
    QualifiedName name = tokens.qualifiedName();
    tokens.refuse("renaming a type", "RENAME", "TO");
    tokens.refuse("ALTER TYPE ... OWNER", "OWNER");
    tokens.refuse("ALTER TYPE ... SET", "SET");
    boolean adds = tokens.expectAny("ADD", "RENAME").equals("ADD");
    tokens.expect("VALUE");
    return new Statement.DefineType(name, adds ? addValue() : renameValue());
  }

  private EnumChange addValue() {
    boolean ifNotExists = tokens.accept("IF");
    if (ifNotExists) {
      tokens.expect("NOT", "EXISTS");
    }
    String label = tokens.string();
    String side = tokens.acceptAny("BEFORE", "AFTER");
    return new EnumChange.AddValue(
        label, ifNotExists, side.isEmpty() ? null : tokens.string(), side.equals("AFTER"));
  }

  private EnumChange renameValue() {
    String label = tokens.string();
    tokens.expect("TO");
    return new EnumChange.RenameValue(label, tokens.string());
  }
}
