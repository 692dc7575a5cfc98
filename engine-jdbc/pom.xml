<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.ogive</groupId>
    <artifactId>ogive</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>engine-jdbc</artifactId>
  <description>The JDBC driver</description>

  <dependencies>
    <dependency>
      <groupId>io.ogive</groupId>
      <artifactId>engine-session</artifactId>
    </dependency>
    <!-- Only the class that HikariCP itself loads refers to it. -->
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The baseline holds the public classes of the exported package, copied from the last release's jar. -->
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${project.basedir}/src/baseline/api-0.1.0.jar</path>
            </file>
          </oldVersion>
          <parameter>
            <includes>
              <include>io.ogive.jdbc</include>
            </includes>
            <includeExclusively>true</includeExclusively>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
          <skipHtmlReport>true</skipHtmlReport>
          <skipMarkdownReport>true</skipMarkdownReport>
          <skipXmlReport>true</skipXmlReport>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>cmp</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
