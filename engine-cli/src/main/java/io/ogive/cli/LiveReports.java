package io.ogive.cli;

import com.google.common.collect.Lists;
import io.ogive.cli.format.Report;
import io.ogive.cli.terminal.LiveArea;
import io.ogive.cli.terminal.Screen;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.jdbc.session.Rows;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows the reports of one ONLINE query on a terminal: each in place of the one before. */
final class LiveReports {
  private final Rows rows;
  private @Nullable Report last;

  LiveReports(Rows rows) {
    this.rows = rows;
  }

  /** Ends by printing all of the last whole report, also if the query was cancelled or failed. */
  void show(Screen screen, Writer out) throws IOException {
    try (LiveArea area = screen.liveArea()) {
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
      Report report = new Report(rows.columns(), estimates(), batch);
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

  /** The columns that their bounds follow. */
  private Set<Integer> estimates() {
    List<String> names = Lists.transform(rows.columns(), ColumnDefinition::name);
    return IntStream.range(0, names.size() - 2)
        .filter(
            at ->
                names.get(at + 1).equals(names.get(at) + "_low")
                    && names.get(at + 2).equals(names.get(at) + "_high"))
        .boxed()
        .collect(Collectors.toSet());
  }
}
