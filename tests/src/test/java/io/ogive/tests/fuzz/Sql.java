package io.ogive.tests.fuzz;

import com.google.common.base.Preconditions;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * SQL text that remembers how it was put together, so that it can be made smaller.
 *
 * @param parts strings and smaller fragments, in order. A {@link Form} among them has no text
 * @param role fragments of equal role can stand for each other; null if no other can
 * @param simplest the least text that can stand here, or null
 */
record Sql(List<Object> parts, Object role, String simplest) {
  static final Sql NOTHING = of("");

  /** Text that the peers lack or get wrong, with text of the same meaning for them. */
  record Equivalent(String ours, String peers) {}

  /** The template with an argument in place of each {@code $}. */
  static Sql of(String template, Object... arguments) {
    List<String> texts = Splitter.on('$').splitToList(template);
    Preconditions.checkArgument(texts.size() == arguments.length + 1, template);
    List<Object> parts = new ArrayList<>(List.of(texts.get(0)));
    for (int index = 0; index < arguments.length; index++) {
      parts.add(arguments[index]);
      parts.add(texts.get(index + 1));
    }
    return new Sql(parts, null, null);
  }

  static Sql join(String separator, List<?> items) {
    return of(String.join(separator, Collections.nCopies(items.size(), "$")), items.toArray());
  }

  /** A list that may lose any item but the first. */
  static Sql list(String separator, List<?> items) {
    List<Object> parts = new ArrayList<>(items.subList(0, 1));
    items.stream().skip(1).forEach(item -> parts.add(of(separator + "$", item).optional()));
    return new Sql(parts, null, null);
  }

  Sql as(Kind kind) {
    return new Sql(parts, kind, kind.literals.get(0));
  }

  Sql inRole(Object newRole) {
    return new Sql(parts, newRole, simplest);
  }

  Sql optional() {
    return new Sql(parts, role, "");
  }

  Sql holding(Form form) {
    return of("$$", form, this);
  }

  Stream<Form> forms() {
    return Stream.concat(Stream.of(this), descendants())
        .flatMap(inner -> inner.parts.stream())
        .filter(Form.class::isInstance)
        .map(Form.class::cast);
  }

  /** Every fragment that is one step simpler, the boldest steps first. */
  List<Sql> reductions() {
    List<Sql> found = new ArrayList<>();
    if (simplest != null && !simplest.equals(toString())) {
      found.add(new Sql(List.of(simplest), role, null));
    }
    if (role != null) {
      descendants().filter(inner -> role.equals(inner.role)).forEach(found::add);
    }
    for (int index = 0; index < parts.size(); index++) {
      if (parts.get(index) instanceof Sql part) {
        for (Sql reduced : part.reductions()) {
          List<Object> changed = new ArrayList<>(parts);
          changed.set(index, reduced);
          found.add(new Sql(changed, role, simplest));
        }
      }
    }
    return found;
  }

  private Stream<Sql> descendants() {
    return parts.stream()
        .filter(Sql.class::isInstance)
        .map(Sql.class::cast)
        .flatMap(part -> Stream.concat(Stream.of(part), part.descendants()));
  }

  @Override
  public String toString() {
    return appendTo(new StringBuilder(), Equivalent::ours).toString();
  }

  String forPeers() {
    return appendTo(new StringBuilder(), Equivalent::peers).toString();
  }

  private StringBuilder appendTo(StringBuilder text, Function<Equivalent, String> spelling) {
    for (Object part : parts) {
      if (part instanceof Sql inner) {
        inner.appendTo(text, spelling);
      } else if (part instanceof Equivalent equivalent) {
        text.append(spelling.apply(equivalent));
      } else if (!(part instanceof Form)) {
        text.append(part);
      }
    }
    return text;
  }
}
