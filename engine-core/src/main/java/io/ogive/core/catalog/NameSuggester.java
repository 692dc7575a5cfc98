package io.ogive.core.catalog;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;

/** Finds the name that a misspelt one was meant to be. */
public final class NameSuggester {
  /** One slip is forgiven in any name but the shortest, and another for every so many letters. */
  private static final int LETTERS_PER_SLIP = 3;

  /** With more, names that merely share a stem would pass for each other. */
  private static final int MOST_SLIPS = 3;

  /** Bounds the work, which is the product of two lengths for every candidate. */
  private static final int LONGEST_NAME = 128;

  private NameSuggester() {}

  /** The end of a message that proposes the nearest candidate; empty if none is near. */
  public static String suggest(String name, Iterable<String> candidates) {
    if (name.length() > LONGEST_NAME) {
      return "";
    }
    int fewest = Math.min(MOST_SLIPS, (name.length() + 1) / LETTERS_PER_SLIP) + 1;
    String suggestion = "";
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < fewest) {
        int slips = slips(Names.key(name), Names.key(candidate));
        if (slips > 0 && slips < fewest) {
          fewest = slips;
          suggestion = "; did you mean " + Names.quote(candidate) + "?";
        }
      }
    }
    return suggestion;
  }

  /** The same among a catalog's tables and views. */
  public static String suggestTable(String name, Catalog catalog) {
    return suggest(
        name,
        Iterables.concat(
            Lists.transform(catalog.tables(), TableDefinition::name),
            Lists.transform(catalog.views(), ViewDefinition::name)));
  }

  /** The same among a table's columns. */
  public static String suggestColumn(String name, TableDefinition table) {
    return suggest(name, Lists.transform(table.columns(), ColumnDefinition::name));
  }

  /** How many letters must be added, dropped, replaced or swapped with their neighbour. */
  private static int slips(String from, String to) {
    int[][] slips = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          slips[i][j] = i + j;
          continue;
        }
        int replaced = slips[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        slips[i][j] = Math.min(replaced, Math.min(slips[i - 1][j], slips[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
        }
      }
    }
    return slips[from.length()][to.length()];
  }
}
