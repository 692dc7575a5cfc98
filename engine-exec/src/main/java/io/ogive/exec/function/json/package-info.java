/**
 * The functions and operators of JSON and JSONB.
 *
 * <p>Both types are text, so a kernel serves both, and reads it with a {@link
 * io.ogive.core.json.JsonDocument}. A function that makes JSONB writes any valid JSON, and {@link
 * JsonKernel} brings that to the normal form: {@code ||}, for example, only puts the members of two
 * objects between one pair of braces. A part of a normal form is normal already.
 *
 * <p>Wherever a document is wanted, VARCHAR is taken too, and the binder adds the cast that checks
 * it.
 */
@NullMarked
package io.ogive.exec.function.json;

import org.jspecify.annotations.NullMarked;
