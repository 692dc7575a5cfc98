package io.ogive.cli.text;

/** The shell's few styles, which read well on light and on dark backgrounds. */
public enum Style {
  HEADING("1"),
  FAINT("2"),
  ERROR("1;31"),
  NOTICE("33");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  String apply(String text) {
    return "\033[" + code + "m" + text + "\033[0m";
  }
}
