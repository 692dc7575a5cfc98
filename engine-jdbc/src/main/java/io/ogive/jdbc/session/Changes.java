package io.ogive.jdbc.session;

import io.ogive.core.command.Alteration;
import io.ogive.core.command.Checks;
import io.ogive.core.command.Command;
import io.ogive.core.command.Command.OnExisting;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.Profile;
import io.ogive.exec.run.Execution;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Transaction;
import java.util.Map;

/** Carries out, within a transaction, a command that changes the database. */
final class Changes {
  private final Database database;
  private final Transaction transaction;
  private final Request request;
  private final Profile profile;

  Changes(Database database, Transaction transaction, Request request, Profile profile) {
    this.database = database;
    this.transaction = transaction;
    this.request = request;
    this.profile = profile;
  }

  Outcome apply(Command.Change command) {
    // The statement reads what was there before it began, also from a table that it replaces.
    try (Snapshot before = transaction.snapshot()) {
      if (command instanceof Command.Insert insert) {
        return Outcome.of("INSERT", load(insert.table(), insert.rows(), insert.checks(), before));
      }
      if (command instanceof Command.Update update) {
        return Outcome.of("UPDATE", update(update, before));
      }
      if (command instanceof Command.Delete delete) {
        try (Execution execution = start(delete.rowIds(), before)) {
          return Outcome.of("DELETE", execution.deleteFrom(delete.table(), transaction));
        }
      }
      if (command instanceof Command.Truncate truncate) {
        truncate.tables().forEach(this::truncate);
        return Outcome.of("TRUNCATE");
      }
      if (command instanceof Command.AlterTable alter) {
        alter.steps().forEach(step -> alter(alter.table(), step, before));
        return Outcome.of("ALTER TABLE");
      }
      if (command instanceof Command.CreateTable create) {
        return createTable(create, before);
      }
      if (command instanceof Command.Analyze analyze) {
        database.analyze(analyze, transaction, request, profile);
        return Outcome.of("ANALYZE");
      }
      if (command instanceof Command.CreateView create) {
        return createView(create);
      }
      return drop((Command.Drop) command);
    }
  }

  private Execution start(PlanNode plan, Snapshot source) {
    return database.newExecution(plan, source, request, profile);
  }

  private long load(String table, PlanNode rows, Checks checks, Snapshot source) {
    try (Execution execution = start(rows, source)) {
      return execution.insertInto(table, checks, transaction);
    }
  }

  private long update(Command.Update update, Snapshot source) {
    try (Execution execution = start(update.rows(), source)) {
      return execution.update(update.table(), update.checks(), transaction);
    }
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
    if (step instanceof Alteration.Forbid forbid) {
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
    } else {
      update(((Alteration.Fill) step).update(), before);
    }
  }

  private Outcome createTable(Command.CreateTable create, Snapshot before) {
    String action = "CREATE TABLE";
    String name = create.table().name();
    if (create.onExisting() == OnExisting.SKIP && exists(name)) {
      return Outcome.of(action);
    }
    if (create.onExisting() == OnExisting.REPLACE && transaction.table(name).isPresent()) {
      transaction.dropTable(name, false);
    }
    transaction.createTable(create.table());
    return create.rows() == null
        ? Outcome.of(action)
        : Outcome.of(action, load(name, create.rows(), Checks.NONE, before));
  }

  private Outcome createView(Command.CreateView create) {
    if (create.onExisting() != OnExisting.SKIP || !exists(create.view().name())) {
      transaction.createView(create.view(), create.onExisting() == OnExisting.REPLACE);
    }
    return Outcome.of("CREATE VIEW");
  }

  private Outcome drop(Command.Drop drop) {
    for (String name : drop.names()) {
      if (drop.ifExists() && !exists(name)) {
        continue;
      }
      switch (drop.kind()) {
        case TABLE -> transaction.dropTable(name, drop.cascade());
        case VIEW -> transaction.dropView(name, drop.cascade());
      }
    }
    return Outcome.of("DROP " + drop.kind());
  }

  private boolean exists(String name) {
    return transaction.table(name).isPresent() || transaction.view(name).isPresent();
  }
}
