package io.ogive.benchmarks.harness;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that all benchmarks take, and the files and engines that follow from them. */
public final class Setup {
  @Option(names = "--threads", description = "Workers for each engine.")
  private int threads = 2;

  @Option(names = "--work", description = "Where generated data and databases are kept.")
  private Path work = Path.of("benchmarks", "target", "work");

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting for Ogive.")
  private Map<String, String> settings = new LinkedHashMap<>();

  public int threads() {
    return threads;
  }

  /** A folder for generated files, which outlives the run. */
  public Path folder(String name) throws IOException {
    return Files.createDirectories(work.resolve(name));
  }

  /** The place for a database, with any earlier one of that name removed. */
  public Path freshDatabase(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder("databases"))) {
      for (Path file :
          files.filter(each -> each.getFileName().toString().startsWith(name)).toList()) {
        MoreFiles.deleteRecursively(file, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    }
    return database(name);
  }

  /** The place of a database that an earlier run may have left. */
  public Path database(String name) throws IOException {
    return folder("databases").resolve(name);
  }

  public Engine ogive(Path file) throws SQLException {
    return configured(Engine.ogive(file.toString(), threads));
  }

  /** Opens the build of Ogive that has this driver. */
  public Engine ogive(Driver driver, Path file) throws SQLException {
    return configured(Engine.ogive(driver, file.toString(), threads));
  }

  private Engine configured(Engine engine) throws SQLException {
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      engine.execute(
          "SET " + setting.getKey() + " = " + ValueFormat.toSql(Type.VARCHAR, setting.getValue()));
    }
    return engine;
  }

  public Engine duckDb(Path file) throws SQLException {
    return Engine.duckDb(file.toString(), threads);
  }
}
