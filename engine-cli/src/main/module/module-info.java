/** The shell. */
module io.ogive.cli {
  requires com.google.common;
  requires info.picocli;
  requires org.jline.reader;
  requires org.jline.terminal;
  requires static org.jspecify;

  opens io.ogive.cli to info.picocli;

  requires io.ogive.core;
  requires io.ogive.session;
}
