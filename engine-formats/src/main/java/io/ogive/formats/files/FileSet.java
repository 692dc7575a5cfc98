package io.ogive.formats.files;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Several files that are read as one table. */
record FileSet(List<FileSource.Part> members) {
  /** Hundreds of files may all have a title; a few notices tell the user as much as all would. */
  private static final int MOST_NOTICES = 20;

  /** The table with the columns of the first file, which all the others must have, in any order. */
  static FileSource byName(String pattern, List<FileSource> files) {
    FileSource first = files.get(0);
    List<FileSource.Part> members = new ArrayList<>();
    for (FileSource file : files) {
      checkHasColumns(file, first);
      checkHasColumns(first, file);
      List<String> keys = keys(file);
      members.add(new FileSource.Part(file, keys(first).stream().map(keys::indexOf).toList()));
    }
    return new FileSet(members).toSource(pattern);
  }

  private static List<String> keys(FileSource file) {
    return file.columns().stream().map(column -> Names.key(column.name())).toList();
  }

  private static void checkHasColumns(FileSource file, FileSource other) {
    Set<String> keys = Set.copyOf(keys(file));
    for (ColumnDefinition column : other.columns()) {
      if (!keys.contains(Names.key(column.name()))) {
        throw new OgiveException(
            ErrorCode.BAD_FILE_FORMAT,
            "file '%s' has no column %s, which file '%s' has"
                .formatted(file.path(), Names.quote(column.name()), other.path()));
      }
    }
  }

  private FileSource toSource(String pattern) {
    FileSource first = members.get(0).source();
    List<ColumnDefinition> columns =
        IntStream.range(0, first.columns().size())
            .mapToObj(at -> column(first.columns().get(at).name(), at))
            .toList();
    List<String> notices =
        Stream.concat(
                IntStream.range(0, columns.size())
                    .boxed()
                    .flatMap(
                        at ->
                            Stream.concat(
                                rounding(columns.get(at), at), spelling(columns.get(at), at))),
                members.stream().flatMap(member -> member.source().notices().stream()))
            .distinct()
            .toList();
    if (notices.size() > MOST_NOTICES) {
      String rest =
          "%s more notices about '%s' are left out"
              .formatted(notices.size() - MOST_NOTICES, pattern);
      notices = Stream.concat(notices.stream().limit(MOST_NOTICES), Stream.of(rest)).toList();
    }
    long rows = members.stream().mapToLong(member -> member.source().estimatedRows()).sum();
    return new FileSource(
        pattern, first.options(), columns, rows, notices, first.pushdown(), members, null);
  }

  /** A notice if one file's exact fractions become DOUBLEs for the sake of another file. */
  private Stream<String> rounding(ColumnDefinition column, int at) {
    return members.stream()
        .filter(member -> column.type().isFloating() && member.type(at).kind() == TypeKind.DECIMAL)
        .limit(1)
        .map(
            member ->
                "column %s is %s in file '%s', but is rounded to DOUBLE to match the other files"
                    .formatted(
                        Names.quote(column.name()), member.type(at), member.source().path()));
  }

  /** A notice if one file's arrays, structs or bytes become text for the sake of another file. */
  private Stream<String> spelling(ColumnDefinition column, int at) {
    return members.stream()
        .filter(
            member -> member.type(at).layout().isComposite() && column.type().equals(Type.VARCHAR))
        .limit(1)
        .map(
            member ->
                "column %s is %s in file '%s', but is read as text because the other files differ"
                    .formatted(
                        Names.quote(column.name()), member.type(at), member.source().path()));
  }

  /** Whether the types meet without matching two fields of different names. */
  private static boolean meetByName(Type left, Type right) {
    return Types.common(left, right).isPresent()
        && IntStream.range(0, left.components().size())
            .allMatch(
                at -> {
                  int other =
                      left.hasFieldNames() ? right.fieldNumber(left.fieldNames().get(at)) : at;
                  return other >= 0
                      && meetByName(left.components().get(at), right.components().get(other));
                });
  }

  private ColumnDefinition column(String name, int column) {
    Type type = members.get(0).type(column);
    if (members.stream().anyMatch(member -> member.type(column).layout().isComposite())
        && !members.stream()
            .allMatch(member -> meetByName(members.get(0).type(column), member.type(column)))) {
      // Structs gain fields over the years, which must not keep a query from the other columns.
      return new ColumnDefinition(name, Type.VARCHAR, true);
    }

    for (FileSource.Part member : members) {
      Optional<Type> common = Types.common(type, member.type(column));
      if (common.isEmpty()) {
        throw new OgiveException(
            ErrorCode.TYPE_MISMATCH,
            "column %s is %s in file '%s', but %s in the files before it"
                .formatted(Names.quote(name), member.type(column), member.source().path(), type));
      }
      type = common.get();
    }
    return new ColumnDefinition(name, type, true);
  }
}
