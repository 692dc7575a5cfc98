package io.ogive.exec.function;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A registry in which each function has one form.
 *
 * @param <M> how a function is computed
 */
public abstract class FunctionTable<M> implements FunctionCatalog {
  /**
   * One function.
   *
   * @param usage how a call is written, starting with the name and a parenthesis
   * @param description what it returns, in one line
   */
  public record Entry<M>(String usage, String description, SignatureRule rule, M method) {
    public String name() {
      return usage.substring(0, usage.indexOf('('));
    }

    /** The same function, of which the optimizer may rely on more. */
    public Entry<M> with(Signature.Trait... traits) {
      SignatureRule marking =
          (name, arguments) -> {
            Signature signature = rule.apply(name, arguments);
            return signature == null ? null : signature.with(traits);
          };
      return new Entry<>(usage, description, marking, method);
    }
  }

  /** Gives null for arguments that the function does not take. */
  public interface SignatureRule {
    @Nullable Signature apply(String name, List<Type> arguments);
  }

  private final ImmutableMap<String, Entry<M>> entries;

  protected FunctionTable(ImmutableMap<String, Entry<M>> entries) {
    this.entries = entries;
  }

  /** The functions, in the manual's order. */
  public final List<Entry<M>> entries() {
    return entries.values().asList();
  }

  @Override
  public final Set<String> names() {
    return entries.keySet();
  }

  @Override
  public final Signature resolve(String name, List<Type> arguments) {
    Entry<M> entry = entries.get(Names.key(name));
    if (entry == null) {
      throw new OgiveException(ErrorCode.UNKNOWN_FUNCTION, "function " + name + " does not exist");
    }
    Signature signature = entry.rule().apply(entry.name(), arguments);
    if (signature == null) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_FUNCTION,
          "function %s(%s) does not exist; its form is %s"
              .formatted(name, Joiner.on(", ").join(arguments), entry.usage()));
    }
    return signature;
  }
}
