package io.ogive.session;

import com.google.common.base.Ascii;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.Alteration;
import io.ogive.core.command.Command;
import io.ogive.core.command.Command.OnExisting;
import io.ogive.core.command.EnumChange;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.exec.Execution;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Transaction;
import java.util.Map;

/** Carries out, within a transaction, a command that changes the database. */
final class WriteCommands implements Command.Change.Visitor<UpdateResult> {
  private final Database database;
  private final Transaction transaction;
  private final ExecutionRequest request;
  private final QueryProfile profile;

  /** A statement reads what was there before it began, also from a table that it replaces. */
  private final Snapshot before;

  private WriteCommands(
      Database database,
      Transaction transaction,
      Snapshot before,
      ExecutionRequest request,
      QueryProfile profile) {
    this.database = database;
    this.transaction = transaction;
    this.request = request;
    this.profile = profile;
    this.before = before;
  }

  static UpdateResult apply(
      Command.Change command,
      Database database,
      Transaction transaction,
      ExecutionRequest request,
      QueryProfile profile) {
    try (Snapshot before = transaction.snapshot()) {
      UpdateResult outcome =
          command.accept(new WriteCommands(database, transaction, before, request, profile));
      if (!(command instanceof Command.Write
          || command instanceof Command.Cluster
          || command instanceof Command.Refresh)) {
        new DependentViews(database, before, transaction, request).revalidate();
      }
      return outcome;
    }
  }

  @Override
  public UpdateResult visit(Command.Write write) {
    return UpdateResult.of(Ascii.toUpperCase(write.plan().operation().name()), write(write.plan()));
  }

  @Override
  public UpdateResult visit(Command.Cluster cluster) {
    transaction.truncate(cluster.table());
    write(cluster.rows());
    return UpdateResult.of("CLUSTER");
  }

  @Override
  public UpdateResult visit(Command.Truncate truncate) {
    for (String table : truncate.tables()) {
      try {
        truncate(table);
      } catch (OgiveException refused) {
        throw refused.about(table);
      }
    }
    return UpdateResult.of("TRUNCATE");
  }

  @Override
  public UpdateResult visit(Command.AlterTable alter) {
    alter.steps().forEach(step -> alter(alter.table(), step));
    return UpdateResult.of("ALTER TABLE");
  }

  @Override
  public UpdateResult visit(Command.Analyze analyze) {
    database.analyze(analyze, transaction, request, profile);
    return UpdateResult.of("ANALYZE");
  }

  @Override
  public UpdateResult visit(Command.CreateTable create) {
    String action = "CREATE TABLE";
    String name = create.table().name();
    if (create.onExisting() == OnExisting.SKIP && exists(name)) {
      return UpdateResult.of(action);
    }
    if (create.onExisting() == OnExisting.REPLACE && transaction.table(name).isPresent()) {
      transaction.dropTable(name, false);
    }
    transaction.createTable(create.table());
    PlanNode rows = create.rows();
    return rows == null ? UpdateResult.of(action) : UpdateResult.of(action, write(rows));
  }

  @Override
  public UpdateResult visit(Command.CreateIndex create) {
    if (create.onExisting() != OnExisting.SKIP
        || transaction.tableOfIndex(create.index().name()).isEmpty()) {
      database.createIndex(create.table(), create.index(), transaction, request, profile);
    }
    return UpdateResult.of("CREATE INDEX");
  }

  @Override
  public UpdateResult visit(Command.CreateView create) {
    if (create.onExisting() != OnExisting.SKIP || !exists(create.view().name())) {
      transaction.createView(create.view(), create.onExisting() == OnExisting.REPLACE);
    }
    return UpdateResult.of("CREATE VIEW");
  }

  @Override
  public UpdateResult visit(Command.CreateMaterializedView create) {
    String action = "CREATE MATERIALIZED VIEW";
    String name = create.view().name();
    if (create.onExisting() == OnExisting.SKIP && exists(name)) {
      return UpdateResult.of(action);
    }
    transaction.createMaterializedView(create.view());
    PlanNode rows = create.rows();
    return rows == null ? UpdateResult.of(action) : UpdateResult.of(action, populate(name, rows));
  }

  @Override
  public UpdateResult visit(Command.Refresh refresh) {
    if (refresh.replaces()) {
      transaction.truncate(refresh.view());
    }
    PlanNode rows = refresh.rows();
    if (rows == null) {
      transaction.markUnpopulated(refresh.view());
    } else {
      populate(refresh.view(), rows);
    }
    return UpdateResult.of("REFRESH MATERIALIZED VIEW");
  }

