package io.ogive.core.command;

import io.ogive.core.type.Type;
import java.util.List;

/**
 * The optimizer's result.
 *
 * @param parameters the type of each {@code ?}
 * @param uses what the statement does with each {@code ?}
 * @param reusable whether the command stays right for as long as the catalog's version and the
 *     settings stay the same. One that looked into a file or at a table's rows does not.
 * @param notices what was guessed about its files that the user should know
 */
public record PlannedStatement(
    Command command,
    List<Type> parameters,
    List<ParameterUse> uses,
    boolean reusable,
    List<String> notices,
    boolean readsClock) {}
