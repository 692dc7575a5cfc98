package io.ogive.formats.files;

import com.google.common.collect.Lists;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import java.util.List;
import java.util.Map;

/** The options that a statement gives for a file. */
public record FileOptions(Map<String, String> given) {
  /** Refuses any option but the format and these. */
  public void allowOnly(String subject, String... others) {
    List<String> known = Lists.asList(FileFormat.OPTION, others);
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw new OgiveException(
            ErrorCode.INVALID_ARGUMENT,
            "%s has no option %s; its options are %s"
                .formatted(subject, Names.quote(name), String.join(", ", known)));
      }
    }
  }

  public boolean flag(String name, boolean usual) {
    String value = given.get(name);
    try {
      return value == null ? usual : ValueParser.parse(Type.BOOLEAN, value).equals(1L);
    } catch (OgiveException failure) {
      throw invalid(name, "true or false");
    }
  }

  /** The error for an option whose value is not what it must be. */
  public OgiveException invalid(String name, String requirement) {
    return new OgiveException(
        ErrorCode.INVALID_ARGUMENT,
        name + " must be " + requirement + ", not '" + given.get(name) + "'");
  }
}
