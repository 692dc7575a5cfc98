package io.ogive.core.statistics;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.histogram.ValueCount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of one column.
 *
 * @param distinct the number of values other than NULL
 * @param minimum null if there is no value. For text and for DECIMALs of over 18 digits it is the
 *     least value sampled or frequent, because comparing every one would cost more than all else
 *     together. Likewise {@code maximum}
 * @param averageWidth the bytes per row in a vector
 * @param frequent most frequent first
 * @param histogram of the values that are not frequent
 * @param sketch of all values' hashes, kept so that distinct counts can be united; never to be
 *     changed
 * @param choice present if a user chose the histogram. The frequent values are then its buckets of
 *     one value, and no other statistic may overrule it
 */
public record ColumnStatistics(
    long nullRows,
    double distinct,
    @Nullable Object minimum,
    @Nullable Object maximum,
    double averageWidth,
    List<ValueCount> frequent,
    Histogram histogram,
    UltraLogLog sketch,
    @Nullable HistogramChoice choice) {
  ColumnStatistics withChoice(HistogramChoice chosen, List<ValueCount> alone, Histogram ranges) {
    return new ColumnStatistics(
        nullRows, distinct, minimum, maximum, averageWidth, alone, ranges, sketch, chosen);
  }
}
