package io.ogive.optimizer.sql.parser;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.error.ErrorCode;
import io.ogive.optimizer.sql.ast.AlterAction;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.Statement;
import io.ogive.optimizer.sql.ast.StoredExpr;
import io.ogive.optimizer.sql.ast.TableElement;
import io.ogive.optimizer.sql.ast.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** CREATE, ALTER and DROP. */
final class DefinitionParser {
  private final Tokens tokens;
  private final Grammar grammar;

  DefinitionParser(Grammar grammar) {
    this.tokens = grammar.tokens;
    this.grammar = grammar;
  }

  Statement drop() {
    tokens.expect("DROP");
    Command.ObjectKind kind =
        materializedView()
            ? Command.ObjectKind.MATERIALIZED_VIEW
            : Command.ObjectKind.valueOf(tokens.expectAny("TABLE", "VIEW", "INDEX", "TYPE"));
    boolean ifExists = ifExists();
    return new Statement.Drop(
        kind,
        tokens.list(tokens::qualifiedName),
        ifExists,
        tokens.acceptAny("CASCADE", "RESTRICT").equals("CASCADE"));
  }

  Statement create() {
    tokens.expect("CREATE");
    boolean replace = tokens.accept("OR");
    if (replace) {
      tokens.expect("REPLACE");
    }
    if (materializedView()) {
      return createMaterializedView(replace);
    }
    if (!replace && tokens.accept("TYPE")) {
      return new EnumParser(tokens).create();
    }
    String kind = tokens.expectAny("TABLE", "VIEW", "INDEX", "UNIQUE");
    if (kind.equals("INDEX") || kind.equals("UNIQUE")) {
      return index(kind.equals("UNIQUE"), replace);
    }
    Command.OnExisting onExisting = onExisting(replace);
    QualifiedName name = tokens.qualifiedName();
    boolean namesOnly =
        tokens.at("(") && tokens.isName(1) && List.of(",", ")").contains(tokens.key(2));
    if (kind.equals("TABLE") && tokens.at("(") && !namesOnly) {
      List<TableElement> elements =
          ImmutableList.copyOf(
              Iterables.concat(tokens.inParentheses(() -> tokens.list(this::elements))));
      return new Statement.CreateTable(name, onExisting, elements);
    }
    Statement.CreateView named = namedQuery(name, onExisting);
    return kind.equals("TABLE")
        ? new Statement.CreateTableAs(name, onExisting, named.columns(), named.query())
        : named;
  }

  private Statement.CreateView namedQuery(QualifiedName name, Command.OnExisting onExisting) {
    List<Identifier> columns = tokens.optionalNames();
    tokens.expect("AS");
    int start = tokens.mark();
    Query query = Grammar.root(grammar.queries.query());
    return new Statement.CreateView(name, onExisting, columns, query, tokens.textSince(start));
  }

  private boolean materializedView() {
    boolean given = tokens.accept("MATERIALIZED");
    if (given) {
      tokens.expect("VIEW");
    }
    return given;
  }

  private Statement createMaterializedView(boolean replace) {
    if (replace) {
      tokens.refuse("CREATE OR REPLACE MATERIALIZED VIEW");
    }
    Command.OnExisting onExisting = onExisting(false);
    Statement.CreateView view = namedQuery(tokens.qualifiedName(), onExisting);
    tokens.refuse("materializing the estimates of an ONLINE query", "ONLINE");
    return new Statement.CreateMaterializedView(view, withData());
  }

  /** CONCURRENTLY changes nothing, since no refresh makes a reader wait. */
  Statement refresh() {
    tokens.expect("REFRESH", "MATERIALIZED", "VIEW");
    if (tokens.at("CONCURRENTLY") && tokens.isName(1)) {
      tokens.take();
    }
    return new Statement.Refresh(tokens.qualifiedName(), withData());
  }

  private boolean withData() {
    if (!tokens.at("WITH", "NO") && !tokens.at("WITH", "DATA")) {
      return true;
    }
    tokens.take();
    boolean without = tokens.accept("NO");
    tokens.expect("DATA");
    return !without;
  }

