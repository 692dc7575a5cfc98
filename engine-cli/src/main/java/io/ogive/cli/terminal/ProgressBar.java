package io.ogive.cli.terminal;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.ogive.cli.text.Device;
import io.ogive.cli.text.Style;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A line that shows how far a long statement has come. A thread of its own redraws it. */
public final class ProgressBar implements AutoCloseable {
  /** A statement that ends sooner would only make the line flash. */
  private static final long DELAY_MILLIS = 700;

  private static final long FRAME_MILLIS = 100;
  private static final int WIDEST_BAR = 30;

  /** What follows the bar: the share, and the time of a run of hours. */
  private static final int TEXT_WIDTH = 24;

  private static final String SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

  private final PrintWriter out;
  private final Device device;
  private @Nullable ScheduledThreadPoolExecutor timer;
  private @Nullable Future<?> frames;
  private Supplier<OptionalDouble> share = OptionalDouble::empty;
  private long startNanos;
  private boolean visible;

  public ProgressBar(PrintWriter out, Device device) {
    this.out = out;
    this.device = device;
  }

  /** Follows a statement until {@link #stop}. The share is empty while it is not known. */
  public synchronized void start(Supplier<OptionalDouble> shareRead) {
    if (!device.redraws()) {
      return;
    }
    if (timer == null) {
      timer =
          new ScheduledThreadPoolExecutor(
              1,
              new ThreadFactoryBuilder().setDaemon(true).setNameFormat("ogive-progress").build());
      timer.setRemoveOnCancelPolicy(true);
    }
    share = shareRead;
    startNanos = System.nanoTime();
    frames =
        timer.scheduleWithFixedDelay(this::draw, DELAY_MILLIS, FRAME_MILLIS, TimeUnit.MILLISECONDS);
  }

  synchronized void draw() {
    if (frames != null) {
      visible = true;
      out.write(
          AnsiEscapes.ERASE_LINE
              + AnsiEscapes.unwrapped(
                  line(share.get(), Duration.ofNanos(System.nanoTime() - startNanos))));
      out.flush();
    }
  }

  private String line(OptionalDouble read, Duration elapsed) {
    String time = String.format(Locale.ROOT, "%.1f s", elapsed.toMillis() / 1e3);
    if (read.isEmpty()) {
      return SPINNER.charAt((int) (elapsed.toMillis() / FRAME_MILLIS % SPINNER.length()))
          + " "
          + time;
    }
    int width = Math.max(0, Math.min(WIDEST_BAR, device.width() - TEXT_WIDTH));
    int done = (int) (read.getAsDouble() * width);
    return String.format(
        Locale.ROOT,
        "%s%s %3d%% read  %s",
        "█".repeat(done),
        device.paint(Style.FAINT, "░".repeat(width - done)),
        (int) (read.getAsDouble() * 100),
        time);
  }

  /** Prints lines of text in the bar's place. A bar that is running comes back under them. */
  public synchronized void printAbove(String text) {
    erase();
    out.println(text);
    out.flush();
  }

  /** Erases the bar. It does not come back before the next start. */
  public synchronized void stop() {
    if (frames != null) {
      frames.cancel(false);
      frames = null;
    }
    erase();
  }

  private void erase() {
    if (visible) {
      visible = false;
      out.write(AnsiEscapes.ERASE_LINE);
      out.flush();
    }
  }

  @Override
  public synchronized void close() {
    stop();
    if (timer != null) {
      timer.shutdown();
    }
  }
}
