package io.ogive.prelink;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Replaces the {@code invokedynamic} instructions of lambdas and records with plain code. */
public final class Prelinker {
  private static final String SUFFIX = ".class";

  private final Map<String, ClassNode> classes = new LinkedHashMap<>();

  private Prelinker() {}

  /** Rewrites each of the named jars in place. */
  public static void main(String[] jars) throws IOException {
    for (String jar : jars) {
      write(link(read(Path.of(jar))), Path.of(jar));
    }
  }

  /** Takes and gives the contents of a jar's entries by their names. */
  private static Map<String, byte[]> link(Map<String, byte[]> entries) {
    Prelinker linker = new Prelinker();
    entries.forEach(
        (name, bytes) -> {
          if (name.endsWith(SUFFIX) && !name.endsWith("-info" + SUFFIX)) {
            ClassNode node = new ClassNode();
            new ClassReader(bytes).accept(node, 0);
            linker.classes.put(node.name, node);
          }
        });
    linker.classes.values().stream()
        .filter(node -> node.nestHostClass == null)
        .toList()
        .forEach(linker::linkNest);
    Map<String, byte[]> linked = new LinkedHashMap<>(entries);
    for (ClassNode node : linker.classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      linked.put(node.name + SUFFIX, writer.toByteArray());
    }
    return linked;
  }

  /** The new classes join the nest, so that they may call its private methods. */
  private void linkNest(ClassNode nest) {
    List<LambdaClass> lambdaClasses = new ArrayList<>();
    link(nest, nest, lambdaClasses);
    if (nest.nestMembers != null) {
      nest.nestMembers.forEach(
          member -> link(requireNonNull(classes.get(member), member), nest, lambdaClasses));
    }
    for (LambdaClass lambdaClass : lambdaClasses) {
      ClassNode node = lambdaClass.generate(nest.version, nest.name);
      nest.visitNestMember(node.name);
      classes.put(node.name, node);
    }
  }

  private void link(ClassNode host, ClassNode nest, List<LambdaClass> lambdaClasses) {
    for (MethodNode method : host.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof InvokeDynamicInsnNode call)) {
          continue;
        }
        if (RecordMethods.isBootstrap(call.bsm)) {
          RecordMethods.replaceBody(host, method, call);
        } else if (Lambda.isBootstrap(call.bsm)) {
          Lambda lambda = Lambda.of(call);
          method.instructions.set(call, classFor(lambda, nest, lambdaClasses).add(lambda));
        }
      }
    }
  }

  private LambdaClass classFor(Lambda lambda, ClassNode nest, List<LambdaClass> existing) {
    if (mayShareClass(lambda)) {
      for (LambdaClass candidate : existing) {
        if (candidate.accepts(lambda)) {
          return candidate;
        }
      }
    }
    LambdaClass made = new LambdaClass(nest.name + "$$Lambdas" + existing.size(), lambda);
    existing.add(made);
    return made;
  }

  /**
   * Sharing saves loading a class for each lambda, with two exceptions. One that takes a primitive
   * is likely to be called for each value, and the JIT compiler inlines by the receiver's class.
   * And if an interface makes lambdas while it is initialized, two threads could each wait for the
   * other's class.
   */
  private boolean mayShareClass(Lambda lambda) {
    ClassNode implemented = classes.get(lambda.implemented().getInternalName());
    return !lambda.takesPrimitive()
        && (implemented == null
            || implemented.methods.stream().noneMatch(method -> method.name.equals("<clinit>")));
  }

  private static Map<String, byte[]> read(Path jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          entries.put(entry.getName(), in.readAllBytes());
        }
      }
    }
    return entries;
  }

  private static void write(Map<String, byte[]> entries, Path jar) throws IOException {
    Path partial = jar.resolveSibling(jar.getFileName() + ".partial");
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    Files.move(partial, jar, StandardCopyOption.REPLACE_EXISTING);
  }
}
