package io.ogive.exec.function.template;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.util.List;

/** The patterns of a date template. Where one name begins another, the longer comes first. */
enum DateField {
  HH24(2),
  HH12(2),
  HH(2),
  MI(2),
  SSSSS(0),
  SSSS(0),
  SS(2),
  MS(3),
  US(6),
  FF1(1),
  FF2(2),
  FF3(3),
  FF4(4),
  FF5(5),
  FF6(6),
  AM(0),
  PM(0),
  YYYY(4),
  YYY(3),
  YY(2),
  Y(1),
  IYYY(4),
  IYY(3),
  IY(2),
  IDDD(3),
  ID(1),
  IW(2),
  I(1),
  MONTH(9),
  MON(3),
  MM(2),
  DAY(9),
  DY(3),
  DDD(3),
  DD(2),
  D(1),
  WW(2),
  W(1),
  CC(2),
  J(0),
  Q(1),
  AD(0),
  BC(0),
  TZH(2),
  TZM(2),
  TZ(0),
  OF(0);

  static final ImmutableList<String> MONTHS =
      ImmutableList.of(
          "January",
          "February",
          "March",
          "April",
          "May",
          "June",
          "July",
          "August",
          "September",
          "October",
          "November",
          "December");
  static final ImmutableList<String> DAYS =
      ImmutableList.of(
          "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");
  static final int FRACTION_DIGITS = 6;

  /** The characters to which it is padded. */
  final int width;

  DateField(int width) {
    this.width = width;
  }

  boolean isOfTime() {
    return compareTo(PM) <= 0;
  }

  boolean isOfZone() {
    return compareTo(TZH) >= 0;
  }

  boolean isFraction() {
    return compareTo(MS) >= 0 && compareTo(FF6) <= 0;
  }

  /** The words that stand for its values from 1 on; none if it is a number. */
  List<String> words() {
    return switch (this) {
      case MONTH, MON -> MONTHS;
      case DAY, DY -> DAYS;
      case AM, PM -> List.of("AM", "PM");
      case AD, BC -> List.of("AD");
      default -> List.of();
    };
  }

  int of(LocalDateTime moment) {
    return switch (this) {
      case HH24 -> moment.getHour();
      case HH12, HH -> (moment.getHour() + 11) % 12 + 1;
      case MI -> moment.getMinute();
      case SSSSS, SSSS -> moment.toLocalTime().toSecondOfDay();
      case SS -> moment.getSecond();
      case MS, US, FF1, FF2, FF3, FF4, FF5, FF6 ->
          moment.get(ChronoField.MICRO_OF_SECOND) / IntMath.pow(10, FRACTION_DIGITS - width);
      case AM, PM -> moment.getHour() / 12 + 1;
      case YYYY, YYY, YY, Y -> moment.getYear() % IntMath.pow(10, width);
      case IYYY, IYY, IY, I -> moment.get(IsoFields.WEEK_BASED_YEAR) % IntMath.pow(10, width);
      case IDDD -> 7 * (IW.of(moment) - 1) + ID.of(moment);
      case ID, DAY, DY -> moment.getDayOfWeek().getValue();
      case IW -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case MONTH, MON, MM -> moment.getMonthValue();
      case DDD -> moment.getDayOfYear();
      case DD -> moment.getDayOfMonth();
      case D -> ID.of(moment) % 7 + 1;
      case WW -> (moment.getDayOfYear() + 6) / 7;
      case W -> (moment.getDayOfMonth() + 6) / 7;
      case CC -> (moment.getYear() + 99) / 100;
      case J -> (int) moment.getLong(JulianFields.JULIAN_DAY);
      case Q -> (moment.getMonthValue() + 2) / 3;
      case AD, BC -> 1;
      case TZH, TZM, TZ, OF -> throw new IllegalStateException("a local time has no " + this);
    };
  }
}
