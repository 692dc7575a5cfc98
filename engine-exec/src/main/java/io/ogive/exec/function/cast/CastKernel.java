package io.ogive.exec.function.cast;

import com.google.common.math.LongMath;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Quotients;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.ValuePrinter;
import io.ogive.core.type.Values;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.TextEntryWriter;
import io.ogive.exec.function.TypeRange;
import io.ogive.exec.function.json.JsonCasts;
import io.ogive.exec.function.number.DecimalArithmetic;
import io.ogive.exec.function.number.LongArithmetic;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cast. Each loop gives null unless it is sure of every row of the batch, which then goes through
 * {@link BoxedCasts}, the one place that refuses a value.
 */
public final class CastKernel implements Kernel {
  /** The bits of a double's significand. */
  private static final int EXACT_BITS = 53;

  /** Below this, cutting a double to 15 digits moves it by less than {@link #TIE_MARGIN}. */
  private static final double SMALL_UNSCALED = 1e13;

  private static final double TIE_MARGIN = 0.01;

  private final Type from;
  private final Type to;
  private final Cast.Mode mode;
  private final TypeRange bounds;
  private final Optional<Kernel> jsonLoop;
  private final @Nullable Kernel temporal;

  public CastKernel(Cast cast) {
    from = cast.operand().type();
    to = cast.type();
    mode = cast.mode();
    bounds = TypeRange.of(to);
    jsonLoop = JsonCasts.loop(from, to);
    temporal = TemporalCasts.covers(from, to) ? TemporalCasts.kernel(from, to) : null;
    if (!BoxedCasts.exists(from, to)) {
      throw new OgiveException(ErrorCode.CANNOT_CAST, "cannot cast " + from + " to " + to);
    }
  }

  @Override
  public Vector apply(Arguments arguments, ResultBuffers buffers) {
    Vector result =
        temporal != null ? tryTemporal(temporal, arguments, buffers) : tryLoop(arguments, buffers);
    return result != null ? result : new BoxedKernel(to, this::convert).apply(arguments, buffers);
  }

  private @Nullable Object convert(List<Object> operand) {
    try {
      return BoxedCasts.convert(from, to, operand.get(0), mode != Cast.Mode.ASSIGNMENT);
    } catch (OgiveException failure) {
      if (mode == Cast.Mode.TRY) {
        return null;
      }
      if (mode == Cast.Mode.COMPARED) {
        BigInteger beyond = BigInteger.TEN.pow(to.precision());
        return Values.toDecimal(from, operand.get(0)).signum() < 0 ? beyond.negate() : beyond;
      }
      throw failure;
    }
  }

  private @Nullable Vector tryLoop(Arguments arguments, ResultBuffers buffers) {
    if (from.kind() == TypeKind.NULL) {
      return null;
    }
    if (from.isJson() || to.isJson()) {
      try {
        return jsonLoop.map(loop -> loop.apply(arguments, buffers)).orElse(null);
      } catch (OgiveException failure) {
        return null;
      }
    }
    if (from.kind() == TypeKind.VARCHAR) {
      return to.kind() == TypeKind.VARCHAR ? unchangedText(arguments) : parse(arguments, buffers);
    }
    if (to.kind() == TypeKind.VARCHAR) {
      return to.precision() == 0 ? format(arguments, buffers) : null;
    }
    if ((from.equals(to) && !to.isNumeric())
        || (to.isNested() && from.comparesWith(to) && from.components().equals(to.components()))) {
      return arguments.vectors().get(0);
    }
    if (to.isNested() || to.isEnum()) {
      return null;
    }
    if (from.isFloating()) {
      return to.isFloating()
          ? (to.kind() == TypeKind.DOUBLE ? arguments.vectors().get(0) : null)
          : floatingToExact(arguments, buffers);
    }
    if (!to.isNumeric()) {
      return plain(arguments, buffers);
    }
    WideVector values = arguments.exact(0);
    if (values.high() != null) {
      return to.comparesWith(from) && to.precision() >= from.precision() ? values : null;
    }
    return to.isFloating()
        ? exactToDouble(values, arguments, buffers)
        : rescale(values.low(), arguments, buffers);
  }

  private static @Nullable Vector tryTemporal(
      Kernel loop, Arguments arguments, ResultBuffers buffers) {
    try {
      return loop.apply(arguments, buffers);
    } catch (OgiveException failure) {
      return null;
    }
  }

  private @Nullable Vector unchangedText(Arguments arguments) {
    TextVector text = arguments.text(0);
    for (int row = 0; to.precision() > 0 && row < arguments.rows(); row++) {
      if (text.end(row) - text.start(row) > to.precision()) {
        return null;
      }
    }
    return text;
  }

