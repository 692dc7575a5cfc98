package io.ogive.session;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.command.Command;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.storage.transaction.Store;
import java.nio.file.Path;
import java.util.List;

/** Carries out a command that acts on the session or on the database's files. */
final class ControlCommands {
  private final Database database;
  private final Store store;
  private final SessionSettings settings;
  private final SessionTransaction transaction;

  ControlCommands(Database database, SessionSettings settings, SessionTransaction transaction) {
    this.database = database;
    this.store = database.store();
    this.settings = settings;
    this.transaction = transaction;
  }

  UpdateResult apply(Command.Control command, ExecutionRequest request) {
    if (command instanceof Command.SetSetting set) {
      return settings.change(set);
    }
    if (command instanceof Command.TransactionControl control) {
      return apply(control);
    }
    if (command instanceof Command.CheckDatabase) {
      store.check(request.cancellation()::check);
      return UpdateResult.of("CHECK DATABASE");
    }
    if (command instanceof Command.Backup backup) {
      Path target = FileAccessPolicy.toCreate(backup.path(), request.settings());
      store.backUp(target, request.cancellation()::check);
      return UpdateResult.of("BACKUP");
    }
    if (command instanceof Command.Vacuum vacuum) {
      return vacuum(vacuum, request);
    }
    checkState(command instanceof Command.Checkpoint, "nothing carries out %s", command);
    transaction.checkMayMaintain("CHECKPOINT", request);
    store.checkpoint(request.lockTimeout(), request.cancellation()::check);
    return UpdateResult.of("CHECKPOINT");
  }

  private UpdateResult vacuum(Command.Vacuum vacuum, ExecutionRequest request) {
    transaction.checkMayMaintain("VACUUM", request);
    boolean complete =
        store.vacuum(vacuum.tables(), request.lockTimeout(), request.cancellation()::check);
    UpdateResult outcome = UpdateResult.of("VACUUM");
    if (vacuum.analyze().isPresent()) {
      QueryProfile profile = new QueryProfile(false);
      transaction.write(
          request,
          writer ->
              new WriteCommands(database, writer, request, profile).apply(vacuum.analyze().get()));
      outcome = outcome.after(profile.notices());
    }
    return complete
        ? outcome
        : outcome.after(
            List.of(
                "open results or transactions still read some of the old pages: VACUUM again once they have ended"));
  }

  private UpdateResult apply(Command.TransactionControl control) {
    switch (control) {
      case BEGIN -> transaction.begin();
      case COMMIT -> transaction.commit();
      case ROLLBACK -> transaction.rollback();
    }
    return UpdateResult.of(control.name());
  }
}
