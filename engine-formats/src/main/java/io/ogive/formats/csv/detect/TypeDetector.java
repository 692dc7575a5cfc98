package io.ogive.formats.csv.detect;

import io.ogive.core.catalog.Names;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.Zone;
import io.ogive.formats.csv.read.ColumnFormat;
import io.ogive.formats.csv.read.ExampleValue;
import io.ogive.formats.csv.read.ValueNormalizer;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Decides how each column of a file is read. The options come first, then the column's own values,
 * then the other columns if they agree. What is still in doubt is an error.
 */
public final class TypeDetector {
  /**
   * What is known about a column.
   *
   * @param type present if the user or a table has fixed it
   */
  public record Evidence(String name, ColumnProfile profile, Optional<Type> type) {
    public ValueFamily family() {
      return type.map(TypeDetector::family).orElseGet(profile::family);
    }
  }

  private final CsvOptions options;
  private final boolean commaDelimited;
  private final Set<NumberStyle> stylesShown = new HashSet<>();
  private final Set<DateOrder> ordersShown = EnumSet.noneOf(DateOrder.class);

  public TypeDetector(CsvOptions options, byte delimiter, Collection<Evidence> columns) {
    this.options = options;
    this.commaDelimited = delimiter == ',';
    for (Evidence column : columns) {
      List<NumberStyle> styles = stylesNeeded(column);
      List<DateOrder> orders = column.profile().dates().orders();
      if (column.family() == ValueFamily.NUMBER && styles.size() == 1) {
        stylesShown.addAll(styles);
      } else if (column.family() == ValueFamily.DATE && orders.size() == 1) {
        ordersShown.addAll(orders);
      }
    }
  }

  /** The type's {@link ValueShape#family}; TEXT also for one that has no other spellings. */
  static ValueFamily family(Type type) {
    if (type.isTemporal()) {
      return type.equals(Type.TIME) ? ValueFamily.TIME : ValueFamily.DATE;
    }
    return type.isNumeric() ? ValueFamily.NUMBER : ValueFamily.TEXT;
  }

  /** Whether a value like 1.234, should one come, can be taken for a fraction. */
  public boolean presumesPoint() {
    return commaDelimited || options.numberStyles().size() == 1 || !stylesShown.isEmpty();
  }

  public ColumnFormat read(Evidence column) {
    ColumnFormat format = detect(column);
    return new ColumnFormat(
        options.zone().map(format.type()::inZone).orElse(format.type()),
        format.normalizer(),
        format.notice());
  }

  private ColumnFormat detect(Evidence column) {
    ColumnProfile profile = column.profile();
    Optional<ValueNormalizer> template =
        templateType(column).flatMap(options::format).flatMap(DateFormat::normalizer);
    if (template.isPresent()) {
      return new ColumnFormat(
          column.type().or(profile::typeByTemplate).orElseThrow(), template::get, Optional.empty());
    }
    return switch (column.family()) {
      case NUMBER -> numbers(column);
      case DATE -> dates(column);
      case TIME -> temporal(column, Type.TIME, DateOrder.DMY, Optional.empty());
      case BOOLEAN -> ColumnFormat.plain(Type.BOOLEAN);
      case TEXT ->
          column.type().map(ColumnFormat::plain).orElseGet(() -> text(column, profile.blemish()));
    };
  }

  /** Which of the user's templates the column is read by, if that one exists. */
  private static Optional<Type> templateType(Evidence column) {
    ColumnProfile profile = column.profile();
    if (column.type().isEmpty()) {
      return profile.typeByTemplate();
    }
    if (column.family() != ValueFamily.DATE) {
      return Optional.empty();
    }
    // If the values are no dates without it, let the error point to the one that does not fit.
    return profile
        .typeByTemplate()
        .or(() -> profile.family() == ValueFamily.DATE ? Optional.empty() : column.type());
  }

  private static ColumnFormat text(Evidence column, Optional<ExampleValue> cause) {
    String finding = "column " + Names.quote(column.name()) + " is read as text because of";
    return new ColumnFormat(
        Type.VARCHAR,
        null,
        cause.map(
            value -> () -> value.notice(finding, "; the options null and types can change that")));
  }

  /** A column with a value that goes against the others can only be text. */
  private static ColumnFormat contradicted(Evidence column, ExampleValue value, String problem) {
    if (column.type().isPresent()) {
      throw value.error(column.name(), problem);
    }
    return text(column, Optional.of(value));
  }

  private List<NumberStyle> stylesNeeded(Evidence column) {
    return options.numberStyles().stream()
        .filter(style -> column.profile().numbers().needing(style).isPresent())
        .toList();
  }

