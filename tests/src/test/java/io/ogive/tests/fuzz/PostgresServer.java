package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A scratch PostgreSQL that listens on loopback, with its files in a folder of the caller's. */
final class PostgresServer implements AutoCloseable {
  private static final String DEBIAN_PROGRAMS = "/usr/lib/postgresql/15/bin";
  private static final String HOST = "127.0.0.1";

  /** PostgreSQL does not run as root, which a build in a container often is. */
  private static final boolean IS_ROOT = "root".equals(System.getProperty("user.name"));

  private static final String UNPRIVILEGED = "nobody";

  private final Path programs;
  private final Path folder;
  private final String password = UUID.randomUUID().toString();
  private final int port;

  PostgresServer(Path programs, Path folder) throws IOException {
    this.programs = programs;
    this.folder = folder;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(folder.resolve("password"), password);
    if (IS_ROOT) {
      Files.setOwner(
          folder,
          folder
              .getFileSystem()
              .getUserPrincipalLookupService()
              .lookupPrincipalByName(UNPRIVILEGED));
    }
    run(
        "initdb",
        "-U",
        "fuzz",
        "--pwfile=password",
        "--auth=md5",
        "--locale=C",
        "-E",
        "UTF8",
        "-N");
    String options = "-F -h %s -p %s -c unix_socket_directories=".formatted(HOST, port);
    run("pg_ctl", "start", "--wait", "--log=server.log", "-o", options);
  }

  /** The folder of PostgreSQL's programs, if it is installed. */
  static Optional<Path> findPrograms() {
    return Stream.concat(
            Stream.of(DEBIAN_PROGRAMS),
            Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", "")))
        .map(Path::of)
        .filter(each -> Files.isExecutable(each.resolve("initdb")))
        .findFirst();
  }

  String url() {
    return "jdbc:postgresql://%s:%s/postgres?user=fuzz&password=%s".formatted(HOST, port, password);
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(IS_ROOT ? List.of("runuser", "-u", UNPRIVILEGED, "--") : List.of());
    command.addAll(List.of(programs.resolve(program).toString(), "-D", "data"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(program + " failed: " + output);
    }
  }

  @Override
  public void close() throws IOException {
    run("pg_ctl", "stop", "--wait", "--mode=immediate");
  }
}
