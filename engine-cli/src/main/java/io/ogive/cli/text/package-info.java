/**
 * Text on its way to a person. A {@link Device} says what is at the end of a stream. Data, names
 * and messages are not to be trusted there: they reach a terminal only through {@link DisplayText},
 * which spells out whatever the terminal would obey. Colour is added afterwards, by a {@link
 * Style}.
 */
@NullMarked
package io.ogive.cli.text;

import org.jspecify.annotations.NullMarked;
