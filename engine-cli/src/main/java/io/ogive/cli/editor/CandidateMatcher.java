package io.ogive.cli.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.CompletionMatcher;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * Accepts all of the {@link CompletionCandidates}. JLine's own matcher would drop a name that
 * gained quotes.
 */
final class CandidateMatcher implements CompletionMatcher {
  private String typed = "";
  private List<Candidate> offered = List.of();

  @Override
  public void compile(
      Map<LineReader.Option, Boolean> options,
      boolean prefix,
      CompletingParsedLine line,
      boolean caseInsensitive,
      int errors,
      String originalGroupName) {
    typed = line.word();
  }

  @Override
  public List<Candidate> matches(List<Candidate> candidates) {
    offered = candidates;
    return new ArrayList<>(candidates);
  }

  @Override
  public @Nullable Candidate exactMatch() {
    return null;
  }

  /** What was typed, and as much more as all the offers agree on. */
  @Override
  public String getCommonPrefix() {
    String common = offered.isEmpty() ? "" : offered.get(0).value();
    for (Candidate candidate : offered) {
      while (!CompletionCandidates.begins(candidate.value(), common)) {
        common = common.substring(0, common.offsetByCodePoints(common.length(), -1));
      }
    }
    return CompletionCandidates.begins(common, typed)
        ? typed + common.substring(typed.length())
        : typed;
  }
}
