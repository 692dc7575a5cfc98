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

  <artifactId>engine-session</artifactId>
  <description>Databases and sessions, which wire the engine together</description>

  <dependencies>
    <dependency>
      <groupId>io.ogive</groupId>
      <artifactId>engine-optimizer</artifactId>
    </dependency>
    <dependency>
      <groupId>io.ogive</groupId>
      <artifactId>engine-exec</artifactId>
    </dependency>
    <dependency>
      <groupId>io.ogive</groupId>
      <artifactId>engine-formats</artifactId>
    </dependency>
  </dependencies>
</project>
