package io.ogive.cli.editor;

import io.ogive.cli.script.DotCommandLine;
import io.ogive.cli.text.DisplayText;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.OgiveException;
import io.ogive.session.SqlVocabulary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jline.reader.Candidate;

/** Gathers the completions of one word. Of those that read alike, the first is kept. */
final class CompletionCandidates {
  private final String typed;
  private final Map<String, Candidate> offered = new LinkedHashMap<>();

  CompletionCandidates(String typed) {
    this.typed = typed;
  }

  /** A word that a space follows. */
  void word(String word, String group) {
    if (begins(word, typed)) {
      add(word, word, group, true);
    }
  }

  /** In lower case for one who types in lower case. */
  void keyword(String keyword) {
    boolean lower = !typed.isEmpty() && typed.equals(Names.key(typed));
    word(lower ? Names.key(keyword) : keyword, "keywords");
  }

  void function(String name) {
    if (begins(name, typed)) {
      add(name + "(", name, "functions", false);
    }
  }

  /** A name, which gets its quotes if it needs them or if the first has been typed. */
  void name(String name, String group) {
    boolean quoted = typed.startsWith("\"");
    if (begins(quoted ? Names.quote(name) : name, typed)) {
      add(quoted ? Names.quote(name) : SqlVocabulary.spell(name), name, group, false);
    }
  }

  /** The files and folders that the word begins, in a string of SQL or as an argument. */
  void files(boolean inString) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    String start = typed.substring(folder.length());
    try (Stream<Path> entries =
        Files.list(inString ? Path.of(folder) : DotCommandLine.path(folder))) {
      for (Path entry : entries.toList()) {
        String name = entry.getFileName().toString();
        if (name.startsWith(start) && (!name.startsWith(".") || !start.isEmpty())) {
          file(folder + name, name, Files.isDirectory(entry), inString);
        }
      }
    } catch (IOException | UncheckedIOException | InvalidPathException | OgiveException unlisted) {
      // What has been typed is no folder, so there is nothing to offer.
    }
  }

  private void file(String path, String name, boolean isFolder, boolean inString) {
    String end = isFolder ? "/" : "";
    String value =
        inString
            ? path.replace("'", "''") + (isFolder ? "/" : "'")
            : path.contains(" ") ? '"' + path + end + '"' : path + end;
    add(value, name + end, "files", !isFolder && !inString);
  }

  private void add(String value, String shown, String group, boolean spaced) {
    // The editor would send the terminal whatever a name holds.
    if (DisplayText.of(value).equals(value)) {
      offered.putIfAbsent(
          group.equals("files") ? value : Names.key(value),
          new Candidate(value, shown, group, null, null, null, spaced));
    }
  }

  static boolean begins(String word, String start) {
    return word.regionMatches(true, 0, start, 0, start.length());
  }

  List<Candidate> all() {
    return List.copyOf(offered.values());
  }
}
