package io.ogive.prelink;

import static io.ogive.prelink.Primitives.isPrimitive;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * One lambda or method reference, as javac describes it to {@link
 * java.lang.invoke.LambdaMetafactory#metafactory}.
 *
 * @param factory takes the captured values and returns the functional interface
 * @param method the interface's method, erased
 * @param target what that method calls, with the captured values and then its own arguments
 * @param instantiated the method's type with the interface's type arguments filled in
 */
record Lambda(Type factory, Method method, Handle target, Type instantiated) {
  static final Type OBJECT = Type.getType(Object.class);

  /** A lambda that is serializable or needs bridges has another one, and is left to the JVM. */
  static boolean isBootstrap(Handle bootstrap) {
    return bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && bootstrap.getName().equals("metafactory");
  }

  static Lambda of(InvokeDynamicInsnNode call) {
    return new Lambda(
        Type.getMethodType(call.desc),
        new Method(call.name, ((Type) call.bsmArgs[0]).getDescriptor()),
        (Handle) call.bsmArgs[1],
        (Type) call.bsmArgs[2]);
  }

  Type implemented() {
    return factory.getReturnType();
  }

  /** The types of the fields for the captured values, in which every reference is an Object. */
  List<Type> fields() {
    return List.of(factory.getArgumentTypes()).stream()
        .map(type -> isPrimitive(type) ? type : OBJECT)
        .toList();
  }

  boolean takesPrimitive() {
    return List.of(method.getArgumentTypes()).stream().anyMatch(Primitives::isPrimitive);
  }

  /** Writes the body of the interface's method, given a way to push each captured value. */
  void writeBody(GeneratorAdapter code, IntConsumer pushCaptured) {
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (target.getTag() != H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    List<Type> fields = fields();
    for (int at = 0; at < fields.size(); at++) {
      pushCaptured.accept(at);
      convert(code, fields.get(at), parameters.get(at));
    }
    Type[] erased = method.getArgumentTypes();
    Type[] actual = instantiated.getArgumentTypes();
    for (int at = 0; at < erased.length; at++) {
      code.loadArg(at);
      convert(code, erased[at], actual[at]);
      convert(code, actual[at], parameters.get(fields.size() + at));
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    // A result that is not wanted may stay on the stack.
    if (!method.getReturnType().equals(Type.VOID_TYPE)) {
      convert(code, result, method.getReturnType());
    }
    code.returnValue();
  }

  /** javac wraps {@code super::method} in a lambda, so a special call is of a private method. */
  private int opcode() {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
      case H_INVOKEINTERFACE -> INVOKEINTERFACE;
      default -> target.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    };
  }

  /** Casts even to a supertype, which the verifier could only prove by loading both classes. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to)) {
      Type unboxed = Primitives.wrappedBy(from).orElse(to);
      code.unbox(unboxed);
      code.cast(unboxed, to);
    } else {
      code.checkCast(to);
    }
  }
}
