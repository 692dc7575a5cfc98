package io.ogive.jdbc.session;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.command.Command;
import io.ogive.exec.pipeline.Profile;
import io.ogive.storage.transaction.Store;
import java.nio.file.Path;
import java.util.List;

/** Carries out a command that acts on the session or on the database's files. */
final class Controls {
  private final Database database;
  private final Store store;
  private final SessionSettings settings;
  private final SessionTransaction transaction;

  Controls(Database database, SessionSettings settings, SessionTransaction transaction) {
    this.database = database;
    this.store = database.store();
    this.settings = settings;
    this.transaction = transaction;
  }

  Outcome apply(Command.Control command, Request request) {
    if (command instanceof Command.SetSetting set) {
      return settings.change(set);
    }
    if (command instanceof Command.TransactionControl control) {
      return apply(control);
    }
    if (command instanceof Command.CheckDatabase) {
      store.check(request.cancellation()::check);
      return Outcome.of("CHECK DATABASE");
    }
    if (command instanceof Command.Backup backup) {
      Path target = OutsideFiles.toCreate(backup.path(), request.settings());
      store.backUp(target, request.cancellation()::check);
      return Outcome.of("BACKUP");
    }
    if (command instanceof Command.Vacuum vacuum) {
      return vacuum(vacuum, request);
    }
    checkState(command instanceof Command.Checkpoint, "nothing carries out %s", command);
    transaction.checkMayMaintain("CHECKPOINT", request);
    store.checkpoint(request.lockTimeout(), request.cancellation()::check);
    return Outcome.of("CHECKPOINT");
  }

  private Outcome vacuum(Command.Vacuum vacuum, Request request) {
    transaction.checkMayMaintain("VACUUM", request);
    boolean complete =
        store.vacuum(vacuum.tables(), request.lockTimeout(), request.cancellation()::check);
    Outcome outcome = Outcome.of("VACUUM");
    if (vacuum.analyze().isPresent()) {
      Profile profile = new Profile(false);
      transaction.write(
          request,
          writer -> new Changes(database, writer, request, profile).apply(vacuum.analyze().get()));
      outcome = outcome.after(profile.notices());
    }
    return complete
        ? outcome
        : outcome.after(
            List.of(
                "open results or transactions still read some of the old pages: VACUUM again once they have ended"));
  }

  private Outcome apply(Command.TransactionControl control) {
    switch (control) {
      case BEGIN -> transaction.begin();
      case COMMIT -> transaction.commit();
      case ROLLBACK -> transaction.rollback();
    }
    return Outcome.of(control.name());
  }
}
