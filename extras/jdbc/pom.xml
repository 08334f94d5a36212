<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.reprise</groupId>
    <artifactId>reprise-parent</artifactId>
    <version>0.4.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>reprise-jdbc</artifactId>
  <name>Reprise for JDBC</name>
  <description>Histories and their data in SQLite or PostgreSQL.</description>
  <!-- Its tests are in property-tests. -->

  <dependencies>
    <dependency>
      <groupId>dev.reprise</groupId>
      <artifactId>reprise-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
