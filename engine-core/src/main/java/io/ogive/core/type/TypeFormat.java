package io.ogive.core.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored form of a type: its kind's tag, precision and scale, and then any components or
 * labels.
 */
public final class TypeFormat {
  private TypeFormat() {}

  public static void write(Type type, DataOutput output) throws IOException {
    writeText(type.descriptor().names().storageTag(), output);
    output.writeInt(type.precision());
    output.writeInt(type.scale());
    if (type.isEnum()) {
      writeText(type.labels().name(), output);
      output.writeInt(type.labels().list().size());
      for (String label : type.labels().list()) {
        writeText(label, output);
      }
    } else if (type.layout() == Layout.ARRAY) {
      write(type.element(), output);
    } else if (type.layout() == Layout.STRUCT) {
      output.writeInt(type.components().size());
      for (int i = 0; i < type.components().size(); i++) {
        writeText(type.fieldNames().get(i), output);
        write(type.components().get(i), output);
      }
    }
  }

  public static Type read(DataInput input) throws IOException {
    TypeKind kind = TypeKind.tagged(readText(input));
    int precision = input.readInt();
    int scale = input.readInt();
    if (kind == TypeKind.ENUM) {
      String name = readText(input);
      List<String> labels = new ArrayList<>();
      for (int count = input.readInt(); count > 0; count--) {
        labels.add(readText(input));
      }
      return Type.enumOf(name, labels);
    }
    if (kind == TypeKind.ARRAY) {
      return Type.array(read(input));
    }
    if (kind != TypeKind.STRUCT) {
      return Type.of(kind, precision, scale);
    }
    List<String> names = new ArrayList<>();
    List<Type> fields = new ArrayList<>();
    for (int count = input.readInt(); count > 0; count--) {
      names.add(readText(input));
      fields.add(read(input));
    }
    return Type.struct(names, fields);
  }

  private static void writeText(String text, DataOutput output) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    output.writeInt(bytes.length);
    output.write(bytes);
  }

  private static String readText(DataInput input) throws IOException {
    byte[] bytes = new byte[input.readInt()];
    input.readFully(bytes);
    return new String(bytes, UTF_8);
  }
}