  private Command.OnExisting onExisting(boolean replace) {
    if (!ifNotExists()) {
      return replace ? Command.OnExisting.REPLACE : Command.OnExisting.FAIL;
    }
    if (replace) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "OR REPLACE and IF NOT EXISTS exclude each other",
          tokens.position(tokens.peek(-1)));
    }
    return Command.OnExisting.SKIP;
  }

  private boolean ifExists() {
    return tokens.accept("IF", "EXISTS");
  }

  private boolean ifNotExists() {
    boolean given = tokens.accept("IF", "NOT");
    if (given) {
      tokens.expect("EXISTS");
    }
    return given;
  }

  private Statement index(boolean unique, boolean replace) {
    if (unique) {
      tokens.expect("INDEX");
    }
    if (replace) {
      tokens.refuse("CREATE OR REPLACE INDEX");
    }
    Command.OnExisting onExisting = onExisting(false);
    QualifiedName name =
        onExisting == Command.OnExisting.SKIP || !tokens.at("ON") ? tokens.qualifiedName() : null;
    tokens.expect("ON");
    QualifiedName table = grammar.tables.tableName();
    if (tokens.accept("USING")) {
      Identifier method = tokens.identifier();
      if (!method.matches("btree")) {
        throw Positions.notSupported("an index that is not a btree", method.position());
      }
    }
    List<Identifier> columns = tokens.inParentheses(() -> tokens.list(this::indexColumn));
    tokens.refuse("a partial index", "WHERE");
    return new Statement.CreateIndex(
        name,
        table,
        columns,
        unique ? IndexDefinition.Kind.UNIQUE : IndexDefinition.Kind.INDEX,
        onExisting);
  }

  /** A direction is accepted and not kept, since an index is read either way. */
  private Identifier indexColumn() {
    Expr key = grammar.queries.sortItem().key();
    if (key instanceof Expr.Name column && column.name().isSimple()) {
      return column.name().last();
    }
    throw Positions.notSupported("an index on an expression", key.position());
  }

  /** A column with its constraints, or one constraint of the table. */
  private List<TableElement> elements() {
    if (!tokens.isName(0)) {
      return List.of(constraint(constraintName(), tokens::names));
    }
    Identifier column = tokens.identifier();
    TypeName type = grammar.operands.typeName();
    List<TableElement> elements = new ArrayList<>();
    boolean notNull = false;
    StoredExpr value = null;
    while (List.of(
            "CONSTRAINT",
            "NOT",
            "NULL",
            "DEFAULT",
            "PRIMARY",
            "UNIQUE",
            "CHECK",
            "REFERENCES",
            "FOREIGN")
        .contains(tokens.key(0))) {
      Identifier name = constraintName();
      if (tokens.accept("NOT")) {
        tokens.expect("NULL");
        notNull = true;
      } else if (tokens.accept("DEFAULT")) {
        if (value != null) {
          throw Positions.error(
              ErrorCode.SYNTAX_ERROR, "a column can have only one DEFAULT", tokens.position());
        }
        value = defaultValue();
      } else if (!tokens.accept("NULL")) {
        elements.add(constraint(name, () -> List.of(column)));
      }
    }
    elements.add(0, new TableElement.ColumnSpec(column, type, notNull, value));
    return elements;
  }

  private @Nullable Identifier constraintName() {
    return tokens.accept("CONSTRAINT") ? tokens.identifier() : null;
  }

  private TableElement constraint(@Nullable Identifier name, Supplier<List<Identifier>> key) {
    tokens.refuse("a foreign key", "REFERENCES");
    tokens.refuse("a foreign key", "FOREIGN");
    if (tokens.accept("CHECK")) {
      return new TableElement.Check(
          name, tokens.inParentheses(() -> stored(grammar.expressions::expression)));
    }
    if (tokens.accept("UNIQUE")) {
      return new TableElement.Key(name, key.get(), IndexDefinition.Kind.UNIQUE);
    }
    if (!tokens.accept("PRIMARY")) {
      throw tokens.missing("a name");
    }
    tokens.expect("KEY");
    return new TableElement.Key(name, key.get(), IndexDefinition.Kind.PRIMARY_KEY);
  }

  /** A looser operator needs parentheses, so that NOT NULL can follow. */
  private StoredExpr defaultValue() {
    if (tokens.at("NOT")) {
      throw tokens.missing(SyntaxErrors.EXPRESSION);
    }
    return stored(grammar.expressions::concatenation);
  }

  private StoredExpr stored(Supplier<Expr> rule) {
    int start = tokens.mark();
    return new StoredExpr(Grammar.root(rule.get()), tokens.textSince(start));
  }

  Statement alterTable() {
    tokens.expect("ALTER", "TABLE");
    boolean ifExists = ifExists();
    // ONLY is no reserved word, so it is the table itself unless a name and an action follow.
    if (tokens.at("ONLY")
        && tokens.isName(1)
        && List.of(".", "*", "ADD", "DROP", "RENAME", "ALTER", "OWNER").contains(tokens.key(2))) {
      tokens.take();
    }
    QualifiedName table = tokens.qualifiedName();
    tokens.accept("*");
    AlterAction action =
        switch (tokens.expectAny("ADD", "DROP", "RENAME", "ALTER")) {
          case "ADD" -> add();
          case "DROP" -> dropElement();
          case "RENAME" -> rename();
          default -> alterColumn();
        };
    tokens.refuse("more than one action in ALTER TABLE", ",");
    return new Statement.AlterTable(table, ifExists, action);
  }

  private AlterAction add() {
    tokens.accept("COLUMN");
    boolean ifNotExists = ifNotExists();
    return new AlterAction.Add(elements(), ifNotExists);
  }

  private AlterAction dropElement() {
    boolean constraint = tokens.acceptAny("CONSTRAINT", "COLUMN").equals("CONSTRAINT");
    boolean ifExists = ifExists();
    Identifier name = tokens.identifier();
    tokens.refuse("CASCADE in ALTER TABLE", "CASCADE");
    tokens.accept("RESTRICT");
    return constraint
        ? new AlterAction.DropConstraint(name, ifExists)
        : new AlterAction.DropColumn(name, ifExists);
  }

  private AlterAction rename() {
    if (tokens.accept("TO")) {
      return new AlterAction.RenameTable(tokens.qualifiedName());
    }
    tokens.accept("COLUMN");
    Identifier column = tokens.identifier();
    tokens.expect("TO");
    return new AlterAction.RenameColumn(column, tokens.identifier());
  }

  private AlterAction alterColumn() {
    tokens.accept("COLUMN");
    Identifier column = tokens.identifier();
    tokens.refuse("changing a column's type", "TYPE");
    tokens.refuse("changing a column's type", "SET", "DATA");
    boolean set = tokens.expectAny("SET", "DROP").equals("SET");
    if (tokens.accept("DEFAULT")) {
      return new AlterAction.SetDefault(column, set ? defaultValue() : null);
    }
    tokens.expect("NOT", "NULL");
    return new AlterAction.SetNullable(column, !set);
  }
}
