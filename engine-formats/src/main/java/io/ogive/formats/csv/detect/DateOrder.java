package io.ogive.formats.csv.detect;

/** The order of the three numbers of a date. */
enum DateOrder {
  DMY(2, 1, 0),
  MDY(2, 0, 1),
  YMD(0, 1, 2);

  /** The positions of the parts. */
  final int year;

  final int month;
  final int day;

  DateOrder(int year, int month, int day) {
    this.year = year;
    this.month = month;
    this.day = day;
  }

  /** The value for the option {@code date_format} that selects this order. */
  String format() {
    return this == DMY ? "DD/MM/YYYY" : this == MDY ? "MM/DD/YYYY" : "YY/MM/DD";
  }
}
