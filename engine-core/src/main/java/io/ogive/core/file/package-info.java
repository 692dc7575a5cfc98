/**
 * What a path really names, and who may read a new file. The database, exports and the shell all
 * write files, and must agree on these.
 */
@NullMarked
package io.ogive.core.file;

import org.jspecify.annotations.NullMarked;
