<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.patina</groupId>
    <artifactId>patina-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>patina-traffic</artifactId>
  <name>Patina traffic</name>
  <description>What closures and works cost the users of a road network.</description>

  <dependencies>
    <dependency>
      <groupId>dev.patina</groupId>
      <artifactId>patina-core</artifactId>
    </dependency>
  </dependencies>
</project>
