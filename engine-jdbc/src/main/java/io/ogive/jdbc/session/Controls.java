package io.ogive.jdbc.session;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.command.Command;
import io.ogive.storage.transaction.Store;
import java.nio.file.Path;

/** Carries out a command that acts on the session or on the database's files. */
final class Controls {
  private final Store store;
  private final SessionSettings settings;
  private final SessionTransaction transaction;

  Controls(Store store, SessionSettings settings, SessionTransaction transaction) {
    this.store = store;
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
    checkState(command instanceof Command.Checkpoint, "nothing carries out %s", command);
    transaction.checkpoint(request);
    return Outcome.of("CHECKPOINT");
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