  private @Nullable Vector parse(Arguments arguments, ResultBuffers buffers) {
    TextVector text = arguments.text(0);
    int rows = arguments.rows();
    try {
      if (to.layout() == Layout.LONG) {
        long[] result = buffers.longs(rows);
        for (int row = 0; row < rows; row++) {
          result[row] =
              text.isNull(row)
                  ? 0
                  : ValueParser.parseLong(to, text.bytes(), text.start(row), text.end(row));
        }
        return new LongVector(result, text.nulls());
      }
      if (to.layout() == Layout.DOUBLE) {
        double[] result = buffers.doubles(rows);
        for (int row = 0; row < rows; row++) {
          result[row] =
              text.isNull(row)
                  ? 0
                  : ValueParser.parseDouble(to, text.bytes(), text.start(row), text.end(row));
        }
        return new DoubleVector(result, text.nulls());
      }
      return null;
    } catch (OgiveException failure) {
      return null;
    }
  }

  private Vector format(Arguments arguments, ResultBuffers buffers) {
    TextEntryWriter result = buffers.text();
    Vector values = arguments.vectors().get(0);
    ValuePrinter printer = from.descriptor().printer(from);
    for (int row = 0; row < arguments.rows(); row++) {
      if (printer != null && !values.isNull(row)) {
        result.append(
            printer,
            values instanceof LongVector longs
                ? longs.values()[row]
                : Double.doubleToRawLongBits(((DoubleVector) values).values()[row]));
      } else if (!values.isNull(row)) {
        result.append(ValueFormat.format(from, Objects.requireNonNull(values.get(row))));
      }
      result.endEntry();
    }
    return result.vector(arguments.nulls());
  }

  private Vector plain(Arguments arguments, ResultBuffers buffers) {
    long[] result = buffers.longs(arguments.rows());
    to.descriptor().castLongs(arguments.longs(0), arguments.rows(), result);
    return new LongVector(result, arguments.nulls());
  }

  private @Nullable Vector floatingToExact(Arguments arguments, ResultBuffers buffers) {
    if (to.scale() > Type.MAX_LONG_PRECISION
        || to.keepsDigitsFor() != null
        || (from.kind() == TypeKind.REAL && !to.isInteger())) {
      return null;
    }
    double[] values = arguments.doubles(0);
    long[] result = buffers.longs(arguments.rows());
    double factor = (double) Int128.powerOfTenLow(to.scale());
    boolean asPrinted = BoxedCasts.takesAsPrinted(from, to);
    double farthest = to.isInteger() ? 0.5 : 0.5 - TIE_MARGIN;
    for (int row = 0; row < arguments.rows(); row++) {
      double value =
          asPrinted ? Quotients.withoutNoise(from, values[row], to.scale()) : values[row];
      double scaled = arguments.isNull(row) ? 0 : value * factor;
      double rounded = Math.rint(scaled);
      if (Math.abs(scaled) < SMALL_UNSCALED && asPrinted) {
        // The half has under 15 digits, so a value prints as less just if it is less.
        double below = Math.floor(Math.abs(scaled));
        boolean up = !arguments.isNull(row) && Math.abs(value) >= (below + 0.5) / factor;
        result[row] = (long) Math.copySign(up ? below + 1 : below, scaled);
      } else if (Math.abs(scaled) < SMALL_UNSCALED && Math.abs(scaled - rounded) <= farthest) {
        result[row] = (long) rounded;
      } else if (convert(List.of(values[row])) instanceof Long exact) {
        result[row] = exact;
      } else {
        return null;
      }
    }
    return inBounds(result, arguments);
  }

  private @Nullable Vector exactToDouble(
      WideVector values, Arguments arguments, ResultBuffers buffers) {
    int rows = arguments.rows();
    long[] unscaled = values.low();
    if (to.kind() == TypeKind.REAL
        || from.scale() > Type.MAX_LONG_PRECISION
        || (from.scale() > 0 && LongArithmetic.bits(unscaled, rows) > EXACT_BITS)) {
      return null;
    }
    double[] result = buffers.doubles(rows);
    // Either the conversion or the division is exact, so there is just one rounding.
    double divisor = (double) Int128.powerOfTenLow(from.scale());
    for (int row = 0; row < rows; row++) {
      result[row] = (double) unscaled[row] / divisor;
    }
    return new DoubleVector(result, arguments.nulls());
  }

  private @Nullable Vector rescale(long[] values, Arguments arguments, ResultBuffers buffers) {
    int rows = arguments.rows();
    int shift = to.scale() - from.scale();
    if (shift == 0) {
      return inBounds(values, arguments);
    }
    if (shift < -Type.MAX_LONG_PRECISION
        || (shift > 0 && !DecimalArithmetic.hasRoom(values, shift, rows))) {
      return null;
    }
    long factor = Int128.powerOfTenLow(Math.abs(shift));
    if (shift < 0 && to.keepsDigitsFor() != null) {
      for (int row = 0; row < rows; row++) {
        if (values[row] % factor != 0 && !arguments.isNull(row)) {
          return null;
        }
      }
    }
    long[] result = buffers.longs(rows);
    for (int row = 0; row < rows; row++) {
      result[row] =
          shift > 0
              ? values[row] * factor
              : LongMath.divide(values[row], factor, RoundingMode.HALF_UP);
    }
    return inBounds(result, arguments);
  }

  private @Nullable Vector inBounds(long[] values, Arguments arguments) {
    return bounds.containsAll(values, arguments.rows())
        ? bounds.vector(values, arguments.nulls())
        : null;
  }
}
