<?xml version="1.0" encoding="UTF-8"?>
<!-- Real programs on the installed adapter, each with the JLine that it brings. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- For its lint and test settings. These modules are not part of its build. -->
  <parent>
    <groupId>dev.reprise</groupId>
    <artifactId>reprise-parent</artifactId>
    <version>0.4.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>programs</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>sqlline</module>
    <module>picocli</module>
    <module>spring</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>dev.reprise</groupId>
      <artifactId>reprise-jline</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
