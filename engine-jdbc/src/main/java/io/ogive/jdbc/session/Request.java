package io.ogive.jdbc.session;

import io.ogive.core.error.Cancellation;
import io.ogive.core.setting.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one execution of a statement brings with it. */
record Request(List<@Nullable Object> parameters, Settings settings, Cancellation cancellation) {}
