/** Turns a plan into stages. It is the one package that knows every operator. */
@NullMarked
package io.ogive.exec;

import org.jspecify.annotations.NullMarked;
