package io.ogive.formats.csv.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.error.OgiveException;
import io.ogive.core.type.FastValueReader;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.formats.csv.read.ByteSearch;
import io.ogive.formats.csv.read.CsvFile;
import io.ogive.formats.csv.read.CsvTokenizer;
import io.ogive.formats.csv.read.ExampleValue;
import io.ogive.formats.csv.read.ValueNormalizer;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the values of a column look like. */
public final class ColumnProfile {
  /** Up to this many words may be blemishes in a column of numbers. More end the look at it. */
  private static final int FEW_WORDS = 16;

  private static final Pattern NOT_FINITE = Pattern.compile("(?i)nan|-?inf(inity)?");
  private static final Pattern CODE = Pattern.compile("[+-]?\\d[\\d.]*+");

  private final CsvFile file;
  private final int column;
  private final boolean mayBeText;
  private final NumberProfile numbers;
  private final DateProfile dates;
  private final EnumSet<ValueShape> shapes = EnumSet.noneOf(ValueShape.class);

  /** The user's templates that every value has fitted so far, by the type that they give. */
  private final Map<Type, ValueNormalizer> templates = new LinkedHashMap<>();

  private final byte[] plain = new byte[ValueNormalizer.LONGEST];
  private long values;
  private long words;
  private @Nullable ExampleValue firstWord;
  private boolean anyUnquoted;
  private boolean anyQuotedEmpty;

  /** The batch that is being looked at, if one is, and the field. */
  private @Nullable CsvTokenizer batch;

  private int field;

  /** Unless the column {@code mayBeText}, it is looked at to the end, whatever it holds. */
  ColumnProfile(CsvFile file, CsvOptions options, int column, boolean mayBeText) {
    this.file = file;
    this.column = column;
    this.mayBeText = mayBeText;
    numbers = new NumberProfile(options.numberStyles(), this::current);
    dates = new DateProfile(options.dateOrder(Type.DATE).isPresent(), this::current);
    for (Type type : List.of(Type.DATE, Type.TIMESTAMP)) {
      options
          .format(type)
          .flatMap(DateFormat::normalizer)
          .ifPresent(template -> templates.put(type, template));
    }
  }

  /** Looks at this column of a batch. */
  void add(CsvTokenizer records, int rows) {
    byte[] bytes = records.bytes();
    ValueShape previous = null;
    batch = records;
    field = column;
    for (int row = 0; row < rows && !isSurelyText(); row++, field += records.width()) {
      int start = ByteSearch.skipSpaces(bytes, records.start(field), records.end(field));
      int end = ByteSearch.dropSpaces(bytes, start, records.end(field));
      if (start == end) {
        anyQuotedEmpty |= records.isQuoted(field);
      } else if (!records.isNull(field)) {
        anyUnquoted = anyUnquoted || !records.isQuoted(field);
        values++;
        if (!templates.isEmpty()) {
          templates.values().removeIf(template -> template.normalize(bytes, start, end, plain) < 0);
        }
        ValueShape shape = classify(bytes, start, end);
        if (shape != previous) {
          shapes.add(shape);
          previous = shape;
        }
      }
    }
    batch = null;
  }

  private boolean isSurelyText() {
    return words > FEW_WORDS && mayBeText && templates.isEmpty();
  }

  /** Whether a text that is not blank could be a column's name. This spoils the profile. */
  boolean isWord(String text) {
    byte[] bytes = text.strip().getBytes(UTF_8);
    ValueShape shape = classify(bytes, 0, bytes.length);
    return (shape == ValueShape.WORD || shape == ValueShape.NOT_FINITE)
        && templates.values().stream()
            .allMatch(template -> template.normalize(bytes, 0, bytes.length, plain) < 0);
  }

  private ExampleValue current() {
    return batch == null
        ? new ExampleValue("", file, 0, column)
        : new ExampleValue(batch.text(field), file, batch.offset(field), column);
  }

  private ValueShape classify(byte[] bytes, int start, int end) {
    ValueShape shape = numbers.classifyPlain(bytes, start, end);
    return shape != null ? shape : classifyOther(bytes, start, end);
  }

  private ValueShape classifyOther(byte[] bytes, int start, int end) {
    if (FastValueReader.date(bytes, start, end) != FastValueReader.NONE) {
      return ValueShape.DATE;
    }
    if (FastValueReader.timestamp(bytes, start, end) != FastValueReader.NONE) {
      return ValueShape.TIMESTAMP;
    }
    if (FastValueReader.time(bytes, start, end) != FastValueReader.NONE) {
      return ValueShape.TIME;
    }
    if (FastValueReader.bool(bytes, start, end) != FastValueReader.NONE) {
      return ValueShape.BOOLEAN;
    }
    ValueShape shape = numbers.classifyOther(bytes, start, end);
    shape = shape != null ? shape : dates.classify(bytes, start, end);
    if (shape != null) {
      return shape;
    }
    String text = new String(bytes, start, end - start, UTF_8);
    if (NOT_FINITE.matcher(text).matches()) {
      return ValueShape.NOT_FINITE;
    }
    words++;
    firstWord = firstWord == null ? current() : firstWord;
    return CODE.matcher(text).matches() ? ValueShape.CODE : ValueShape.WORD;
  }

  public void merge(ColumnProfile other) {
    shapes.addAll(other.shapes);
    numbers.merge(other.numbers);
    dates.merge(other.dates);
    templates.keySet().retainAll(other.templates.keySet());
    values += other.values;
    words += other.words;
    firstWord = ExampleValue.earlier(firstWord, other.firstWord);
    anyUnquoted |= other.anyUnquoted;
    anyQuotedEmpty |= other.anyQuotedEmpty;
  }

  public NumberProfile numbers() {
    return numbers;
  }

  public DateProfile dates() {
    return dates;
  }

  Set<ValueShape> shapes() {
    return shapes;
  }

  public boolean hasValues() {
    return values > 0;
  }

  /** The type whose template, given by the user, every value fits. */
  Optional<Type> typeByTemplate() {
    return templates.keySet().stream().filter(type -> hasValues()).findFirst();
  }

  /** The {@link ValueShape#family} that all values share, or else VARCHAR. */
  ValueFamily family() {
    Set<ValueFamily> families = shapes.stream().map(ValueShape::family).collect(Collectors.toSet());
    boolean needsCompany =
        shapes.size() == 1
            && !Collections.disjoint(
                shapes, Set.of(ValueShape.NOT_FINITE, ValueShape.GROUPS, ValueShape.BARE_MINUTES));
    // Where only some fields are quoted, "" is deliberately empty text; otherwise it is a gap.
    return families.size() != 1 || needsCompany || (anyQuotedEmpty && anyUnquoted)
        ? ValueFamily.TEXT
        : families.iterator().next();
  }

  /** The first of a few words that alone keep the column from having a type. */
  Optional<ExampleValue> blemish() {
    boolean few = words <= FEW_WORDS && 2 * words <= values && !shapes.contains(ValueShape.CODE);
    return few ? Optional.ofNullable(firstWord) : Optional.empty();
  }

  static boolean parses(Type type, byte[] bytes, int start, int end) {
    try {
      ValueParser.parse(type, bytes, start, end);
      return true;
    } catch (OgiveException failure) {
      return false;
    }
  }
}
