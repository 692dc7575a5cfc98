package io.ogive.exec.function;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The functions of one database. Of a name's forms, the first that fits is taken. A name never
 * changes its meaning, so a plan stays right as functions are added. Safe for many threads.
 */
public final class FunctionRegistry implements FunctionCatalog {
  private volatile ImmutableListMultimap<String, SqlFunction> forms = ImmutableListMultimap.of();

  /**
   * Adds all the functions or none. Only a scalar function may have several forms, which are added
   * together.
   *
   * @throws OgiveException if a name is taken
   */
  public synchronized void add(Collection<? extends SqlFunction> functions) {
    ImmutableListMultimap.Builder<String, SqlFunction> all =
        ImmutableListMultimap.<String, SqlFunction>builder().putAll(forms);
    Map<String, FunctionKind> added = new HashMap<>();
    for (SqlFunction function : functions) {
      for (String name : function.names()) {
        FunctionKind earlier = added.put(Names.key(name), function.kind());
        boolean overloads = earlier == FunctionKind.SCALAR && earlier == function.kind();
        if (forms.containsKey(Names.key(name)) || (earlier != null && !overloads)) {
          throw new OgiveException(
              ErrorCode.DUPLICATE_FUNCTION, "function " + name + " already exists");
        }
        all.put(Names.key(name), function);
      }
    }
    forms = all.build();
  }

  @Override
  public Set<String> names() {
    return forms.keySet();
  }

  @Override
  public boolean has(FunctionKind kind, String name) {
    List<SqlFunction> candidates = forms.get(Names.key(name));
    return !candidates.isEmpty() && candidates.get(0).kind() == kind;
  }

  @Override
  public boolean returnsSet(String name) {
    return has(FunctionKind.SCALAR, name)
        && forms.get(Names.key(name)).get(0) instanceof ScalarFunction function
        && function.traits().contains(Signature.Trait.RETURNS_SET);
  }

  @Override
  public Signature resolve(FunctionKind kind, String name, List<Type> arguments) {
    if (!has(kind, name)) {
      throw new OgiveException(ErrorCode.UNKNOWN_FUNCTION, "function " + name + " does not exist");
    }
    List<SqlFunction> candidates = forms.get(Names.key(name));
    for (SqlFunction form : candidates) {
      Signature signature = form.resolve(arguments);
      if (signature != null) {
        return signature;
      }
    }
    String given = Joiner.on(", ").join(arguments);
    String usages = Joiner.on("; ").join(Lists.transform(candidates, SqlFunction::usage));
    throw new OgiveException(
        ErrorCode.UNKNOWN_FUNCTION,
        kind == FunctionKind.SCALAR
            ? "%s %s does not take (%s); its forms are: %s"
                .formatted(
                    Character.isLetter(name.charAt(0)) ? "function" : "operator",
                    name,
                    given,
                    usages)
            : "function %s(%s) does not exist; its form is %s".formatted(name, given, usages));
  }

  /** The form that a signature came from. */
  public <F extends SqlFunction> F definition(Signature function, Class<F> kind) {
    List<SqlFunction> candidates = forms.get(Names.key(function.name()));
    // A lone form is not asked, since an aggregate's ORDER BY adds parameters that it never saw.
    for (SqlFunction form : candidates) {
      if (candidates.size() == 1 || form.resolve(function.parameters()) != null) {
        return kind.cast(form);
      }
    }
    throw new IllegalArgumentException("no function gave " + function);
  }
}
