package io.ogive.jdbc.escape;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The functions of <code>{fn ...}</code>, in the groups that {@link java.sql.DatabaseMetaData}
 * lists. A line has a name, a number of arguments and a template, in which {@code #1} is the first
 * argument. A name alone means the same in Ogive.
 */
public enum EscapeFunctions {
  NUMERIC(
      """
      ABS
      ACOS
      ASIN
      ATAN
      ATAN2
      CEILING
      COS
      COT
      DEGREES
      EXP
      FLOOR
      LOG 1 ln(#1)
      LOG10
      MOD
      PI
      POWER
      RADIANS
      ROUND
      SIGN
      SIN
      SQRT
      TAN
      TRUNCATE 2 trunc(#1, #2)
      """),
  STRING(
      """
      ASCII
      CHAR 1 chr(#1)
      CHAR_LENGTH 1 length(#1)
      CHARACTER_LENGTH 1 length(#1)
      CONCAT 2 ((#1) || (#2))
      INSERT 4 overlay((#1) PLACING (#4) FROM (#2) FOR (#3))
      LCASE 1 lower(#1)
      LEFT
      LENGTH 1 length(rtrim(#1))
      LOCATE 2 strpos(#2, #1)
      LOCATE 3 regexp_instr(#2, regexp_replace(#1, '[][\\\\^$.|?*+(){}]', '\\\\\\&', 'g'), #3)
      LTRIM
      OCTET_LENGTH
      POSITION 1 position(#1)
      REPEAT
      REPLACE
      RIGHT
      RTRIM
      SPACE 1 repeat(' ', #1)
      SUBSTRING 2 substring(#1, #2)
      SUBSTRING 3 substring(#1, #2, #3)
      UCASE 1 upper(#1)
      """),
  TIME_DATE(
      """
      CURDATE 0 current_date
      CURRENT_DATE 0 current_date
      CURRENT_TIME 0 localtime
      CURRENT_TIMESTAMP 0 now()
      CURTIME 0 localtime
      DAYNAME 1 to_char(CAST(#1 AS TIMESTAMP), 'FMDay')
      DAYOFMONTH 1 CAST(extract(day FROM #1) AS INTEGER)
      DAYOFWEEK 1 CAST(extract(dow FROM #1) + 1 AS INTEGER)
      DAYOFYEAR 1 CAST(extract(doy FROM #1) AS INTEGER)
      EXTRACT
      HOUR 1 CAST(extract(hour FROM #1) AS INTEGER)
      MINUTE 1 CAST(extract(minute FROM #1) AS INTEGER)
      MONTH 1 CAST(extract(month FROM #1) AS INTEGER)
      MONTHNAME 1 to_char(CAST(#1 AS TIMESTAMP), 'FMMonth')
      NOW
      QUARTER 1 CAST(extract(quarter FROM #1) AS INTEGER)
      SECOND 1 CAST(floor(extract(second FROM #1)) AS INTEGER)
      TIMESTAMPADD
      TIMESTAMPDIFF
      WEEK 1 CAST(extract(week FROM #1) AS INTEGER)
      YEAR 1 CAST(extract(year FROM #1) AS INTEGER)
      """),
  SYSTEM(
      """
      DATABASE 0 current_database()
      IFNULL 2 coalesce(#1, #2)
      USER 0 CAST('' AS VARCHAR)
      """);

  /** In a template, this and a digit stand for an argument. */
  static final char ARGUMENT = '#';

  private static final ImmutableMap<String, Integer> SECONDS =
      ImmutableMap.of("SECOND", 1, "MINUTE", 60, "HOUR", 3600, "DAY", 86_400, "WEEK", 604_800);
  private static final ImmutableMap<String, Integer> MONTHS =
      ImmutableMap.of("MONTH", 1, "QUARTER", 3, "YEAR", 12);

  /** ODBC, from which JDBC takes these functions, counts this unit in billionths of a second. */
  private static final String FRACTION = "FRAC_SECOND";

  private final String table;

  EscapeFunctions(String table) {
    this.table = table;
  }

  private List<List<String>> lines() {
    return table.lines().map(Splitter.on(' ').limit(3)::splitToList).toList();
  }

  /** The group's names, with commas between them. */
  public String names() {
    return lines().stream().map(line -> line.get(0)).distinct().collect(Collectors.joining(","));
  }

  /** The template of a call, or null if it is to run as it is written. */
  static @Nullable String template(String function, List<String> arguments) {
    String name = function.toUpperCase(Locale.ROOT);
    int count = arguments.size();
    String last = count == 0 ? "" : word(arguments.get(count - 1), "SQL_");
    return switch (name + "/" + count) {
      case "CONVERT/2" -> "CAST(#1 AS " + (last.matches("\\w+") ? type(last) : "#2") + ")";
      case "TIMESTAMPADD/3" -> add(unit(arguments.get(0)));
      case "TIMESTAMPDIFF/3" -> difference(unit(arguments.get(0)));
      case "RAND/0" -> "random()";
      case "RAND/1" ->
          throw OgiveException.notSupported("a seed for RAND, other than random_seed,");
      case "CHAR_LENGTH/2", "CHARACTER_LENGTH/2" ->
          last.equals("OCTETS") ? "octet_length(#1)" : inCharacters(name, count, last);
      case "LENGTH/2" ->
          last.equals("OCTETS") ? "octet_length(rtrim(#1))" : inCharacters(name, count, last);
      case "POSITION/2", "SUBSTRING/4" -> inCharacters(name, count, last);
      default -> find(name, count);
    };
  }

  private static @Nullable String inCharacters(String name, int count, String unit) {
    if (unit.equals("OCTETS")) {
      throw OgiveException.notSupported(name + " in OCTETS");
    }
    return unit.equals("CHARACTERS") ? find(name, count - 1) : null;
  }

  private static @Nullable String find(String name, int count) {
    String start = "\n" + name + " " + count + " ";
    for (EscapeFunctions group : values()) {
      String lines = "\n" + group.table;
      int at = lines.indexOf(start);
      if (at >= 0) {
        return lines.substring(at + start.length(), lines.indexOf('\n', at + 1));
      }
    }
    return null;
  }

  private static String word(String argument, String prefix) {
    String word = argument.strip().toUpperCase(Locale.ROOT);
    return word.startsWith(prefix) ? word.substring(prefix.length()) : word;
  }

  /** Ogive's name for the type that JDBC calls so. */
  public static String type(String name) {
    return switch (name) {
      case "BIT" -> "BOOLEAN";
      case "TINYINT" -> "SMALLINT";
      case "NUMERIC" -> "DECIMAL";
      case "FLOAT" -> "DOUBLE";
      case "CHAR", "LONGVARCHAR", "NCHAR", "NVARCHAR", "LONGNVARCHAR", "CLOB", "NCLOB" -> "VARCHAR";
      default -> name;
    };
  }

  private static String unit(String argument) {
    String unit = word(argument, "SQL_TSI_");
    if (!unit.equals(FRACTION) && !SECONDS.containsKey(unit) && !MONTHS.containsKey(unit)) {
      throw new OgiveException(
          ErrorCode.SYNTAX_ERROR,
          "the first argument must be a unit from SQL_TSI_FRAC_SECOND to SQL_TSI_YEAR");
    }
    return unit;
  }

  private static String add(String unit) {
    String step =
        unit.equals(FRACTION)
            ? "/ 1000 * INTERVAL '0.000001 seconds'"
            : MONTHS.containsKey(unit)
                ? "* INTERVAL '" + MONTHS.get(unit) + " months'"
                : "* INTERVAL '" + SECONDS.get(unit) + " seconds'";
    return "(CAST(#3 AS TIMESTAMP) + CAST(#2 AS BIGINT) " + step + ")";
  }

  /** The whole units that have passed, rather than the boundaries that were crossed. */
  private static String difference(String unit) {
    if (MONTHS.containsKey(unit)) {
      String age = "age(CAST(#3 AS TIMESTAMP), CAST(#2 AS TIMESTAMP))";
      return "(CAST(extract(year FROM %s) * 12 + extract(month FROM %s) AS BIGINT) / %s)"
          .formatted(age, age, MONTHS.get(unit));
    }
    String seconds = "extract(epoch FROM CAST(#3 AS TIMESTAMP) - CAST(#2 AS TIMESTAMP))";
    return unit.equals(FRACTION)
        ? "(CAST(" + seconds + " * 1000000 AS BIGINT) * 1000)"
        : "(CAST(trunc(" + seconds + ") AS BIGINT) / " + SECONDS.get(unit) + ")";
  }
}
