package io.ogive.prelink;

import static io.ogive.prelink.Primitives.isPrimitive;
import static io.ogive.prelink.Primitives.wrapper;
import static org.objectweb.asm.Opcodes.F_SAME;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes out a record's implicit methods. They give what {@link java.lang.runtime.ObjectMethods}
 * gives, down to the hash codes, so that a hash table's order is the same linked or not.
 */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);
  private static final Type BUILDER = Type.getType(StringBuilder.class);
  private static final Type STRING = Type.getType(String.class);

  private final Type self;
  private final List<Handle> components;
  private final GeneratorAdapter code;

  private RecordMethods(ClassNode record, MethodNode method, InvokeDynamicInsnNode call) {
    self = Type.getObjectType(record.name);
    // The record's class and the components' names come before their getters.
    components = Arrays.stream(call.bsmArgs).skip(2).map(Handle.class::cast).toList();
    code = new GeneratorAdapter(method, method.access, method.name, method.desc);
  }

  static boolean isBootstrap(Handle bootstrap) {
    return bootstrap.getOwner().equals("java/lang/runtime/ObjectMethods");
  }

  /** The call is all that javac puts in such a method. */
  static void replaceBody(ClassNode record, MethodNode method, InvokeDynamicInsnNode call) {
    method.instructions.clear();
    method.localVariables = null;
    RecordMethods writer = new RecordMethods(record, method, call);
    switch (call.name) {
      case "equals" -> writer.writeEquals();
      case "hashCode" -> writer.writeHashCode();
      case "toString" -> writer.writeToString(simpleName(record));
      default -> throw new IllegalArgumentException(record.name + " links " + call.name);
    }
  }

  private void writeEquals() {
    Label same = new Label();
    Label different = new Label();
    code.loadThis();
    code.loadArg(0);
    code.ifCmp(self, GeneratorAdapter.EQ, same);
    code.loadArg(0);
    code.instanceOf(self);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    for (Handle component : components) {
      Type type = push(component);
      code.loadArg(0);
      code.checkCast(self);
      code.getField(self, component.getName(), type);
      if (isPrimitive(type)) {
        code.invokeStatic(wrapper(type), method("compare", Type.INT_TYPE, type, type));
        code.ifZCmp(GeneratorAdapter.NE, different);
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
        code.ifZCmp(GeneratorAdapter.EQ, different);
      }
    }
    returnAt(same, true);
    returnAt(different, false);
  }

  private void returnAt(Label label, boolean result) {
    code.mark(label);
    code.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
    code.push(result);
    code.returnValue();
  }

  private void writeHashCode() {
    code.push(0);
    for (Handle component : components) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      Type type = push(component);
      if (isPrimitive(type)) {
        code.invokeStatic(wrapper(type), method("hashCode", Type.INT_TYPE, type));
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      }
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private void writeToString(String name) {
    code.newInstance(BUILDER);
    code.dup();
    code.invokeConstructor(BUILDER, Method.getMethod("void <init>()"));
    append(name + "[");
    String separator = "";
    for (Handle component : components) {
      append(separator + component.getName() + "=");
      Type type = push(component);
      code.valueOf(type);
      code.invokeVirtual(BUILDER, method("append", BUILDER, Lambda.OBJECT));
      separator = ", ";
    }
    append("]");
    code.invokeVirtual(BUILDER, method("toString", STRING));
    code.returnValue();
  }

  private void append(String text) {
    code.push(text);
    code.invokeVirtual(BUILDER, method("append", BUILDER, STRING));
  }

  private Type push(Handle component) {
    Type type = Type.getType(component.getDesc());
    code.loadThis();
    code.getField(self, component.getName(), type);
    return type;
  }

  private static Method method(String name, Type result, Type... parameters) {
    return new Method(name, result, parameters);
  }

  private static String simpleName(ClassNode record) {
    return record.innerClasses.stream()
        .filter(inner -> inner.name.equals(record.name))
        .map(inner -> inner.innerName)
        .findFirst()
        .orElse(record.name.substring(record.name.lastIndexOf('/') + 1));
  }
}
