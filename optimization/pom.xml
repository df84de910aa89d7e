<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.patina</groupId>
    <artifactId>patina-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>patina-optimization</artifactId>
  <name>Patina optimization</name>
  <description>Pareto fronts of maintenance policies and of your own problems, by NSGA-II.</description>

  <dependencies>
    <dependency>
      <groupId>dev.patina</groupId>
      <artifactId>patina-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.patina</groupId>
      <artifactId>patina-calibration</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.patina</groupId>
      <artifactId>patina-traffic</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jenetics</groupId>
      <artifactId>jenetics</artifactId>
    </dependency>
  </dependencies>
</project>
