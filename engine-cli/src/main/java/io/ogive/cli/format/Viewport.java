package io.ogive.cli.format;

import io.ogive.cli.text.Device;

/**
 * Where a result is shown.
 *
 * @param maxRows the longest table that a terminal shows whole
 * @param showsTypes whether a terminal's table gives the type of each column
 */
public record Viewport(Device device, long maxRows, boolean showsTypes) {
  /** A few screens: a longer result is seldom meant to be read. */
  public static final long USUAL_MAX_ROWS = 100;

  public static final long ALL_ROWS = Long.MAX_VALUE;

  public static Viewport whole(Device device) {
    return new Viewport(device, ALL_ROWS, false);
  }

  boolean isCapped() {
    return device.isTerminal() && maxRows != ALL_ROWS;
  }
}
