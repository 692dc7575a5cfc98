package io.ogive.prelink;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class of some lambdas of one nest that have one interface. For {@code x -> x + a} and {@code
 * b::concat} it amounts to this:
 *
 * <pre>{@code
 * final class Host$$Lambdas0 implements Function {
 *   private final int field0; // which lambda this is
 *   private final Object field1;
 *
 *   static Function make0(String a) { return new Host$$Lambdas0(0, a); }
 *   static Function make1(String b) { return new Host$$Lambdas0(1, b); }
 *
 *   public Object apply(Object x) {
 *     switch (field0) {
 *       case 0: return Host.lambda$0((String) field1, (String) x);
 *       default: return ((String) field1).concat((String) x);
 *     }
 *   }
 * }
 * }</pre>
 */
final class LambdaClass {
  private final Type self;
  private final Lambda model;
  private final List<Lambda> lambdas = new ArrayList<>();

  /** Which lambda this is, and then the most that any of them captures. */
  private final List<Type> fields = new ArrayList<>(List.of(Type.INT_TYPE));

  LambdaClass(String name, Lambda model) {
    this.self = Type.getObjectType(name);
    this.model = model;
  }

  boolean accepts(Lambda lambda) {
    int common = Math.min(lambda.fields().size(), fields.size() - 1);
    return lambda.implemented().equals(model.implemented())
        && lambda.method().equals(model.method())
        && lambda.fields().subList(0, common).equals(fields.subList(1, 1 + common));
  }

  /** Takes a lambda in, and returns the instruction that makes it. */
  MethodInsnNode add(Lambda lambda) {
    lambdas.add(lambda);
    lambda.fields().stream().skip(fields.size() - 1L).forEach(fields::add);
    Method factory = factory(lambdas.size() - 1);
    return new MethodInsnNode(
        INVOKESTATIC, self.getInternalName(), factory.getName(), factory.getDescriptor(), false);
  }

  ClassNode generate(int version, String nestHost) {
    ClassNode node = new ClassNode();
    node.visit(
        version,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        Lambda.OBJECT.getInternalName(),
        new String[] {model.implemented().getInternalName()});
    node.visitNestHost(nestHost);
    writeConstructor(node);
    for (int number = 0; number < lambdas.size(); number++) {
      writeFactory(node, number);
    }
    writeMethod(node);
    return node;
  }

  private Method factory(int number) {
    return new Method("make" + number, lambdas.get(number).factory().getDescriptor());
  }

  private Method constructor() {
    return new Method("<init>", Type.VOID_TYPE, fields.toArray(Type[]::new));
  }

  private void writeConstructor(ClassNode node) {
    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor(), null, null, node);
    code.loadThis();
    code.invokeConstructor(Lambda.OBJECT, Method.getMethod("void <init>()"));
    for (int at = 0; at < fields.size(); at++) {
      node.visitField(
          ACC_PRIVATE | ACC_FINAL, "field" + at, fields.get(at).getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(at);
      code.putField(self, "field" + at, fields.get(at));
    }
    code.returnValue();
  }

  /** One that captures nothing is made once. A race makes two, which final fields make safe. */
  private void writeFactory(ClassNode node, int number) {
    GeneratorAdapter code = new GeneratorAdapter(ACC_STATIC, factory(number), null, null, node);
    int captured = lambdas.get(number).fields().size();
    boolean constant = captured == 0;
    String instance = "instance" + number;
    if (constant) {
      node.visitField(
          ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, instance, self.getDescriptor(), null, null);
      Label absent = new Label();
      code.getStatic(self, instance, self);
      code.dup();
      code.ifNull(absent);
      code.returnValue();
      code.mark(absent);
      code.getDelegate().visitFrame(F_SAME1, 0, null, 1, new Object[] {self.getInternalName()});
      code.pop();
    }
    code.newInstance(self);
    code.dup();
    code.push(number);
    code.loadArgs();
    for (Type unused : fields.subList(1 + captured, fields.size())) {
      if (Primitives.isPrimitive(unused)) {
        code.push(0);
        code.cast(Type.INT_TYPE, unused);
      } else {
        code.visitInsn(ACONST_NULL);
      }
    }
    code.invokeConstructor(self, constructor());
    if (constant) {
      code.dup();
      code.putStatic(self, instance, self);
    }
    code.returnValue();
  }

  private void writeMethod(ClassNode node) {
    GeneratorAdapter code = new GeneratorAdapter(ACC_PUBLIC, model.method(), null, null, node);
    if (lambdas.size() == 1) {
      model.writeBody(code, at -> pushField(code, 1 + at));
      return;
    }
    Label[] cases = new Label[lambdas.size()];
    Arrays.setAll(cases, number -> new Label());
    pushField(code, 0);
    code.visitTableSwitchInsn(0, cases.length - 1, cases[cases.length - 1], cases);
    for (int number = 0; number < cases.length; number++) {
      code.mark(cases[number]);
      code.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
      lambdas.get(number).writeBody(code, at -> pushField(code, 1 + at));
    }
  }

  private void pushField(GeneratorAdapter code, int at) {
    code.loadThis();
    code.getField(self, "field" + at, fields.get(at));
  }
}
