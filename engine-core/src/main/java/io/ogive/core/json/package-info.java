/**
 * JSON as UTF-8 text, which is how both JSON and JSONB are held.
 *
 * <p>Text is checked once, on its way in, by {@link JsonValidator}. All else trusts it: {@link
 * JsonDocument} finds a value by counting brackets and quotes, and names it by its offset, so that
 * extracting a field builds no tree and makes no object.
 *
 * <p>JSON keeps the text that it was given. JSONB keeps the normal form that {@link
 * JsonbNormalizer} writes, which is also what PostgreSQL prints. So one set of kernels serves both,
 * output costs nothing, and the column compresses as text does. The price is that JSONB does not
 * compare as its bytes do, since 1.0 equals 1 and 9 is less than 10: see {@link JsonbOrder}.
 *
 * <p>A library's parser is not used here, because it would make a reader for each row and a string
 * for each key.
 */
@NullMarked
package io.ogive.core.json;

import org.jspecify.annotations.NullMarked;
