package io.ogive.jdbc.session;

import io.ogive.core.error.Cancellation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import io.ogive.core.setting.Settings;
/** What one execution of a statement brings with it. */
record Request(List<@Nullable Object> parameters, Settings settings, Cancellation cancellation) {}
