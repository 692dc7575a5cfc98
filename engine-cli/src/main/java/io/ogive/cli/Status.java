package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.cli.terminal.ProgressBar;
import io.ogive.cli.text.Caret;
import io.ogive.cli.text.Device;
import io.ogive.cli.text.DisplayText;
import io.ogive.cli.text.Style;
import io.ogive.core.error.SqlPosition;
import java.io.OutputStream;
import java.io.PrintWriter;

/** Standard error. Messages quote names and data, so all are guarded wherever they go. */
final class Status implements AutoCloseable {
  private final Device device;
  private final ProgressBar bar;
  private boolean conversing;

  Status(OutputStream error, Device device) {
    this.device = device;
    this.bar = new ProgressBar(new PrintWriter(error, false, UTF_8), device);
  }

  ProgressBar bar() {
    return bar;
  }

  /** From now on somebody is at the prompt. */
  void converse() {
    conversing = true;
  }

  void tell(String text) {
    bar.printAbove(device.paint(Style.FAINT, DisplayText.of(text)));
  }

  /** Tells what would be noise in the log of a script. */
  void confirm(String text) {
    if (conversing) {
      tell(text);
    }
  }

  void notice(String text) {
    bar.printAbove(device.paint(Style.NOTICE, "Notice:") + " " + DisplayText.of(text));
  }

  void error(String problem) {
    bar.printAbove(device.paint(Style.ERROR, "Error:") + " " + DisplayText.of(problem));
  }

  void pointAt(String line, SqlPosition place) {
    bar.printAbove(Caret.under(line, place, device));
  }

  @Override
  public void close() {
    bar.close();
  }
}