  @Override
  public UpdateResult visit(Command.DefineType define) {
    enums().define(define.name(), define.change());
    return UpdateResult.of(
        define.change() instanceof EnumChange.Create ? "CREATE TYPE" : "ALTER TYPE");
  }

  private EnumCommands enums() {
    return new EnumCommands(new Retyper(database, transaction, request), before, transaction);
  }

  @Override
  public UpdateResult visit(Command.Drop drop) {
    for (String name : drop.names()) {
      boolean known =
          switch (drop.kind()) {
            case INDEX -> transaction.tableOfIndex(name).isPresent();
            case TYPE -> transaction.type(name).isPresent();
            case TABLE, VIEW, MATERIALIZED_VIEW -> exists(name);
          };
      if (drop.ifExists() && !known) {
        continue;
      }
      try {
        switch (drop.kind()) {
          case TABLE -> transaction.dropTable(name, drop.cascade());
          case VIEW -> transaction.dropView(name, drop.cascade());
          case MATERIALIZED_VIEW -> transaction.dropMaterializedView(name, drop.cascade());
          case INDEX -> dropIndex(name);
          case TYPE -> enums().drop(name, drop.cascade());
        }
      } catch (OgiveException refused) {
        throw refused.about(name);
      }
    }
    return UpdateResult.of("DROP " + drop.kind().name().replace('_', ' '));
  }

  private long populate(String view, PlanNode rows) {
    long written = write(rows);
    transaction.markRefreshed(view);
    return written;
  }

  private long write(PlanNode plan) {
    try (Execution execution = start(plan)) {
      return execution.write(transaction);
    }
  }

  private Execution start(PlanNode plan) {
    return database.newExecution(plan, before, request, profile);
  }

  private void truncate(String table) {
    transaction.truncate(table);
    if (request.settings().get(Settings.AUTO_ANALYZE)) {
      transaction
          .statistics(table)
          .ifPresent(
              old ->
                  database.analyze(
                      new Command.Analyze(Map.of(table, old.choices())),
                      transaction,
                      request,
                      profile));
    }
  }

  private void alter(String table, Alteration step) {
    if (step instanceof Alteration.RejectRows forbid) {
      try (Execution execution = start(forbid.rows());
          BatchStream offenders = execution.rows()) {
        if (offenders.next() != null) {
          throw new OgiveException(forbid.code(), forbid.problem());
        }
      }
    } else if (step instanceof Alteration.Redefine redefine) {
      transaction.redefineTable(table, redefine.table());
    } else if (step instanceof Alteration.AddColumn add) {
      transaction.addColumn(table, add.column(), add.value());
    } else if (step instanceof Alteration.DropColumn drop) {
      transaction.dropColumn(table, drop.ordinal());
    } else if (step instanceof Alteration.AddKey add) {
      database.createIndex(table, add.index(), transaction, request, profile);
    } else if (step instanceof Alteration.DropKey drop) {
      transaction.dropIndex(table, drop.name());
    } else if (step instanceof Alteration.FillWidening fill) {
      fill(table, fill.column());
    } else {
      write(((Alteration.Fill) step).update());
    }
  }

  private void fill(String table, ColumnDefinition column) {
    Retyper retyper = new Retyper(database, transaction, request);
    String name = Names.quote(column.name());
    String update = "UPDATE %s SET %s = DEFAULT".formatted(Names.quote(table), name);
    new ColumnWidener(database, transaction, request)
        .write(() -> table, () -> run(retyper.plan(update, transaction)));
    if (!column.nullable()) {
      run(
          retyper.plan(
              "ALTER TABLE %s ALTER %s SET NOT NULL".formatted(Names.quote(table), name),
              transaction));
    }
  }

  /** Runs another command, which sees what this one has done so far. */
  private UpdateResult run(Command command) {
    return apply((Command.Change) command, database, transaction, request, new QueryProfile(false));
  }

  private void dropIndex(String name) {
    TableDefinition table =
        transaction
            .tableOfIndex(name)
            .orElseThrow(
                () ->
                    new OgiveException(
                        ErrorCode.UNKNOWN_OBJECT, "unknown index " + Names.quote(name)));
    if (table.index(name).orElseThrow().kind() == IndexDefinition.Kind.PRIMARY_KEY) {
      throw new OgiveException(
          ErrorCode.DEPENDENT_OBJECTS,
          "index %s is the primary key of table %s; use ALTER TABLE ... DROP CONSTRAINT"
              .formatted(Names.quote(name), Names.quote(table.name())));
    }
    transaction.dropIndex(table.name(), name);
  }

  private boolean exists(String name) {
    return transaction.table(name).isPresent() || transaction.view(name).isPresent();
  }
}
