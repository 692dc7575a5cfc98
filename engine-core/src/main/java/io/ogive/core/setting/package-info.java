/** The settings that SET, SHOW and the connection URL name, and the engine's fixed limits. */
@NullMarked
package io.ogive.core.setting;

import org.jspecify.annotations.NullMarked;
