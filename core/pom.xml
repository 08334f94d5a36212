<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.reprise</groupId>
    <artifactId>reprise-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>reprise-core</artifactId>
  <name>Reprise core</name>
  <description>The immutable history, its searches and the expansion interpreter.</description>

  <dependencies>
    <dependency>
      <groupId>dev.reprise</groupId>
      <artifactId>reprise-parser</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
