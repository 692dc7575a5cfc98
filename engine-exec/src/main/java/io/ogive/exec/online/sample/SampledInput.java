package io.ogive.exec.online.sample;

import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.SampleScanStage;

/**
 * A random-order scan, and the rows that the operators above it make of its blocks. These have the
 * phases of the scan, or none if they can have no row, and {@code Operator.morsel} tells from which
 * block of the phase a batch came.
 */
public record SampledInput(SampleScanStage scan, Stage rows) {}
