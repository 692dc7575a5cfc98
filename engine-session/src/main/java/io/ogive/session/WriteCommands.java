package io.ogive.session;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.Names;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.command.Alteration;
import io.ogive.core.command.CheckConstraints;
import io.ogive.core.command.Command;
import io.ogive.core.command.Command.OnExisting;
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
final class WriteCommands {
  private final Database database;
  private final Transaction transaction;
  private final ExecutionRequest request;
  private final QueryProfile profile;

  WriteCommands(
      Database database, Transaction transaction, ExecutionRequest request, QueryProfile profile) {
    this.database = database;
    this.transaction = transaction;
    this.request = request;
    this.profile = profile;
  }

  UpdateResult apply(Command.Change command) {
    // The statement reads what was there before it began, also from a table that it replaces.
    try (Snapshot before = transaction.snapshot()) {
      if (command instanceof Command.RowChange change) {
        return changeRows(change, before);
      }
      UpdateResult outcome = changeObjects(command, before);
      new DependentViews(database, before, transaction, request).revalidate();
      return outcome;
    }
  }

  private UpdateResult changeObjects(Command.Change command, Snapshot before) {
    if (command instanceof Command.Truncate truncate) {
      truncate.tables().forEach(this::truncate);
      return UpdateResult.of("TRUNCATE");
    }
    if (command instanceof Command.AlterTable alter) {
      alter.steps().forEach(step -> alter(alter.table(), step, before));
      return UpdateResult.of("ALTER TABLE");
    }
    if (command instanceof Command.CreateTable create) {
      return createTable(create, before);
    }
    if (command instanceof Command.CreateIndex create) {
      return createIndex(create);
    }
    if (command instanceof Command.Analyze analyze) {
      database.analyze(analyze, transaction, request, profile);
      return UpdateResult.of("ANALYZE");
    }
    if (command instanceof Command.CreateView create) {
      return createView(create);
    }
    return drop((Command.Drop) command);
  }

  private UpdateResult changeRows(Command.RowChange change, Snapshot before) {
    String table = change.table();
    try (Execution execution = start(change.rows(), before)) {
      if (change instanceof Command.Insert insert) {
        return UpdateResult.of("INSERT", execution.insertInto(table, insert.checks(), transaction));
      }
      if (change instanceof Command.InsertOrIgnore insert) {
        return UpdateResult.of(
            "INSERT", execution.insertOrIgnore(table, insert.keys(), insert.checks(), transaction));
      }
      if (change instanceof Command.Upsert upsert) {
        return UpdateResult.of("INSERT", execution.upsert(table, upsert.checks(), transaction));
      }
      if (change instanceof Command.Update update) {
        return UpdateResult.of("UPDATE", execution.update(table, update.checks(), transaction));
      }
      if (change instanceof Command.Delete) {
        return UpdateResult.of("DELETE", execution.deleteFrom(table, transaction));
      }
      checkState(change instanceof Command.Cluster, "nothing carries out %s", change);
      transaction.truncate(table);
      execution.insertInto(table, CheckConstraints.NONE, transaction);
      return UpdateResult.of("CLUSTER");
    }
  }

  private Execution start(PlanNode plan, Snapshot source) {
    return database.newExecution(plan, source, request, profile);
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

  private void alter(String table, Alteration step, Snapshot before) {
    if (step instanceof Alteration.RejectRows forbid) {
      try (Execution execution = start(forbid.rows(), before);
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
    } else {
      changeRows(((Alteration.Fill) step).update(), before);
    }
  }

  private UpdateResult createTable(Command.CreateTable create, Snapshot before) {
    String action = "CREATE TABLE";
    String name = create.table().name();
    if (create.onExisting() == OnExisting.SKIP && exists(name)) {
      return UpdateResult.of(action);
    }
    if (create.onExisting() == OnExisting.REPLACE && transaction.table(name).isPresent()) {
      transaction.dropTable(name, false);
    }
    transaction.createTable(create.table());
    if (create.rows() == null) {
      return UpdateResult.of(action);
    }
    try (Execution execution = start(create.rows(), before)) {
      return UpdateResult.of(
          action, execution.insertInto(name, CheckConstraints.NONE, transaction));
    }
  }

  private UpdateResult createIndex(Command.CreateIndex create) {
    if (create.onExisting() != OnExisting.SKIP
        || transaction.tableOfIndex(create.index().name()).isEmpty()) {
      database.createIndex(create.table(), create.index(), transaction, request, profile);
    }
    return UpdateResult.of("CREATE INDEX");
  }

  private UpdateResult createView(Command.CreateView create) {
    if (create.onExisting() != OnExisting.SKIP || !exists(create.view().name())) {
      transaction.createView(create.view(), create.onExisting() == OnExisting.REPLACE);
    }
    return UpdateResult.of("CREATE VIEW");
  }

  private UpdateResult drop(Command.Drop drop) {
    for (String name : drop.names()) {
      boolean known =
          drop.kind() == Command.ObjectKind.INDEX
              ? transaction.tableOfIndex(name).isPresent()
              : exists(name);
      if (drop.ifExists() && !known) {
        continue;
      }
      switch (drop.kind()) {
        case TABLE -> transaction.dropTable(name, drop.cascade());
        case VIEW -> transaction.dropView(name, drop.cascade());
        case INDEX -> dropIndex(name);
      }
    }
    return UpdateResult.of("DROP " + drop.kind());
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
