package io.ogive.exec.function.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.ogive.core.json.JsonDocument;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A path to one value, as DuckDB writes it: {@code $.a."b c"[0][#-1]}, the JSON Pointer {@code
 * /a/0}, or a bare key.
 */
record SimplePath(List<Step> steps) {
  private static final Pattern STEP =
      Pattern.compile(
          "\\.(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^.\\[\"*][^.\\[]*+))|\\[(?:#(?=-))?(-?\\d{1,18})]");

  /** Goes from a value to one of its parts, or to none. */
  interface Step {
    int from(JsonDocument document, int value);
  }

  static SimplePath parse(String path) {
    if (path.startsWith("/")) {
      List<Step> steps = new ArrayList<>();
      for (String part : Splitter.on('/').split(path.substring(1))) {
        byte[] name = part.replace("~1", "/").replace("~0", "~").getBytes(UTF_8);
        steps.add((document, value) -> document.step(value, name, 0, name.length));
      }
      return new SimplePath(steps);
    }
    if (!path.startsWith("$")) {
      return new SimplePath(path.isEmpty() ? List.of() : List.of(member(path)));
    }
    List<Step> steps = new ArrayList<>();
    int end = readSteps(path, steps);
    if (end < path.length()) {
      throw JsonKernel.invalid(
          "invalid JSON path at character %s: expected .key or [index]%s"
              .formatted(
                  path.codePointCount(0, end) + 1,
                  path.indexOf('*', end) < 0 ? "" : "; for a wildcard use jsonb_path_query"));
    }
    return new SimplePath(steps);
  }

  /** The path that a key also spells, if it is a dollar sign and some steps. */
  static Optional<SimplePath> spelledBy(String key) {
    List<Step> steps = new ArrayList<>();
    return key.startsWith("$") && readSteps(key, steps) == key.length() && !steps.isEmpty()
        ? Optional.of(new SimplePath(steps))
        : Optional.empty();
  }

  /** Returns where the steps end. */
  private static int readSteps(String path, List<Step> steps) {
    Matcher step = STEP.matcher(path);
    int at = 1;
    for (; step.region(at, path.length()).lookingAt(); at = step.end()) {
      if (step.group(3) != null) {
        long index = Long.parseLong(step.group(3));
        steps.add((document, value) -> document.element(value, index));
      } else {
        String quoted = step.group(1);
        steps.add(member(quoted == null ? step.group(2) : quoted.replaceAll("\\\\(.)", "$1")));
      }
    }
    return at;
  }

  private static Step member(String key) {
    byte[] name = key.getBytes(UTF_8);
    return (document, value) -> document.member(value, name, 0, name.length);
  }

  int find(JsonDocument document, int root) {
    int value = root;
    for (int i = 0; i < steps.size() && value != JsonDocument.NONE; i++) {
      value = steps.get(i).from(document, value);
    }
    return value;
  }
}
