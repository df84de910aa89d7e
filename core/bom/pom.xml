<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.patina</groupId>
  <artifactId>patina-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>Patina bill of materials</name>
  <description>The versions of Patina's libraries, and of nothing else, for a project to import.</description>
  <inceptionYear>2026</inceptionYear>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <developers>
    <developer>
      <name>The Patina contributors</name>
    </developer>
  </developers>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.patina</groupId>
        <artifactId>patina-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.patina</groupId>
        <artifactId>patina-calibration</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.patina</groupId>
        <artifactId>patina-traffic</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.patina</groupId>
        <artifactId>patina-optimization</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.patina</groupId>
        <artifactId>patina-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <!-- The plugins whose goals are run on every project of the build, this one included. -->
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.9.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
