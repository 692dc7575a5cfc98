package io.ogive.formats.csv.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.exec.function.template.DateTemplate;
import io.ogive.formats.csv.read.ValueNormalizer;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value of the option {@code date_format} or {@code timestamp_format}. One of three numbers and
 * perhaps a time only sets their order, which {@link DateScanner} then follows at full speed. Any
 * other is a template that each value must fit.
 */
public record DateFormat(Optional<DateOrder> order, Optional<DateTemplate> template) {
  private static final Pattern NUMBERS =
      Pattern.compile(
          "(DD|MM|YYYY|YY)[/.-](DD|MM)[/.-](DD|YYYY|YY)( HH(24|12)?:MI(:SS(\\.(MS|US|FF\\d))?)?( ?[AP]M)?)?");

  private static final ImmutableMap<String, String> PERCENT_CODES =
      ImmutableMap.<String, String>builder()
          .put("T%", "\"T\"%")
          .put("%Y", "YYYY")
          .put("%y", "YY")
          .put("%m", "MM")
          .put("%b", "Mon")
          .put("%B", "Month")
          .put("%d", "DD")
          .put("%H", "HH24")
          .put("%I", "HH12")
          .put("%M", "MI")
          .put("%S", "SS")
          .put("%f", "US")
          .put("%p", "AM")
          .buildOrThrow();

  private static final Pattern PADDING = Pattern.compile("\\s++|(?<!\\d)0+(?=\\d)");

  static DateFormat of(String text) {
    String template = text;
    for (Map.Entry<String, String> code : PERCENT_CODES.entrySet()) {
      template = template.replace(code.getKey(), code.getValue());
    }
    String upperCase = Ascii.toUpperCase(template);
    if (!upperCase.contains("YY") || template.contains("%")) {
      throw CsvOptions.invalid(
          "'" + text + "' is no format for dates, as 'DD/MM/YYYY' or '%d/%m/%Y' is");
    }
    Matcher numbers = NUMBERS.matcher(upperCase);
    String initials =
        numbers.matches()
            ? ""
                + numbers.group(1).charAt(0)
                + numbers.group(2).charAt(0)
                + numbers.group(3).charAt(0)
            : "";
    Optional<DateOrder> order =
        Arrays.stream(DateOrder.values()).filter(each -> each.name().equals(initials)).findAny();
    return new DateFormat(
        order,
        order.isPresent() ? Optional.empty() : Optional.of(new DateTemplate(template, false)));
  }

  /** What reads values by the template, if there is one. Any thread may use it. */
  Optional<ValueNormalizer> normalizer() {
    return template.map(
        fixed ->
            (bytes, start, end, plain) ->
                normalize(fixed, new String(bytes, start, end - start, UTF_8), plain));
  }

  /**
   * A template overlooks missing and extra text, so a value fits only if it is written back the
   * same.
   */
  private static int normalize(DateTemplate template, String text, byte[] plain) {
    long micros;
    try {
      micros = template.parse(text, Zone.UTC);
    } catch (OgiveException misfit) {
      return ValueNormalizer.INVALID;
    }
    if (!Ascii.equalsIgnoreCase(unpadded(template.format(micros, null)), unpadded(text))) {
      return ValueNormalizer.INVALID;
    }
    byte[] written =
        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(Values.toDateTime(micros)).getBytes(UTF_8);
    System.arraycopy(written, 0, plain, 0, written.length);
    return written.length;
  }

  private static String unpadded(String text) {
    return PADDING.matcher(text).replaceAll("");
  }
}
