package io.ogive.exec.scan;

import io.ogive.core.plan.FileScan;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;

/** Starts the scans of data files, whose formats the executor does not know. */
public interface FileScanner {
  Stage scan(FileScan scan, OperatorContext context);
}
