package io.ogive.jdbc.session;

import io.ogive.core.command.Command;
import io.ogive.core.command.Command.OnExisting;
import io.ogive.core.plan.PlanNode;
import io.ogive.exec.pipeline.Profile;
import io.ogive.exec.run.Execution;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Transaction;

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
        return Outcome.of("INSERT", load(insert.table(), insert.rows(), before));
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

  private long load(String table, PlanNode rows, Snapshot source) {
    try (Execution execution = database.newExecution(rows, source, request, profile)) {
      return execution.insertInto(table, transaction);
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
        : Outcome.of(action, load(name, create.rows(), before));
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
