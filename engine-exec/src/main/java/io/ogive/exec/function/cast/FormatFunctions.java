package io.ogive.exec.function.cast;

import static io.ogive.core.type.Type.DATE;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.exec.function.RowKernels.computing;
import static io.ogive.exec.function.RowKernels.writing;
import static io.ogive.exec.function.TypeRule.returning;

import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Quotients;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.core.type.ZoneNames;
import io.ogive.core.vector.TextVector;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.template.DateTemplate;
import io.ogive.exec.function.template.NumberReader;
import io.ogive.exec.function.template.NumberTemplate;
import io.ogive.exec.function.temporal.ZoneFunctions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The functions that write and read values by a template. */
public final class FormatFunctions {
  private FormatFunctions() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.of(
                "to_char",
                "to_char(timestamp, template)",
                "A date, timestamp or time as text.",
                returning(VARCHAR, TIMESTAMP, VARCHAR).or(returning(VARCHAR, Type.TIME, VARCHAR)),
                call -> formatMoment(call.function().parameters().get(0).equals(Type.TIME)))
            .risking(Risk.AFTER_FIRST),
        ScalarFunction.of(
                "to_char",
                "to_char(instant, template [, zone])",
                "An instant as text. `TZ` is the zone's abbreviation, and `OF`, `TZH` and `TZM` its offset.",
                returning(VARCHAR, Type.TIMESTAMPTZ, VARCHAR, VARCHAR).inSessionZone(),
                call -> formatMoment(false))
            .risking(Risk.AFTER_FIRST),
        ScalarFunction.of(
            "to_char",
            "to_char(number, template)",
            "A number as text.",
            arguments ->
                arguments.isEmpty() || !arguments.get(0).isNumeric()
                    ? Optional.empty()
                    : returning(VARCHAR, arguments.get(0), VARCHAR).apply(arguments),
            call -> formatNumber(call.function().parameters().get(0))),
        ScalarFunction.of(
            "to_number",
            "to_number(text, template)",
            "The number that the text spells, as a DECIMAL with 12 places. Spaces, commas and text around the number are skipped.",
            returning(Types.ROOMY_DECIMAL, VARCHAR, VARCHAR),
            call ->
                new BoxedKernel(
                    call.type(),
                    values ->
                        Values.fromDecimal(
                            call.type(),
                            NumberReader.read((String) values.get(0), (String) values.get(1))))),
        ScalarFunction.of(
            "to_date",
            "to_date(text, template)",
            "The date that the text spells.",
            returning(DATE, VARCHAR, VARCHAR),
            call -> parse(DATE)),
        ScalarFunction.of(
                "to_timestamp",
                "to_timestamp(text, template)",
                "The timestamp that the text spells.",
                returning(TIMESTAMP, VARCHAR, VARCHAR),
                call -> parse(TIMESTAMP))
            .with(Signature.Trait.HAS_ZONED_FORM),
        ScalarFunction.of(
            "to_timestamp",
            "to_timestamp(text, template, zone)",
            "The instant that it spells in a zone, which the former gives while `timezone` is set.",
            returning(Type.TIMESTAMPTZ, VARCHAR, VARCHAR, VARCHAR),
            call -> {
              TextArgument<DateTemplate> templates =
                  new TextArgument<>(template -> new DateTemplate(template, false));
              return ZoneFunctions.computing(
                  call,
                  2,
                  (arguments, row, zone) ->
                      templates
                          .at(arguments.text(1), row)
                          .parse(
                              (String) Objects.requireNonNull(arguments.text(0).get(row)), zone));
            }));
  }

  private static Kernel formatMoment(boolean timeOnly) {
    TextArgument<DateTemplate> templates =
        new TextArgument<>(template -> new DateTemplate(template, timeOnly));
    TextArgument<Zone> zones = new TextArgument<>(ZoneNames::named);
    return writing(
        (arguments, row, result) ->
            result.append(
                templates
                    .at(arguments.text(1), row)
                    .format(
                        arguments.longs(0)[row],
                        arguments.count() > 2 ? zones.at(arguments.text(2), row) : null)));
  }

  private static Kernel formatNumber(Type type) {
    TextArgument<NumberTemplate> templates = new TextArgument<>(NumberTemplate::new);
    return writing(
        (arguments, row, result) -> {
          Object value = Objects.requireNonNull(arguments.vectors().get(0).get(row));
          if (value instanceof Double number && !Double.isFinite(number)) {
            throw KernelErrors.invalidArgument("to_char needs a finite number");
          }
          NumberTemplate template = templates.at(arguments.text(1), row);
          result.append(
              value instanceof Double number
                  ? (type.standsForDecimal()
                      ? template.format(Quotients.asDecimal(type, number), RoundingMode.HALF_UP)
                      : template.format(new BigDecimal(number), RoundingMode.HALF_EVEN))
                  : template.format(Values.toDecimal(type, value), RoundingMode.HALF_UP));
        });
  }

  private static Kernel parse(Type type) {
    TextArgument<DateTemplate> templates =
        new TextArgument<>(template -> new DateTemplate(template, false));
    return computing(
        type,
        (arguments, row) -> {
          TextVector text = arguments.text(0);
          long timestamp =
              templates
                  .at(arguments.text(1), row)
                  .parse(
                      text.entries().get(text.codes()[row]), type.equals(DATE) ? null : Zone.UTC);
          return BoxedCasts.convertPlain(TypeKind.TIMESTAMP, type.kind(), timestamp);
        });
  }
}
