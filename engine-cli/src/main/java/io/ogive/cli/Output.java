package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.cli.format.OutputFormat;
import io.ogive.cli.format.Viewport;
import io.ogive.cli.terminal.ProgressBar;
import io.ogive.cli.terminal.Screen;
import io.ogive.cli.text.Device;
import io.ogive.session.ResultRows;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where results go, and in which format. An IOException from here is one of standard output. */
final class Output {
  private final Writer standard;
  private final Device device;
  private final Optional<Screen> screen;
  private final ProgressBar bar;
  private OutputFormat format;
  private long maxRows = Viewport.USUAL_MAX_ROWS;
  private @Nullable OutputFile file;

  Output(ShellStreams streams, Optional<Screen> screen, ProgressBar bar, OutputFormat format) {
    this.device = streams.outDevice();
    this.screen = screen;
    this.bar = bar;
    this.format = format;
    OutputStream out =
        device.kind() == Device.Kind.FILE ? streams.out() : stopping(bar, streams.out());
    this.standard = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  /** Results reach the screen directly or through a pager, where the bar would garble them. */
  private static OutputStream stopping(ProgressBar bar, OutputStream stream) {
    return new FilterOutputStream(stream) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        bar.stop();
        stream.write(bytes, offset, length);
      }
    };
  }

  OutputFormat format() {
    return format;
  }

  void useFormat(OutputFormat chosen) {
    format = chosen;
  }

  void useMaxRows(long rows) {
    maxRows = rows;
  }

  /** Sends results to a file, or without one to standard output. */
  void redirect(@Nullable OutputFile target) {
    file = target;
  }

  /** Prints the result of a statement. */
  void print(ResultRows rows) throws IOException {
    if (rows.isReports() && file == null && format == OutputFormat.TABLE && screen.isPresent()) {
      bar.stop();
      new LiveReports(rows, device).show(screen.get(), standard);
    } else {
      write((out, target) -> format.write(rows, out, new Viewport(target, maxRows, true)));
    }
  }

  /** Prints and closes a listing, which was asked for whole however long it is. */
  void list(ResultRows rows) throws IOException {
    try (rows) {
      write((out, target) -> format.write(rows, out, Viewport.whole(target)));
    }
  }

  void list(String text) throws IOException {
    write((out, target) -> target.guard(out).append(text).flush());
  }

  /** Prints the shell's own text, which is no result and so goes to no file. */
  void answer(String text) throws IOException {
    standard.append(text).flush();
  }

  private void write(OutputFile.Content content) throws IOException {
    if (file == null) {
      content.writeTo(standard, device);
    } else {
      file.write(content);
    }
  }

  /** Whether a failure to write means only that the reader has had enough. */
  boolean isClosedPipe(IOException failure) {
    // Where the kind of device is not known, there is only the system's message to go by.
    return device.kind() == Device.Kind.PIPE
        || String.valueOf(failure.getMessage()).contains("pipe");
  }
}
