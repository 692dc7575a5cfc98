package io.ogive.prelink;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrelinkerTest {
  private Path jar;

  @BeforeEach
  void packAndLink(@TempDir Path folder) throws Exception {
    jar = folder.resolve("specimens.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> member : Specimens.class.getNestMembers()) {
        String name = member.getName().replace('.', '/') + ".class";
        out.putNextEntry(new ZipEntry(name));
        try (InputStream in = member.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
    }
    Prelinker.main(new String[] {jar.toString()});
  }

  @Test
  void linkedCodeGivesWhatTheJvmsLinkingDoes() throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Object linked = loader.loadClass(Specimens.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) linked).get()).isEqualTo(new Specimens().get());
    }
  }

  @Test
  void nothingIsLeftToLink() throws Exception {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        assertThat(new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1))
            .as(entry.getName())
            .doesNotContain("LambdaMetafactory", "ObjectMethods");
      }
    }
  }
}
