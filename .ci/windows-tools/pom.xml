<?xml version="1.0" encoding="UTF-8"?>
<!-- Only names what .ci/windows downloads. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.reprise</groupId>
  <artifactId>windows-tools</artifactId>
  <version>1</version>
  <dependencies>
    <!-- For the Windows JRE in it, Temurin 17, which no artifact of its own on Maven Central has. -->
    <dependency>
      <groupId>org.sonarsource.scanner.cli</groupId>
      <artifactId>sonar-scanner-cli</artifactId>
      <version>6.2.1.4610</version>
      <type>zip</type>
      <classifier>windows-x64</classifier>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-console-standalone</artifactId>
      <version>1.14.5</version>
    </dependency>
  </dependencies>
</project>
