package io.ogive.cli;

import io.ogive.cli.format.OnlineReport;
import io.ogive.cli.terminal.LiveArea;
import io.ogive.cli.terminal.Screen;
import io.ogive.cli.text.Device;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.session.ResultRows;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Shows the reports of one ONLINE query on a terminal: each in place of the one before. */
final class LiveReports {
  private final ResultRows rows;
  private final Device device;
  private @Nullable OnlineReport last;

  LiveReports(ResultRows rows, Device device) {
    this.device = device;
    this.rows = rows;
  }

  /** Ends by printing all of the last whole report, also if the query was cancelled or failed. */
  void show(Screen screen, Writer out) throws IOException {
    try (LiveArea area = screen.liveArea(device)) {
      follow(area);
    } catch (OgiveException failure) {
      // Once there is an estimate, Ctrl-C is an ordinary way to end.
      if (last == null || failure.code() != ErrorCode.CANCELLED) {
        throw failure;
      }
    } finally {
      if (last != null) {
        last.write(out);
      }
    }
    if (last == null) {
      out.write("No groups\n");
      out.flush();
    }
  }

  private void follow(LiveArea area) throws IOException {
    Batch batch = rows.next();
    while (batch != null) {
      OnlineReport report = new OnlineReport(rows.columns(), rows.estimates(), batch, device);
      boolean ended = batch.size() < Batch.MAX_ROWS;
      Batch following = null;
      while (!ended) {
        batch = rows.next();
        if (batch == null || !report.isContinuedBy(batch)) {
          following = batch;
          break;
        }
        report.add(batch);
        ended = batch.size() < Batch.MAX_ROWS;
      }
      last = report;
      area.draw(report.preview(area.height()));
      batch = ended ? rows.next() : following;
    }
  }
}
