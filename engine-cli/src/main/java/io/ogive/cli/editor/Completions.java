package io.ogive.cli.editor;

import com.google.common.collect.ImmutableSet;
import io.ogive.cli.format.OutputFormat;
import io.ogive.cli.script.DotCommand;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.InformationSchema.Member;
import io.ogive.core.catalog.Names;
import io.ogive.core.setting.Settings;
import io.ogive.core.text.Token;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jline.reader.Candidate;

/** Says what may come at the cursor, judging by the words before it. */
final class Completions {
  private static final ImmutableSet<String> STATEMENTS =
      ImmutableSet.of(
          "ALTER",
          "ANALYZE",
          "BACKUP",
          "BEGIN",
          "CHECK",
          "CHECKPOINT",
          "CLUSTER",
          "COMMIT",
          "COPY",
          "CREATE",
          "DELETE",
          "DESCRIBE",
          "DROP",
          "EXPLAIN",
          "INSERT",
          "REFRESH",
          "RESET",
          "ROLLBACK",
          "SELECT",
          "SET",
          "SHOW",
          "SUMMARIZE",
          "TABLE",
          "TRUNCATE",
          "UPDATE",
          "VACUUM",
          "VALUES",
          "WITH");

  private static final ImmutableSet<String> BEFORE_TABLE =
      ImmutableSet.of("FROM", "JOIN", "INTO", "TABLE", "VIEW", "HISTOGRAM");

  /** The statements whose second word may be a table. */
  private static final ImmutableSet<String> OF_TABLE =
      ImmutableSet.of(
          "ANALYZE",
          "CLUSTER",
          "COPY",
          "DESC",
          "DESCRIBE",
          "SUMMARIZE",
          "TRUNCATE",
          "UPDATE",
          "VACUUM");

  private static final ImmutableSet<String> OF_SETTING = ImmutableSet.of("SET", "RESET", "SHOW");
  private static final ImmutableSet<String> OF_OBJECT = ImmutableSet.of("CREATE", "DROP", "ALTER");

  private static final ImmutableSet<String> BEFORE_FILE =
      ImmutableSet.of("FROM", "JOIN", "TO", "DESC", "DESCRIBE", "SUMMARIZE");

  private final CompletionWords words;
  private final Supplier<List<Member>> tables;

  Completions(CompletionWords words, Supplier<List<Member>> tables) {
    this.words = words;
    this.tables = tables;
  }

  List<Candidate> at(CursorContext place) {
    CompletionCandidates offers = new CompletionCandidates(place.typed());
    switch (place.within()) {
      case COMMAND -> inCommand(place, offers);
      case CODE -> inCode(place, offers);
      case STRING -> {
        if (BEFORE_FILE.contains(place.back(1)) || place.back(2).startsWith("READ_")) {
          offers.files(true);
        }
      }
      case COMMENT -> {}
    }
    return offers.all();
  }

  private void inCommand(CursorContext place, CompletionCandidates offers) {
    if (place.before().isEmpty()) {
      for (DotCommand command : DotCommand.values()) {
        offers.word(command.word(), "commands");
      }
    } else if (place.before().size() == 1) {
      DotCommand.named(place.back(1)).ifPresent(command -> argument(command, offers));
    }
  }

  private void argument(DotCommand command, CompletionCandidates offers) {
    Consumer<String> value = word -> offers.word(word, "values");
    switch (command) {
      case TABLES, SCHEMA, INDEXES, DESCRIBE -> offerTables(InformationSchema.PUBLIC, offers);
      case OUTPUT, PLAN, READ, OPEN -> offers.files(false);
      case MODE -> Arrays.stream(OutputFormat.values()).map(OutputFormat::word).forEach(value);
      case TIMER -> List.of("on", "off").forEach(value);
      case MAXROWS -> value.accept("off");
      case HELP, QUIT -> {}
    }
  }

  private void inCode(CursorContext place, CompletionCandidates offers) {
    String previous = place.back(1);
    boolean second = place.before().size() == 1;
    if (place.before().isEmpty()) {
      STATEMENTS.forEach(offers::keyword);
    } else if (previous.equals(".") && !second) {
      afterDot(place.before().get(place.before().size() - 2).name(), place, offers);
    } else if (second && OF_SETTING.contains(previous)) {
      Settings.ALL.forEach(setting -> offers.word(setting.name(), "settings"));
      if (previous.equals("SHOW")) {
        List.of("ALL", "HISTOGRAM", "TABLES").forEach(offers::keyword);
      }
    } else if (BEFORE_TABLE.contains(previous) || (second && OF_TABLE.contains(previous))) {
      offerTables(InformationSchema.PUBLIC, offers);
      if (offers.all().isEmpty()) {
        offers.name(InformationSchema.NAME, "schemas");
        offers.function("generate_series");
        offerExpressions(place, offers);
      }
    } else if (endsValue(place) || (second && OF_OBJECT.contains(previous))) {
      words.keywords().forEach(offers::keyword);
    } else {
      offerExpressions(place, offers);
    }
  }

  /** After a value or a name there can be a keyword, but no second value. */
  private boolean endsValue(CursorContext place) {
    Token previous = place.before().get(place.before().size() - 1);
    return switch (previous.kind()) {
      case WORD -> !words.isKeyword(previous);
      case SYMBOL ->
          place.back(1).equals(")")
              || (place.back(1).equals("*") && place.back(2).matches("SELECT|[.,]"));
      default -> true;
    };
  }

  private void offerExpressions(CursorContext place, CompletionCandidates offers) {
    List<Member> own = tablesIn(InformationSchema.PUBLIC);
    List<Member> named =
        tables.get().stream().filter(table -> !namesFor(table, place).isEmpty()).toList();
    (named.isEmpty() ? own : named).forEach(table -> offerColumns(table, offers));
    // With nothing typed, the hundreds of other words would bury the columns.
    if (!place.typed().isEmpty()) {
      (named.isEmpty() ? own : named).forEach(table -> offers.name(table.name(), "tables"));
      words.functions().forEach(offers::function);
      words.keywords().forEach(offers::keyword);
    }
  }

  private void afterDot(String qualifier, CursorContext place, CompletionCandidates offers) {
    offerTables(qualifier, offers);
    for (Member table : tables.get()) {
      if (namesFor(table, place).contains(Names.key(qualifier))) {
        offerColumns(table, offers);
      }
    }
  }

  /** What the statement calls a table: its name, and any word after that, which may be an alias. */
  private static Set<String> namesFor(Member table, CursorContext place) {
    Set<String> names = new HashSet<>();
    List<Token> tokens = place.statement();
    for (int at = 0; at < tokens.size(); at++) {
      boolean inSchema =
          table.schema().equals(InformationSchema.PUBLIC)
              || (at >= 2 && Names.match(tokens.get(at - 2).name(), table.schema()));
      if (inSchema && tokens.get(at).isName() && Names.match(tokens.get(at).name(), table.name())) {
        names.add(Names.key(table.name()));
        tokens.stream()
            .skip(at + 1)
            .filter(next -> !next.key().equals("AS"))
            .findFirst()
            .ifPresent(alias -> names.add(Names.key(alias.name())));
      }
    }
    return names;
  }

  private List<Member> tablesIn(String schema) {
    return tables.get().stream().filter(table -> Names.match(table.schema(), schema)).toList();
  }

  private void offerTables(String schema, CompletionCandidates offers) {
    tablesIn(schema).forEach(table -> offers.name(table.name(), "tables"));
  }

  private static void offerColumns(Member table, CompletionCandidates offers) {
    table.columns().forEach(column -> offers.name(column.name(), "columns"));
  }
}