  private ColumnFormat numbers(Evidence column) {
    NumberProfile numbers = column.profile().numbers();
    List<NumberStyle> needed = stylesNeeded(column);
    // Among fields that commas part and numbers with points, "1,2" is likelier a list.
    boolean list =
        commaDelimited
            && stylesShown.size() > 1
            && column.type().isEmpty()
            && needed.stream().anyMatch(style -> !style.hasPoint());
    if (needed.size() > 1 || list) {
      ExampleValue value =
          needed.stream()
              .flatMap(style -> numbers.needing(style).stream())
              .reduce(ExampleValue::later)
              .orElseThrow();
      return contradicted(column, value, "has another decimal separator than the numbers above it");
    }
    NumberStyle style = needed.isEmpty() ? styleByOthers(column) : needed.get(0);
    Type type = column.type().orElseGet(() -> numbers.type(column.profile().shapes(), style));
    if (type.isInteger() && column.profile().shapes().contains(ValueShape.FRACTION)) {
      return new ColumnFormat(type, style::forWholeNumbers, Optional.empty());
    }
    boolean plain = !type.isNumeric() || (style.hasPoint() && !numbers.isNormalized());
    String finding = "column " + Names.quote(column.name()) + " is read as DOUBLE, which rounds";
    return new ColumnFormat(
        type,
        plain ? null : () -> style,
        numbers
            .roundedByDouble()
            .filter(value -> type.isFloating() && column.type().isEmpty())
            .map(value -> () -> value.notice(finding, "; the option types can change that")));
  }

  private NumberStyle styleByOthers(Evidence column) {
    NumberProfile numbers = column.profile().numbers();
    List<NumberStyle> allowed = options.numberStyles();
    NumberStyle point = allowed.get(0);
    if (allowed.size() == 1 || numbers.doubtful().isEmpty()) {
      return point;
    }
    if (commaDelimited && numbers.doubtfulFraction(allowed.get(1)).isEmpty()) {
      // The delimiter speaks for the point.
      if (stylesShown.isEmpty() || stylesShown.contains(point)) {
        return point;
      }
    } else if (stylesShown.size() == 1) {
      return stylesShown.iterator().next();
    }
    throw ambiguousNumber(column.name(), numbers.doubtful().get());
  }

  public static OgiveException ambiguousNumber(String column, ExampleValue value) {
    return value.error(
        column,
        "is ambiguous, as its separator may mark decimals or thousands: set the option decimal_separator to '.' or ','");
  }

  private ColumnFormat dates(Evidence column) {
    DateProfile dates = column.profile().dates();
    Type type =
        column
            .type()
            .orElse(
                dates.offset().isPresent() || (dates.isZoned() && options.zone().isPresent())
                    ? Type.TIMESTAMPTZ
                    : column.profile().shapes().contains(ValueShape.TIMESTAMP)
                        ? Type.TIMESTAMP
                        : Type.DATE);
    Optional<DateOrder> given = options.dateOrder(type);
    if (given.isPresent()) {
      return dates
          .against(given.get())
          .map(
              value ->
                  contradicted(
                      column,
                      value,
                      "does not have the order of day, month and year that the options give"))
          .orElseGet(() -> temporal(column, type, given.get(), Optional.empty()));
    }
    if (dates.orders().isEmpty()) {
      return contradicted(
          column,
          dates.contradiction(),
          "has another order of day and month than the dates above it");
    }
    DateOrder order = order(column);
    if (order != DateOrder.YMD && dates.disputedYear().isPresent()) {
      throw dates
          .disputedYear()
          .get()
          .error(
              column.name(),
              "is ambiguous, as its year may be in either century: set the option date_format, whose YY means 1970 to 2069, or read it as text with the option types");
    }
    String finding = "column " + Names.quote(column.name()) + " has years of two digits, as in";
    String advice = ", which are read as 1970 to 2029; the option date_format confirms that";
    return temporal(
        column, type, order, dates.shortYear().map(value -> () -> value.notice(finding, advice)));
  }

  private DateOrder order(Evidence column) {
    DateProfile dates = column.profile().dates();
    List<DateOrder> possible = dates.orders();
    if (possible.size() == 1 || dates.doubtful().isEmpty()) {
      return possible.get(0);
    }
    if (ordersShown.size() == 1 && possible.containsAll(ordersShown)) {
      return ordersShown.iterator().next();
    }
    if (dates.isDotted() && possible.contains(DateOrder.DMY)) {
      return DateOrder.DMY;
    }
    String formats =
        possible.stream()
            .map(order -> "'" + order.format() + "'")
            .collect(Collectors.joining(" or "));
    throw dates
        .doubtful()
        .get()
        .error(
            column.name(),
            "is ambiguous, as no date shows which number is the day: set the option date_format to "
                + formats);
  }

  private ColumnFormat temporal(
      Evidence column, Type type, DateOrder order, Optional<Supplier<String>> notice) {
    Zone zone = options.zone().orElse(Zone.UTC);
    String finding =
        "column " + Names.quote(column.name()) + " is a TIMESTAMP, and yet has offsets, as in";
    Optional<Supplier<String>> converted =
        column
            .profile()
            .dates()
            .offset()
            .filter(value -> type.equals(Type.TIMESTAMP))
            .map(value -> () -> value.notice(finding, "; such times are converted to " + zone));
    return column.profile().dates().isNormalized()
        ? new ColumnFormat(
            type, () -> DateScanner.normalizer(order, type, zone), notice.or(() -> converted))
        : ColumnFormat.plain(type);
  }
}
