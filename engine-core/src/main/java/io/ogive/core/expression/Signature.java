package io.ogive.core.expression;

import io.ogive.core.type.Type;
import java.util.List;

/**
 * A function, resolved for particular argument types.
 *
 * @param name in lower case, or an operator's symbol
 * @param parameters the types to which the caller converts the arguments
 * @param deterministic false if equal arguments may give different results, in which case a call is
 *     never folded, repeated or moved
 */
public record Signature(String name, List<Type> parameters, Type result, boolean deterministic) {}
