package io.ogive.formats.files;

import io.ogive.core.catalog.FileSource;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.plan.FileScan;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.MeasuredScan;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scans the files of a set in turn, so that one is open at a time. Their phases are its phases. */
final class FileSetStage implements MeasuredScan {
  private final FileScan scan;
  private final List<FileSource.Part> members;
  private final Function<FileScan, Stage> opener;
  private final OperatorContext context;
  private volatile @Nullable Stage current;
  private final AtomicInteger opened = new AtomicInteger();

  /** The current file's outputs, in its own types. */
  private List<Column> outputs = List.of();

  FileSetStage(FileScan scan, Function<FileScan, Stage> opener, OperatorContext context) {
    this.scan = scan;
    this.members = scan.source().splits();
    this.opener = opener;
    this.context = context;
  }

  @Override
  public boolean nextPhase() {
    while (current == null || !current.nextPhase()) {
      close();
      if (opened.get() == members.size()) {
        return false;
      }
      context.checkCancelled();
      FileSource.Part member = members.get(opened.getAndIncrement());
      outputs = scan.ordinals().stream().map(at -> new Column(at, "", member.type(at))).toList();
      current = opener.apply(scanOf(member));
    }
    return true;
  }

  /** A hint holds for a file only if the column has the type there that its condition expects. */
  private FileScan scanOf(FileSource.Part member) {
    List<FileScan.Hint> hints =
        scan.hints().stream()
            .filter(
                hint ->
                    member
                        .type(hint.ordinal())
                        .equals(scan.source().columns().get(hint.ordinal()).type()))
            .map(hint -> new FileScan.Hint(member.ordinals().get(hint.ordinal()), hint.condition()))
            .toList();
    return new FileScan(
        member.source(), scan.ordinals().stream().map(member.ordinals()::get).toList(), hints);
  }

  @Override
  public double shareRead() {
    double left = current instanceof MeasuredScan file ? 1 - file.shareRead() : 0;
    return Math.max(0, opened.get() - left) / members.size();
  }

  @Override
  public int parallelism() {
    return Objects.requireNonNull(current).parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    List<Evaluator> conversions =
        outputs.stream()
            .map(
                output ->
                    context.compile(
                        Cast.to(scan.source().columns().get(output.id()).type(), output), outputs))
            .toList();
    return new Converter(Objects.requireNonNull(current).newWorker(worker), conversions);
  }

  @Override
  public void close() {
    try (Stage unused = current) {
      current = null;
    }
  }

  /** Gives one file's rows the types of the set. */
  private record Converter(Operator input, List<Evaluator> conversions) implements Operator {
    @Override
    public void open() {
      input.open();
    }

    @Override
    public @Nullable Batch next() {
      Batch batch = input.next();
      return batch == null
          ? null
          : new Batch(
              conversions.stream().map(conversion -> conversion.evaluate(batch)).toList(),
              batch.size());
    }

    @Override
    public long morsel() {
      return input.morsel();
    }

    @Override
    public void close() {
      input.close();
    }
  }
}
