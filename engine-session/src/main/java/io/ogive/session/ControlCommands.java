package io.ogive.session;

import io.ogive.core.command.Command;
import io.ogive.core.error.OgiveException;
import io.ogive.exec.pipeline.QueryProfile;
import io.ogive.storage.transaction.Store;
import java.nio.file.Path;
import java.util.List;

/** Carries out a command that acts on the session or on the database's files. */
final class ControlCommands implements Command.Control.Visitor<UpdateResult> {
  private final Database database;
  private final Store store;
  private final SessionSettings settings;
  private final SessionTransaction transaction;
  private final ExecutionRequest request;

  ControlCommands(
      Database database,
      SessionSettings settings,
      SessionTransaction transaction,
      ExecutionRequest request) {
    this.request = request;
    this.database = database;
    this.store = database.store();
    this.settings = settings;
    this.transaction = transaction;
  }

  @Override
  public UpdateResult visit(Command.SetSetting set) {
    return settings.change(set);
  }

  @Override
  public UpdateResult visit(Command.CheckDatabase check) {
    store.check(request.cancellation()::check);
    return UpdateResult.of("CHECK DATABASE");
  }

  @Override
  public UpdateResult visit(Command.Backup backup) {
    try {
      Path target = FileAccessPolicy.toCreate(backup.path(), request.settings());
      store.backUp(target, request.cancellation()::check);
    } catch (OgiveException failure) {
      throw ErrorPositions.atPath(failure, backup.path());
    }
    return UpdateResult.of("BACKUP");
  }

  @Override
  public UpdateResult visit(Command.Checkpoint checkpoint) {
    transaction.checkMayMaintain("CHECKPOINT", request);
    store.checkpoint(request.lockTimeout(), request.cancellation()::check);
    return UpdateResult.of("CHECKPOINT");
  }

  @Override
  public UpdateResult visit(Command.Vacuum vacuum) {
    transaction.checkMayMaintain("VACUUM", request);
    boolean complete =
        store.vacuum(vacuum.tables(), request.lockTimeout(), request.cancellation()::check);
    UpdateResult outcome = UpdateResult.of("VACUUM");
    if (vacuum.analyze().isPresent()) {
      QueryProfile profile = new QueryProfile(false);
      transaction.write(
          request,
          writer ->
              WriteCommands.apply(vacuum.analyze().get(), database, writer, request, profile));
      outcome = outcome.after(profile.notices());
    }
    return complete
        ? outcome
        : outcome.after(
            List.of(
                "open results or transactions still read some of the old pages: VACUUM again once they have ended"));
  }

  @Override
  public UpdateResult visit(Command.TransactionControl control) {
    switch (control) {
      case BEGIN -> transaction.begin();
      case COMMIT -> transaction.commit();
      case ROLLBACK -> transaction.rollback();
    }
    return UpdateResult.of(control.name());
  }
}
